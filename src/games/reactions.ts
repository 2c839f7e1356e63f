import type { Interval } from '../maths/formula/interval.ts'

const STEPS = 80
/** Shares of the picture: a change in the reply that is looked into, and the width within which it is a jump. */
const STEEP = 1 / 100
const SUDDEN = 1e-4
const MOST_SAMPLES = 800

/** `own` is NaN where the firm has no best reply. */
export interface Reaction {
  rival: number
  own: number
}

/** The unbroken stretches of a reaction curve, in order. `reach` and `rivalReach` are the extents of the picture. */
export function traceReactions(
  replyTo: (rival: number) => number,
  { lo, hi }: Interval,
  reach: number,
  rivalReach: number,
): Reaction[][] {
  const span = Math.min(hi, rivalReach) - lo
  let samples = 0
  const at = (rival: number): Reaction => (samples++, { rival, own: replyTo(rival) })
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
