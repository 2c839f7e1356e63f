import type { Findings } from '../games/assess.ts'
import type { Game } from '../games/game.ts'
import type { Interval } from '../maths/formula/interval.ts'
import { isFiniteVector } from '../maths/vector.ts'
import { type Work, quietly } from '../maths/work.ts'
import { DEFAULT_TOLERANCE, within } from '../methods/method.ts'
import { operatorAt, totalOf } from '../methods/problem/inequality.ts'
import { problemOf } from '../methods/problem/problem.ts'
import type { Point } from '../report/samples.ts'
import type { Judgement } from '../verdict/finding.ts'
import { membersOf } from '../verdict/programme.ts'

/** The players who move first: leaders, or those who set parameters. Each foresees the equilibrium that follows. */
export interface Stage {
  key: 'firstMoves' | 'leaders'
  /** Each with the places of its own choices. */
  players: { name: string; own: number[] }[]
  names: string[]
  /** A leader's may have no upper end, and `widths` then says how far it is searched closely. */
  ranges: Interval[]
  widths: number[]
  /** Null if the second stage has no equilibrium that could be found. `from` is a guess at one. */
  play(choices: number[], from?: Float64Array): Work<Play | null>
  payoffsIn(findings: Findings, choices: number[]): number[]
  /** A player's best choice with a proof, where the game has one. */
  prove?(
    player: number,
    choices: number[],
  ): Work<{ best: Play; ceiling: number; tolerance: number; tried: number } | null>
}

/** Some first moves, and what follows from them. */
export interface Play {
  choices: number[]
  payoffs: number[]
  state: Float64Array
  findings: Findings
  /** Which bounds and pieces the second stage is on. Where it changes, a payoff may have a kink or a jump. */
  pattern: string
}

/** What one player can do, with the others' choices held. */
export interface FirstReply {
  best: Play | null
  /** No choice pays more. Infinite without a proof. */
  ceiling: number
  tolerance: number
  tried: number
  /** Choices after which no equilibrium was found. */
  failed: number
  /** The payoff against each of its choices. */
  curves: Point[][]
}

const MOST_ITERATIONS = 20_000

/** An equilibrium of the game, from the guess or else from the default start. Null if the point reached is refuted. */
export function* equilibriumOf(
  game: Game,
  from?: Float64Array,
): Work<{ state: Float64Array; judgement: Judgement } | null> {
  const problem = problemOf(game, 'scaled')
  const state = problem.confine(from ?? problem.start)
  const beginning = { point: state, tolerance: DEFAULT_TOLERANCE }
  function* holds(): Work<boolean> {
    return !state.includes(NaN) && (yield* game.judge(state)).finding.verdict !== 'not-equilibrium'
  }
  // A guess that passes the verdict may have only five digits, so Newton's steps come first where they suit.
  const isSolved = game.newton?.suits()
    ? (yield* quietly(game.newton.steps(problem, beginning))) && (yield* holds())
    : from && (yield* holds())
  if (!isSolved) {
    if (!isFiniteVector(operatorAt(game, state))) return null
    yield* quietly(within(game.route(problem, beginning), MOST_ITERATIONS))
  }
  return (yield* holds()) ? { state, judgement: yield* game.judge(state) } : null
}

export function patternAt({ terms }: Game, state: Float64Array): string {
  return terms
    .map((term) => {
      const total = totalOf(term, state)
      const k = term.cost.pieces.findIndex(({ hi }) => total <= hi)
      const sold =
        term.count > 1
          ? membersOf(term)
              .map((i) => Number(state[i] > 0))
              .join('')
          : ''
      return `${k}${total === term.cost.pieces[k]?.hi ? '+' : total === term.cost.lo ? '-' : ''}${sold}`
    })
    .join()
}
