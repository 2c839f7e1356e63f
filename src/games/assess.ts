import type { Motive } from '../input/moves.ts'
import { dot, sumOf, finiteOrNull } from '../maths/vector.ts'
import type { Judgement } from '../verdict/finding.ts'
import type { Game } from './game.ts'
import type { Assessment } from './result.ts'

export type Findings = Omit<Assessment, 'seconds' | 'iterations'>

/** The verdict and the outcomes. What a kind does not have stays empty. */
export function assess(game: Game, state: Float64Array, judgement: Judgement): Findings {
  const count = game.names.length
  return {
    ...judgement.finding,
    ...{ headline: '', explanation: '', consumerSurplus: null, producerSurplus: null, welfare: null },
    ...{ markets: [], firms: [], owners: [], variables: [] },
    ...game.outcome(state, judgement),
    point: Array.from(state.subarray(0, count)),
    constraints: game.constraints.map(({ name, coefficients, limit }, k) => ({
      name,
      use: dot(coefficients, state),
      limit,
      shadowPrice: state[count + k],
    })),
  }
}

/** What an owner maximises: its profit, and whatever else it has weights on. */
export function objectiveOf(
  { owners, consumerSurplus }: Findings,
  owner: number,
  motives?: Map<number, Motive>,
): number {
  const { weights = [], consumerWeight = 0 } = motives?.get(owner) ?? {}
  const profit = (o: number): number => owners[o].profit ?? NaN
  return (
    profit(owner) +
    sumOf(weights, ([o, weight]) => weight * profit(o)) +
    (consumerWeight && consumerWeight * (consumerSurplus ?? NaN))
  )
}

/** The HHI plus Σ weight × the two owners' shares (O'Brien and Salop 2000). Shares run from 0 to 1. */
export function modifiedHhiOf(
  hhi: number | null,
  shares: ArrayLike<number>,
  motives?: Map<number, Motive>,
): { modifiedHhi?: number | null } {
  const stakes = [...(motives ?? [])].flatMap(([owner, { weights }]) =>
    weights.map(([other, weight]) => weight * shares[owner] * shares[other]),
  )
  return stakes.length > 0
    ? { modifiedHhi: finiteOrNull((hhi ?? NaN) + 10_000 * sumOf(stakes, (stake) => stake)) }
    : {}
}
