import { MOST_VARIABLES } from '../maths/boxes/maximise.ts'
import { bestOf, largest, finiteOrNull, sumOf } from '../maths/vector.ts'
import { allowanceFor, type Improvement, type Programme } from './programme.ts'

/** A gain counts as none within this share of the sums at stake. */
export const TOLERANCE = 1e-9
/** So does a gain for each unit moved within this share of the prices at work. */
export const SLOPE_TOLERANCE = 1e-11

export type Verdict = 'equilibrium' | 'not-equilibrium' | 'unproven'

/** A move that pays: an owner's, or for an inequality a point y that breaks it. */
export interface Deviation {
  /** The owner, or the variable that contributes most to the gap. */
  who: string
  /** The variables that move, with their values before and after. */
  moves: { name: string; from: number; to: number }[]
  gain: number
  /** The gain has no limit, and the move is only an example. */
  unbounded: boolean
}

/** What the check found. It never rests on a method's stopping rule. */
export interface Finding {
  verdict: Verdict
  /** An upper bound on the gain. Null if infinite or unknown. */
  gap: number | null
  /** The largest gain that would have counted as none. */
  tolerance: number
  deviation: Deviation | null
  /** Why the point is unproven, or which limit it breaks. */
  reason: string | null
  /** Where a gain grows linearly for ever at a negligible slope, `gap` holds within this radius. */
  unboundedSide: { radius: number; slope: number } | null
  /** With shared constraints: whether one shadow price for all supports the point. Otherwise null. */
  variational: boolean | null
  /** With `unproven`: the moves that were tried, and the best that they gained. */
  search?: { tried: number; largestGain: number }
}

/** One chooser's best reply. */
export interface Reply {
  who: string
  /** Each of its variables, now and at the best move. */
  moves: Deviation['moves']
  programme: Pick<Programme, 'current' | 'allowance'>
  improvement: Improvement
  /** What stood in the way, if the reply is not settled. */
  obstacle?: string
}

export interface Judgement {
  finding: Finding
  /** One for each owner. Empty if the point is not one at which profits can be compared. */
  replies: Reply[]
}

/** For a point that cannot be an equilibrium, whatever anyone might gain. */
export function refutedBy(reason: string): Finding {
  const nothing = { gap: null, tolerance: 0, deviation: null, unboundedSide: null, variational: null }
  return { verdict: 'not-equilibrium', reason, ...nothing }
}

export const unprovenBecause = (reason: string, replies: Reply[] = []): Finding => ({
  ...refutedBy(reason),
  verdict: 'unproven',
  search: searchOf(replies),
})

const searchOf = (replies: Reply[]): Finding['search'] => ({
  tried: sumOf(replies, ({ improvement }) => improvement.tried ?? 0),
  largestGain: replies.reduce((most, { improvement }) => Math.max(most, improvement.found), 0),
})

export function findingOf(replies: Reply[]): Finding {
  const widest = bestOf(replies, ({ improvement }) => improvement.bound)
  const refuting = replies.filter(({ improvement }) => improvement.status === 'found')
  const open = replies.find(({ improvement }) => improvement.status !== 'none')
  const worst =
    refuting.length > 0
      ? bestOf(refuting, ({ improvement: { found, unbounded } }) => (unbounded ? Infinity : found))
      : null
  const decisive = worst ?? open ?? widest
  const endless = replies.find(({ improvement }) => improvement.radius !== null)
  return {
    verdict: worst ? 'not-equilibrium' : open ? 'unproven' : 'equilibrium',
    gap: finiteOrNull(widest.improvement.bound),
    tolerance: toleranceOf(decisive),
    deviation: worst && deviationOf(worst),
    reason: open && !worst ? reasonOf(open) : null,
    unboundedSide: endless
      ? { radius: endless.improvement.radius ?? 0, slope: largest(endless.programme.allowance.perUnit) }
      : null,
    variational: null,
    ...(open && !worst && { search: searchOf(replies) }),
  }
}

function toleranceOf({ programme, improvement: { best, radius, unbounded } }: Reply): number {
  if (unbounded) return programme.allowance.fixed
  const tolerance = allowanceFor(programme, radius === null ? best : programme.current.map((y) => y + radius))
  return Number.isFinite(tolerance) ? tolerance : programme.allowance.fixed
}

export function replyTo(
  programme: Programme,
  improvement: Improvement,
  who: string,
  names: string[],
): Reply & { programme: Programme } {
  const moves = names.map((name, i) => ({ name, from: programme.current[i], to: improvement.best[i] }))
  return { who, moves, programme, improvement, obstacle: obstacleIn(programme) }
}

function deviationOf(reply: Reply): Deviation {
  const { found, unbounded } = reply.improvement
  const moves = reply.moves.filter(({ from, to }) => from !== to)
  return { who: reply.who, moves, gain: Math.min(found, Number.MAX_VALUE), unbounded }
}

function obstacleIn({ current, joint, sums }: Programme): string {
  if (current.length <= MOST_VARIABLES || sums.length === 0)
    return 'the bounds on the formulas stayed too wide'
  return joint
    ? `it has more than ${MOST_VARIABLES} sales in related markets, whose revenue could not be shown to be concave`
    : 'it has too many ways to combine its plants and markets'
}

function reasonOf({ who, obstacle = 'the search did not close' }: Reply): string {
  return `No better move was found for ${who}, but none could be ruled out: ${obstacle}.`
}
