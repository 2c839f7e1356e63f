import type { Result } from '../../../games/result.ts'
import { QUANTILES, statisticsOf } from '../../../report/statistics.ts'
import type { PointResult, SweepFigures } from './data.ts'
import { titleOf } from './measures.ts'
import { verifiedValues } from './tables.ts'

/** Stands for the result of a point that could not be solved, so that a script can read every point alike. */
const FAILED = {
  stop: 'failed' as const,
  verdict: 'unproven' as const,
  gap: null,
  iterations: 0,
  seconds: { prepare: 0, solve: 0, verify: 0 },
  point: [],
  consumerSurplus: null,
  welfare: null,
  markets: [],
  firms: [],
  constraints: [],
}

export interface SweepAnswer {
  /** Of the study, if it is in a history. */
  id?: number
  stop: 'completed' | 'cancelled'
  /** Of Monte Carlo draws. The statistics count only the draws that have a verified equilibrium. */
  seed?: number
  statistics?: {
    outcome: string
    count: number
    mean: number | null
    deviation: number | null
    quantiles: { probability: number; value: number | null }[]
  }[]
  points: {
    id?: number
    parameters: Record<string, unknown>
    result: Result | typeof FAILED
    failure?: string
  }[]
}

/** What a script gets, from the command line or the library. */
export function answerOf(
  { id, stop }: { id: number | null; stop: SweepAnswer['stop'] },
  points: PointResult[],
  figures: SweepFigures,
): SweepAnswer {
  const { design, outcomes } = figures
  const statistics = () =>
    outcomes.map((outcome) => {
      const { quantiles, ...moments } = statisticsOf(verifiedValues(figures.points, outcome))
      const byProbability = QUANTILES.map((probability, i) => ({ probability, value: quantiles[i] }))
      return { outcome: titleOf(outcome), ...moments, quantiles: byProbability }
    })
  return {
    id: id ?? undefined,
    stop,
    ...(design.kind === 'monte-carlo' && { seed: design.seed, statistics: statistics() }),
    points: points.map(({ runId, parameters, result, failure }) => ({
      id: runId ?? undefined,
      parameters,
      result: result ?? FAILED,
      failure: failure ?? undefined,
    })),
  }
}
