import { refuse } from '../input/mistake.ts'
import { largestDifference, largest } from '../maths/vector.ts'
import { adaptive } from './adaptive.ts'
import { type Method, type Beginning, jumpTo, within } from './method.ts'
import type { Inequality } from './problem/inequality.ts'
import { fitShadowPrices, brokenLimit } from './problem/limits.ts'
import type { Problem } from './problem/problem.ts'
import { projection } from './problem/projection.ts'
import type { MethodEntry } from './solvable.ts'

const LONGEST_CYCLE = 64
/** Rounds allowed for the moves to halve while they gain, and to shrink by a tenth once they only refine. */
const PATIENCE = { gaining: 500, refining: 30 }

export interface Round {
  /** Whether any owner had a gain to take, and whether any had one without limit. */
  gained: boolean
  unbounded: boolean
  /** The largest move, relative to the point. */
  move: number
}

/** How the players of a game reply to one another. */
export interface Replies {
  /** Each moves once to its global best reply. One whose payoff has no maximum stays. */
  round(point: Float64Array): Method<Round>
  /** Where rounds are slow: a jump to the end, taken once for each pattern that a round leaves as it was. */
  shortcut?: { patternAt(point: Float64Array): string; jump(point: Float64Array): Method<void> }
}

export const BEST_REPLY: MethodEntry = {
  label: 'Best replies',
  help: 'Moves one firm at a time to its best reply.',
  takes: [],
  ignoresOperator: true,
  plan(game, problem, beginning) {
    if (!game.replies)
      refuse(
        ['solver', 'method'],
        'An inequality has no firms to reply to one another.',
        'Choose another method.',
      )
    return { method: bestReplies(game, game.replies, problem, beginning), phase: 'best-reply' }
  },
}

/** Owners move in turn to their global best replies. Under linear demand this climbs a potential, and cannot cycle. */
export function* bestReplies(
  game: Inequality,
  replies: Replies,
  problem: Problem,
  beginning: Beginning,
): Method {
  const stop = yield* takeTurns(game, replies, problem, beginning)
  if (game.constraints.length === 0) return stop
  // The moves leave the shadow prices behind.
  const state = beginning.point.slice()
  state.set(fitShadowPrices(game, state), game.names.length)
  if (largestDifference(state, beginning.point) > 0) yield jumpTo(beginning.point, state, 'polish')
  return stop
}

function* takeTurns(game: Inequality, replies: Replies, problem: Problem, beginning: Beginning): Method {
  const { point, tolerance } = beginning
  // No one owner can mend a broken quota.
  if (brokenLimit(game, point)) yield* within(adaptive(problem, beginning), Infinity, PATIENCE.gaining)
  if (brokenLimit(game, point)) yield jumpTo(point, yield* projection(game, point), 'polish')
  if (brokenLimit(game, point)) return 'failed'
  const recent: Float64Array[] = []
  let [record, since] = [Infinity, 0]
  const { shortcut } = replies
  const polished = new Set<string>()
  for (;;) {
    const pattern = shortcut?.patternAt(point) ?? ''
    const { gained, unbounded, move } = yield* replies.round(point)
    ;[record, since] = move < record * (gained ? 0.5 : 0.9) ? [move, 0] : [record, since + 1]
    if (!gained && (move <= tolerance || since > PATIENCE.refining))
      return unbounded ? 'diverged' : 'converged'
    const closeness = 1e-9 * move * largest(point)
    if (gained && recent.some((earlier) => largestDifference(earlier, point) <= closeness)) return 'cycled'
    if (since > PATIENCE.gaining) return 'iteration-limit'
    if (recent.push(point.slice()) > LONGEST_CYCLE) recent.shift()
    if (shortcut?.patternAt(point) === pattern && !polished.has(pattern)) {
      polished.add(pattern)
      yield* shortcut.jump(point)
    }
  }
}
