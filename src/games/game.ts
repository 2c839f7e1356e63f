import type { Motive } from '../input/moves.ts'
import type { Work } from '../maths/work.ts'
import type { Beginning, Method } from '../methods/method.ts'
import type { Problem } from '../methods/problem/problem.ts'
import type { Solvable } from '../methods/solvable.ts'
import type { Judgement } from '../verdict/finding.ts'
import type { Sentence } from '../verdict/sentence.ts'
import type { Beyond, Catalogue, Search, Tie } from './catalogue.ts'
import type { Charts } from './charts.ts'
import type { Model } from './kinds.ts'
import type { Assessment } from './result.ts'

/** A model, made ready once. Methods, verdicts and charts all read it. A kind that lacks an ability leaves it out. */
export interface Game<Own = Model> extends Solvable {
  /** `state` has the variables, then the shadow prices. */
  judge(state: Float64Array): Work<Judgement>
  /** The verdict in words, and who gets what. */
  outcome(
    state: Float64Array,
    judgement: Judgement,
  ): Sentence & Pick<Assessment, 'warnings'> & Partial<Assessment>
  exploration: Exploration
  ownership?: Ownership<Own>
  charts?: Charts
  /** By their places among the result's owners, those that lead or weigh more than their own profit. */
  motives?: Map<number, Motive>
  /** Only where some owner leads. */
  leadership?: Leadership
}

/** What the search for all equilibria needs. */
export interface Exploration {
  randomStart(random: () => number): Float64Array
  /** Takes the place of the route, from the start of this number. */
  solveFrom?(problem: Problem, beginning: Beginning, number: number): Method
  /** The figures by which two equilibria differ, if not the variables themselves. */
  signature?(state: Float64Array): Float64Array
  /** True only on a proof that this equilibrium has no other beside it. */
  isProvedUnique?(state: Float64Array): boolean
  /** Methods that are likely to move their points to other equilibria than this one. */
  neighbours?(problem: Problem, state: Float64Array): Iterable<{ point: Float64Array; method: Method }>
  /** Two equilibria differ if a price does, or an owner's sales. Without either, if a variable does. */
  prices?(state: Float64Array): number[]
  sales?(state: Float64Array): Float64Array
  /** A search that misses nothing, or why the game has none. */
  exhaustive: Beyond | { search(catalogue: Catalogue): Search; tiesAt?(state: Float64Array): Tie[] }
}

/** What mergers and benchmarks need. */
export interface Ownership<Own = Model> {
  /** The model after the deal, with its rows in the same order. */
  merged(transfer: Transfer): { model: Own; notes: string[] }
  /** The point that a calibration kept because its equilibrium does not fix it. */
  observedPoint?(): number[] | undefined
  /** Finite even where consumer surplus itself is not. */
  surplusChange(before: Assessment, after: Assessment): number
  /** True only on a proof that no price rises as marginal costs are scaled down, whoever owns the rows. */
  pricesFallWithCosts?(): boolean
  /** Where owners set prices: the pressure on each merging product's, at this point. */
  screens?(transfer: Transfer, point: readonly (number | null)[]): Screen[]
  /** The compensating saving by a closed form, where one applies. */
  textbookSaving?(transfer: Transfer, before: Assessment): number | null
  /** The same firms under other conduct. The last is the efficient outcome. */
  benchmarks(): [Exclude<BenchmarkName, 'model'>, Own][]
  deadweightLoss(outcome: Assessment, efficient: Assessment): number
  /** The model with every cost of a unit higher by `rise`, which is this share of the prices at the point. */
  withCostRise(point: number[], share: number): { model: Own; rise: number }
}

/** `upp` is in money, and the rest are fractions. `cmcr` is the compensating cut in marginal cost. */
export interface Screen extends Record<'diversion' | 'upp' | 'guppi' | 'cmcr', number | null> {
  product: string
}

export type BenchmarkName = 'model' | 'cartel' | 'competitive' | 'untaxed'

export type Side = 'insider' | 'divested' | 'outsider'

/** A deal as it bears on a model. */
export interface Transfer {
  /** Of the merged firm. */
  name: string
  owners: string[]
  saving: number
  /** For each row of the firms table. */
  plants: { side: Side; before: string; after: string }[]
  notes: string[]
}

export interface Leadership {
  /** Each with its own variables, and then the variables of them all. */
  leaders: { name: string; owner: number; own: number[] }[]
  variables: number[]
  /** The followers' game, with the leaders' variables held where this state has them. */
  hold(state: Float64Array): Game
  /** One leader's best choice, with the others held. Null where no proof applies. */
  bestLead?(owner: number, state: Float64Array): Work<ProvedLead | null>
}

export interface ProvedLead {
  /** With the followers' response. */
  state: Float64Array
  /** No choice pays more, whichever equilibrium follows it. */
  ceiling: number
  tolerance: number
  tried: number
}

/** Nothing if no owner leads. */
export function leadershipOf(
  motives: Map<number, Motive> | undefined,
  ownerAt: (owner: number) => { name: string; own: number[] },
  abilities: Pick<Leadership, 'hold' | 'bestLead'>,
): Leadership | undefined {
  const leaders = [...(motives ?? [])].flatMap(([owner, { leads }]) =>
    leads ? [{ owner, ...ownerAt(owner) }] : [],
  )
  return leaders.length > 0
    ? { leaders, variables: leaders.flatMap(({ own }) => own), ...abilities }
    : undefined
}
