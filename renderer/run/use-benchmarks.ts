import { shallowRef, watch } from 'vue'
import type { BenchmarkName } from '../../src/games/game.ts'
import type { Benchmark } from '../../src/studies/benchmarks/report.ts'
import { call, messageOf } from '../api.ts'
import { useNotices } from '../ui/notices.ts'
import type { ShownRun } from './shown-run.ts'

export type BenchmarksState =
  | { stage: 'idle'; failure?: string }
  | { stage: 'working'; at: BenchmarkName; stop: () => void }
  | { stage: 'done'; benchmarks: Benchmark[] }

/** The benchmarks of a run, worked out on request. They are kept with it, if it is kept. */
export function useBenchmarks(run: () => ShownRun) {
  const state = shallowRef<BenchmarksState>({ stage: 'idle' })

  async function start(): Promise<void> {
    const { id, model, result } = run()
    if (!result) return
    const controller = new AbortController()
    const { signal } = controller
    const settle = (next: BenchmarksState) => signal.aborted || (state.value = next)
    const stop = () => {
      settle({ stage: 'idle' })
      controller.abort()
    }
    const onProgress = (at: BenchmarkName) => settle({ stage: 'working', at, stop })
    onProgress('model')
    try {
      const benchmarks = await call('benchmarks', { model, result }, { signal, onProgress })
      if (id !== null && !signal.aborted)
        await call('keepBenchmarks', { id, benchmarks }).catch(useNotices().fail)
      settle({ stage: 'done', benchmarks })
    } catch (error) {
      settle({ stage: 'idle', failure: messageOf(error) })
    }
  }

  function drop(): void {
    if (state.value.stage === 'working') state.value.stop()
    state.value = { stage: 'idle' }
  }

  watch(
    () => run().result,
    async (result, _before, onCleanup) => {
      onCleanup(drop)
      const { id } = run()
      const benchmarks = id === null ? null : await call('openBenchmarks', { id })
      if (benchmarks && run().result === result && state.value.stage === 'idle')
        state.value = { stage: 'done', benchmarks }
    },
    { immediate: true },
  )
  return { state, start }
}
