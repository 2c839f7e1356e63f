import type { RunAddress } from '../../history/actions/browse.ts'
import { insertBenchmarks, selectBenchmarks } from '../../history/benchmarks.ts'
import { changeHistory, readHistory } from '../../history/open.ts'
import { writeDurably } from '../../history/sqlite.ts'
import type { Benchmark } from './report.ts'

export function keepBenchmarks({ history, id, benchmarks }: RunAddress & { benchmarks: Benchmark[] }): void {
  changeHistory(history, (database) =>
    writeDurably(database, () => insertBenchmarks(database, id, benchmarks)),
  )
}

/** Null if none were solved for this run. */
export function openBenchmarks({ history, id }: RunAddress): Benchmark[] | null {
  return (readHistory(history, (database) => selectBenchmarks(database, id)) ?? null) as Benchmark[] | null
}
