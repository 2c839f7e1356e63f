<script setup lang="ts">
import { computed } from 'vue'
import { kindOf, type Model, rowsOf } from '../../src/games/kinds.ts'
import { InputError } from '../../src/input/mistake.ts'
import { call, useAnswer } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts } from '../drafts/drafts.ts'
import MessageBar from '../ui/MessageBar.vue'
import MistakeList from '../ui/MistakeList.vue'
import { useNotices } from '../ui/notices.ts'
import { counted } from '../ui/text.ts'
import TablePreview from './TablePreview.vue'
import { type OpenTable, useTables } from './tables.ts'

const { table, model } = defineProps<{ table: OpenTable; model: Model }>()
const drafts = useDrafts()
const tables = useTables()
const notices = useNotices()
const navigation = useNavigation()

const noun = kindOf(model).words.row.toLowerCase()
const request = () => ({ source: table.source, corrections: table.corrections, model })
const { answer, failure } = useAnswer('importFirms', request)
const count = computed(() => (failure.value ? undefined : answer.value?.firms?.length))

async function replaceFirms(): Promise<void> {
  // The answer on show may be behind the latest correction.
  const { firms, preview } = await call('importFirms', request())
  if (!firms) throw new InputError(preview.mistakes)
  drafts.edit(
    (inputs) =>
      inputs.model.kind === model.kind && Object.assign(inputs.model, { [kindOf(model).rowList]: firms }),
  )
  notices.tell(`Imported ${counted(firms.length, noun)}. Undo brings the old ones back.`)
  tables.close('import')
  navigation.go({ screen: 'model' })
}
</script>

<template>
  <div class="card row summary">
    <p v-if="count">
      <strong>{{ counted(count, noun) }}</strong> will replace the
      {{ counted(rowsOf(model).length, noun) }} of “{{ model.name }}”.
    </p>
    <p v-else class="muted">
      {{ answer || failure ? 'Settle what is marked below, and then import.' : 'Reading…' }}
    </p>
    <button
      class="button primary pushed"
      :disabled="!count"
      :title="count ? undefined : 'The table cannot be read yet'"
      @click="replaceFirms"
    >
      Import
    </button>
  </div>
  <MessageBar v-if="count && answer?.mistakes.length" tone="caution">
    With these {{ noun }}s the model cannot be solved until this is mended, here or in the editor.
    <MistakeList :mistakes="answer.mistakes" />
  </MessageBar>
  <TablePreview use="import" :noun="noun" :table="table" :preview="answer?.preview" :failure="failure" />
</template>

<style scoped>
.summary {
  padding-bottom: 10px;
}
</style>
