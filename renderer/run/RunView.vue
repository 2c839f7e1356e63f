<script setup lang="ts">
import { computed } from 'vue'
import { kindOf } from '../../src/games/kinds.ts'
import { METHOD_LIST } from '../../src/methods/list.ts'
import type { MethodName } from '../../src/methods/settings.ts'
import type { Table } from '../../src/report/tables.ts'
import { playedModel } from '../../src/stages/report.ts'
import { benchmarkTables } from '../../src/studies/benchmarks/report.ts'
import { keyFiguresTable, resultTables } from '../../src/studies/solve/report.ts'
import { useActions } from '../app/actions.ts'
import ReactionChart from '../equilibria/ReactionChart.vue'
import TablesExport from '../export/TablesExport.vue'
import PaperAdvice from '../paper/PaperAdvice.vue'
import PaperCharts from '../paper/PaperCharts.vue'
import FoldedSection from '../ui/FoldedSection.vue'
import MessageBar from '../ui/MessageBar.vue'
import { counted } from '../ui/text.ts'
import GameCharts from './GameCharts.vue'
import IterateCharts from './IterateCharts.vue'
import OtherEquilibria from './OtherEquilibria.vue'
import ResultFigures from './ResultFigures.vue'
import ResultTables from './ResultTables.vue'
import VerdictBar from './VerdictBar.vue'
import WelfareSection from './WelfareSection.vue'
import { STOP_WORDS, type ShownRun } from './shown-run.ts'
import { unfolded } from './unfolded.ts'
import { useBenchmarks } from './use-benchmarks.ts'

const { run, baseline } = defineProps<{
  run: ShownRun
  /** The last kept run, from which changes are shown. */
  baseline?: ShownRun
  isUnkept?: boolean
  /** The model has moved on, so the verdict says nothing of it. */
  isOutdated?: boolean
}>()

const { state: benchmarks, start: solveBenchmarks } = useBenchmarks(() => run)

const actions = useActions()
const hasOwners = computed(() => kindOf(run.model).hasOwners)
const isRefuted = computed(() => run.result?.verdict === 'not-equilibrium')
const charted = computed(
  () =>
    run.result && {
      solved: { model: playedModel(run.model, run.result), result: run.result },
      baseline: baseline?.result
        ? { model: playedModel(baseline.model, baseline.result), result: baseline.result }
        : undefined,
    },
)

/** Made only once the user turns to the export. */
function allTables(): Table[] {
  const { result } = run
  const { value: state } = benchmarks
  if (!result) return []
  return [
    keyFiguresTable(result),
    ...resultTables(result),
    ...(state.stage === 'done' ? benchmarkTables(state.benchmarks) : []),
  ]
}

const isMethod = (phase: string): phase is MethodName => phase in METHOD_LIST
const methods = computed(() =>
  [...new Set<string>(run.result?.phases.map(({ phase }) => phase))].filter(isMethod),
)

const chosenMethods = computed(() => {
  if ((run.settings.method ?? 'auto') !== 'auto') return ''
  const phases = new Set(run.result?.phases.map(({ phase }) => phase))
  return [...phases]
    .flatMap((phase) =>
      phase === 'polish'
        ? []
        : phase === 'search'
          ? 'a full search'
          : phase === 'markups'
            ? 'Markup steps'
            : METHOD_LIST[phase].label,
    )
    .join(', then ')
})

const ending = computed(() => {
  const stop = run.result?.stop ?? 'converged'
  return `${stop === 'converged' ? '' : `${STOP_WORDS[stop]} · `}${counted(run.iterations, 'iteration')}`
})
</script>

<template>
  <div class="run stack">
    <MessageBar v-if="!run.result" tone="caution" role="status" aria-label="Verdict">
      <strong>No verdict.</strong> This run has not finished. Its iterates so far are kept.
      <template #end>{{ ending }}</template>
    </MessageBar>
    <template v-else>
      <VerdictBar v-if="!isOutdated" :assessment="run.result">
        <button v-if="isRefuted && hasOwners" class="inline" @click="actions.analyse(run, 'equilibria')">
          Look for all equilibria
        </button>
        <template #end
          ><span v-if="isUnkept" title="Solve keeps a run in the history, with all its iterates"
            >Not kept yet</span
          ><template v-else>{{ ending }}</template></template
        >
      </VerdictBar>
      <OtherEquilibria v-if="!isOutdated" :run="run" />
      <PaperAdvice :run="run" />
      <div class="run stack" :class="{ refuted: isRefuted }">
        <ResultFigures :result="run.result" :baseline="baseline?.result ?? undefined" />
        <GameCharts v-if="charted" group="lead" v-bind="charted" />
        <ResultTables :result="run.result" :subject="run.model.name" :is-live="run.isLive" />
        <ReactionChart
          v-if="charted"
          :run="{ id: run.id, model: charted.solved.model }"
          :point="run.result.point"
          :baseline="charted.baseline?.model"
        />
      </div>
      <div v-if="!isOutdated" class="export row">
        <slot />
        <TablesExport
          class="pushed"
          :tables="allTables"
          :subject="run.model.name"
          :methods="methods.length ? methods : undefined"
          :ending="ending"
          :note="[`${run.result.headline}.`, run.result.explanation, ...run.result.warnings].join(' ')"
        />
      </div>
    </template>
    <div>
      <FoldedSection
        v-model:open="unfolded.method"
        title="Path to the result"
        summary="Convergence and iterates"
      >
        <p v-if="chosenMethods" class="hint">Method, chosen automatically: {{ chosenMethods }}</p>
        <p v-if="run.isLive" class="hint">
          Press Solve to keep this run, and to see its convergence and iterates.
        </p>
        <div v-else class="charts">
          <IterateCharts v-if="run.id !== null" :id="run.id" :run="run" />
          <PaperCharts :run="run" />
        </div>
      </FoldedSection>
      <template v-if="charted && hasOwners">
        <FoldedSection
          v-model:open="unfolded.replies"
          title="Best replies"
          summary="What each firm could gain"
          ><GameCharts group="replies" v-bind="charted"
        /></FoldedSection>
        <FoldedSection
          v-model:open="unfolded.welfare"
          title="Shares and welfare"
          summary="Surplus, and the competitive and cartel outcomes"
          ><WelfareSection v-bind="charted" :state="benchmarks" @compare="solveBenchmarks"
        /></FoldedSection>
      </template>
    </div>
  </div>
</template>

<style scoped>
.run,
.run :deep(.inside) {
  gap: 12px;
}

/* These figures describe a point that will not last. */
.refuted {
  filter: saturate(0.2);
  color: var(--muted);
}

.export {
  margin: -6px 4px;
}
</style>
