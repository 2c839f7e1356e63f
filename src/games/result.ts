import { sumOf, finiteOrNull } from '../maths/vector.ts'
import type { Phase, Stop } from '../methods/iterate.ts'
import type { MethodName } from '../methods/settings.ts'
import type { Point } from '../report/samples.ts'
import type { Cell, KeyFigure } from '../report/tables.ts'
import type { Finding } from '../verdict/finding.ts'
import type { PriceOutcomes } from './bertrand/outcome/outcomes.ts'
import type { Outcomes, HasSurplus, MarketOutcome } from './cournot/outcome/outcomes.ts'

/** A point with its verdict and outcomes. Plain JSON: a figure that is infinite or undefined is null. */
export interface Assessment extends Finding, Outcomes, Partial<PriceOutcomes> {
  /** The verdict in words: "Not an equilibrium" and "B gains 14 by shutting down." */
  headline: string
  explanation: string
  warnings: string[]
  seconds: { prepare: number; solve: number; verify: number }
  iterations: number
  point: number[]
  /** Empty for a market, as the outcomes are for an inequality. */
  variables: VariableOutcome[]
  constraints: ConstraintOutcome[]
  /** Where players set parameters first, or owners lead: what each chose, and the search for it. */
  firstMoves?: FirstMover[]
  leaders?: FirstMover[]
  /** The outcome if nobody moved first. */
  withoutFirstStage?: {
    figures: KeyFigure[]
    owners: { name: string; output: number; profit: number | null }[]
  }
  /** With `unproven`: the whole range of each first mover was searched, and nothing better was found. */
  isBestFound?: boolean
}

export interface FirstMover {
  player: string
  chosen: Record<string, number>
  payoff: number | null
  /** Its payoff against each of its choices, and the moves that it made on the way. */
  curves: Record<string, Point[]>
  path: { step: number; chosen: Record<string, number>; payoff: number }[]
}

/** Whether its figures are worth showing: it is verified, or the best that a search of first moves found. */
export const hasAnswer = ({ verdict, isBestFound }: { verdict: string; isBestFound?: boolean }): boolean =>
  verdict === 'equilibrium' || isBestFound === true

export interface Result extends Assessment {
  stop: Stop
  method: MethodName
  /** Each phase of the run, with the iteration at which it begins. */
  phases: { phase: Phase; from: number }[]
  residual: number | null
  /** For an equilibrium: proved to be the only one, or another was verified, or neither. */
  uniqueness?: 'unique' | 'several' | 'unknown'
  /** With `several`: the points of up to five others, the most different first. */
  others?: number[][]
  /** Those two in words, with the range of prices found. `explanation` ends with it. */
  uniquenessNote?: string
}

export interface VariableOutcome {
  name: string
  value: number
  /** This entry of T(x). */
  operator: number | null
  cost: number | null
  binding: 'min' | 'max' | null
}

export interface ConstraintOutcome {
  name: string
  use: number
  limit: number
  shadowPrice: number
}

/** A consumer surplus or a welfare, in words where it has no value. */
export const surplusCell = (value: number | null, { surplusIs }: HasSurplus): Cell =>
  value ?? surplusIs ?? null

export const taxRevenueOf = ({
  markets,
  taxRevenue,
}: {
  markets: MarketOutcome[]
  taxRevenue?: number | null
}): number | null =>
  taxRevenue !== undefined ? taxRevenue : finiteOrNull(sumOf(markets, ({ taxRevenue }) => taxRevenue ?? NaN))
