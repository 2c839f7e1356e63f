import type { ChartEntry } from '../../src/games/charts.ts'
import { presentationOf, type Model } from '../../src/games/kinds.ts'
import type { Assessment } from '../../src/games/result.ts'

import { firstStageCharts } from '../../src/stages/report.ts'

export interface Solved {
  model: Model
  result: Assessment
}

const listed = new WeakMap<Assessment, ChartEntry[]>()

export function chartsOf({ result }: Solved): ChartEntry[] {
  const entries = listed.get(result) ?? [
    ...firstStageCharts(result),
    ...(presentationOf(result).charts?.(result) ?? []),
  ]
  listed.set(result, entries)
  return entries
}
