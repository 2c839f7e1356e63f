<script setup lang="ts">
import { History } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Entry } from '../../src/jobs/history.ts'
import { formatNumber } from '../../src/report/numbers.ts'
import { useAnswer } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import { METHOD_WORDS } from '../model/methods.ts'
import { STOP_WORDS, VERDICT_TONES } from '../run/shown-run.ts'
import { useSolves } from '../run/solves.ts'
import EmptyState from '../ui/EmptyState.vue'
import MessageBar from '../ui/MessageBar.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { counted, formatCount, formatDate } from '../ui/text.ts'
import { useRunCount } from './count.ts'

const PAGE = 100
const FIGURES = { price: 'Price', quantity: 'Output', hhi: 'HHI' } as const

const navigation = useNavigation()
const runCount = useRunCount()
const solves = useSolves()

const limit = ref(PAGE)
// The list is read again whenever a run begins or ends.
const request = computed(() => ({
  page: { limit: limit.value, offset: 0 },
  changes: [runCount.count, solves.live.size],
}))
const { answer: runs, failure } = useAnswer('listRuns', () => request.value.page)
void runCount.refresh()

function verdictWords({ verdict, kind }: Entry): string {
  if (verdict === 'equilibrium') return kind === 'market' ? 'Equilibrium' : 'Solution'
  if (verdict === 'not-equilibrium') return kind === 'market' ? 'Not an equilibrium' : 'Not a solution'
  return verdict ? 'Unproven' : 'Running'
}
</script>

<template>
  <ScreenFrame>
    <template #header>
      <h1>History</h1>
      <span class="muted">{{ counted(runCount.count, 'run') }}</span>
    </template>
    <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
    <EmptyState v-else-if="runs?.length === 0" :icon="History" title="No runs yet">
      <p>Solve a model, and the run is kept here with its settings, its result and every iterate.</p>
    </EmptyState>
    <div v-else-if="runs" class="list card">
      <table aria-label="Runs">
        <thead>
          <tr>
            <th class="numeric">Run</th>
            <th>Model</th>
            <th>Verdict</th>
            <th v-for="title in FIGURES" :key="title" class="numeric">{{ title }}</th>
            <th class="numeric">Iterations</th>
            <th>Ending</th>
            <th>Method</th>
            <th>Date</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="run in runs"
            :key="run.id"
            @click="navigation.go({ screen: run.method ? 'run' : 'study', id: run.id })"
          >
            <td class="numeric muted">{{ run.id }}</td>
            <th scope="row">
              <button>
                <span class="name clipped">{{ run.name }}</span>
              </button>
            </th>
            <td>
              <span class="badge" :class="run.verdict ? VERDICT_TONES[run.verdict] : 'neutral'">{{
                verdictWords(run)
              }}</span>
            </td>
            <td v-for="(_, key) in FIGURES" :key="key" class="numeric">
              {{ run[key] === null ? '' : formatNumber(run[key]) }}
            </td>
            <td class="numeric">{{ run.iterations === null ? '' : formatCount(run.iterations) }}</td>
            <td class="muted">
              {{ run.stop === 'completed' ? 'Completed' : run.stop && STOP_WORDS[run.stop] }}
            </td>
            <td class="muted">{{ run.method ? METHOD_WORDS[run.method].label : run.kind }}</td>
            <td class="muted">{{ formatDate(run.date) }}</td>
          </tr>
        </tbody>
      </table>
      <button v-if="runs.length < runCount.count" class="more link" @click="limit += PAGE">
        Show older runs
      </button>
    </div>
  </ScreenFrame>
</template>

<style scoped>
.list {
  flex: none;
  padding: 4px 0 0;
  overflow-x: auto;
}

tr > * {
  padding: 8px 10px;
}

tbody tr {
  cursor: pointer;
}

tbody tr:is(:hover, :focus-within) {
  background: var(--hover);
}

.name {
  max-width: 18vw;
  font-weight: 550;
}

.more {
  margin: 8px;
}
</style>
