<script setup lang="ts">
import { computedAsync, promiseTimeout } from '@vueuse/core'
import { computed, ref } from 'vue'
import type { Settings } from '../../src/methods/settings.ts'
import { assumptionsTable, costsTable, parametersText } from '../../src/studies/paper/report/assumptions.ts'
import { call, messageOf } from '../api.ts'
import { useDrafts, type OpenDraft } from '../drafts/drafts.ts'
import TablesExport from '../export/TablesExport.vue'
import { assign, readAmount } from '../model/edits/amounts.ts'
import { applyPreset } from '../model/methods.ts'
import MessageBar from '../ui/MessageBar.vue'
import TableCard from '../ui/TableCard.vue'
import ValueInput from '../ui/ValueInput.vue'
import PresetChoice from './PresetChoice.vue'
import StatusBadge from './StatusBadge.vue'

const TYPING_MS = 200
const FIELDS = [
  { key: 'step', label: 'λ' },
  { key: 'alpha', label: 'α' },
] as const

const { draft } = defineProps<{ draft: OpenDraft }>()
const drafts = useDrafts()

const inputs = computed(() => draft.present)
const isChecking = ref(false)
const outcome = computedAsync(
  async (onCancel) => {
    const asked = inputs.value
    const controller = new AbortController()
    const { signal } = controller
    onCancel(() => controller.abort())
    try {
      await promiseTimeout(TYPING_MS)
      signal.throwIfAborted()
      return { report: await call('checkAssumptions', asked, { signal }) }
    } catch (error) {
      return { failure: messageOf(error) }
    }
  },
  undefined,
  { evaluating: isChecking },
)
const report = computed(() => outcome.value?.report)
const failure = computed(() => outcome.value?.failure)
const subject = computed(() => inputs.value.model.name)

/** These are the draft's own settings, so that Solve makes the run that was checked. */
function change(edit: (settings: Settings) => void, field?: string): void {
  drafts.edit(({ settings }) => {
    settings.method = 'paper'
    edit(settings)
  }, field)
}
</script>

<template>
  <p class="muted">
    Grad and Lara's theorem of convergence makes these assumptions. “Holds” rests on a proof, and “fails” on a
    witness. Setting λ or α here chooses their method for this model.
  </p>
  <div class="choices row">
    <PresetChoice
      :settings="inputs.settings"
      @choose="(preset) => change((settings) => applyPreset(settings, preset))"
    />
    <label v-for="{ key, label } in FIELDS" :key="key" class="row">
      {{ label }}
      <ValueInput
        class="field"
        :value="inputs.settings[key]"
        :read="readAmount"
        placeholder="automatic"
        @edit="(value) => change((settings) => assign(settings, key, value), `solver,${key}`)"
      />
    </label>
  </div>
  <MessageBar v-if="failure" tone="bad">The assumptions cannot be checked. {{ failure }}</MessageBar>
  <div v-else-if="report" class="report stack" :aria-busy="isChecking">
    <MessageBar v-if="report.assumptions.some(({ status }) => status === 'fails')" tone="neutral"
      ><strong>These assumptions are sufficient, not necessary.</strong> Where one fails, the paper's proof of
      convergence does not apply. A result that has passed its check still stands, since the check uses none
      of them.</MessageBar
    >
    <section class="card stack" aria-label="Assumptions of the paper">
      <header class="row">
        <p>{{ parametersText(report) }}</p>
        <span class="export pushed"
          ><TablesExport
            :tables="[assumptionsTable(report), costsTable(report)]"
            :subject="subject"
            :note="parametersText(report)"
            :methods="['paper']"
        /></span>
      </header>
      <ul>
        <li v-for="{ id, title, status, evidence } in report.assumptions" :key="id" :aria-label="title">
          <strong>{{ title }}</strong>
          <StatusBadge :status="status" />
          <p class="muted">{{ evidence }}</p>
        </li>
      </ul>
      <p v-if="report.notes.length" class="muted">{{ report.notes.join(' ') }}</p>
    </section>
    <TableCard :table="costsTable(report)" :subject="subject" />
  </div>
  <p v-else class="muted" role="status">Checking…</p>
</template>

<style scoped>
.choices {
  flex-wrap: wrap;
}

label > .field {
  min-width: 96px;
  max-width: 96px;
}

.report {
  gap: 12px;
}

/* It speaks of the model before the last edit. */
.report[aria-busy='true'] {
  opacity: 0.5;
}

.export {
  flex: none;
}

li {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 1px 12px;
  align-items: center;
  padding: 6px 0;
  border-top: 1px solid var(--line);
}

li > p {
  grid-column: 1 / -1;
}
</style>
