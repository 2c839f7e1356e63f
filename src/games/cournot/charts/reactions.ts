/** The reaction curves of two firms, for a picture. No verdict rests on them. */
import { silently } from '../../../maths/work.ts'
import type { Industry } from '../industry.ts'
import { situationAt } from '../situation.ts'
import { replyOf } from '../verdict/reply.ts'

const STEPS = 80
/** Shares of the picture: a change in the reply that is looked into, and the width within which it is a jump. */
const STEEP = 1 / 100
const SUDDEN = 1e-4
const MOST_SAMPLES = 800
const BISECTIONS = 12

/** `own` is NaN where the firm has no best reply. */
export interface Reaction {
  rival: number
  own: number
}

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
  const { lo, hi } = industry.terms[1 - i].cost
  const [reach, span] = [reaches[i], Math.min(hi, reaches[1 - i]) - lo]
  let samples = 0
  const at = (rival: number): Reaction => (samples++, { rival, own: reactionTo(industry, i, rival, reach) })
  const stretches = [[at(lo)]]

  function extend(from: Reaction, to: Reaction): void {
    const isSteep =
      Math.abs(to.own - from.own) > STEEP * reach || Number.isNaN(to.own) !== Number.isNaN(from.own)
    if (isSteep && to.rival - from.rival > SUDDEN * span && samples < MOST_SAMPLES) {
      const middle = at((from.rival + to.rival) / 2)
      extend(from, middle)
      extend(middle, to)
    } else if (isSteep) stretches.push([to])
    else stretches.at(-1)?.push(to)
  }

  for (let [step, last] = [1, stretches[0][0]]; step <= STEPS && span > 0; step++) {
    const next = at(lo + (span * step) / STEPS)
    extend(last, next)
    last = next
  }
  return stretches.filter(([{ own }]) => !Number.isNaN(own))
}
