/** The reaction curves of two firms, for a picture. No verdict rests on them. */
import { silently } from '../../../maths/work.ts'
import { traceReactions, type Reaction } from '../../reactions.ts'
import type { Industry } from '../industry.ts'
import { situationAt } from '../situation.ts'
import { replyOf } from '../verdict/reply.ts'

const BISECTIONS = 12

/** The best output of firm i when the other makes `rival`. */
export function reactionTo(industry: Industry, i: number, rival: number, reach: number): number {
  const { cost } = industry.terms[i]
  const owner = industry.owners[industry.sales[i].owner]
  const replyFrom = (own: number) => {
    const state = new Float64Array(2 + industry.constraints.length).fill(rival, 0, 2)
    state[i] = own
    const situation = situationAt(industry, state)
    const { best, found, unbounded } = silently(replyOf(industry, owner, situation)).improvement
    const isFeasible = situation.slacks.every((slack) => slack >= 0)
    return { best: best[0], found, unbounded, isFeasible, stake: reach * Math.max(...situation.scales) }
  }
  if (owner.conduct === 1) {
    const { best, unbounded, isFeasible } = replyFrom(cost.lo)
    return unbounded || !isFeasible ? NaN : best
  }
  // With other conduct the reply depends on where the firm stands, so look for where it would stay.
  let [lo, hi] = [cost.lo, Math.min(cost.hi, 2 * reach)]
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (lo + hi) / 2
    const { best, isFeasible } = replyFrom(middle)
    if (isFeasible && best > middle) lo = middle
    else hi = middle
  }
  const stays = (own: number): boolean => {
    const { found, unbounded, isFeasible, stake } = replyFrom(own)
    return isFeasible && !unbounded && found <= 1e-3 * stake
  }
  return [lo, hi].find(stays) ?? NaN
}

/** The unbroken stretches of firm i's curve, in order. `reaches` has the extent of the picture for each firm. */
export function reactionCurve(industry: Industry, i: number, reaches: number[]): Reaction[][] {
  const replyTo = (rival: number): number => reactionTo(industry, i, rival, reaches[i])
  return traceReactions(replyTo, industry.terms[1 - i].cost, reaches[i], reaches[1 - i])
}
