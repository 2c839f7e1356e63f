/** One market of single-plant firms is one equation: the outputs that firms want at a total Q add up to Q. */
import type { Term } from '../inequality/inequality.ts'
import { sumOf } from '../inequality/vector.ts'
import { FAR, NEAR } from '../scalar/bisect.ts'
import { globalMinimum } from '../scalar/minimum.ts'
import { ownSlope } from './demand.ts'
import type { Industry } from './industry.ts'

const MOST_STEPS = 300

interface Supply {
  total: number
  outputs: Float64Array
  /** Of the outputs' sum over the total. */
  excess: number
}

export function isOneEquation({ markets, owners, terms, constraints }: Industry): boolean {
  return markets.length === 1 && owners.length === terms.length && constraints.length === 0
}

/** The first-order point nearest to `from`, with these costs in place of the plants'. Null if none is found. */
export function solveForTotal(industry: Industry, plants: Term[], from: Float64Array): Float64Array | null {
  const supplyAt = (total: number): Supply => supplyOf(industry, plants, total, from)
  let near = supplyAt(sumOf(from, (output) => output) || sumOf(industry.start, (output) => output) || 1)
  let far = near
  for (let factor = 1.001; far.excess > 0 === near.excess > 0; factor *= factor * factor) {
    const isEmpty = far.total < NEAR && far.excess === -far.total
    if (far.excess === 0 || isEmpty) return far.outputs
    if (far.total > FAR || far.total < NEAR) return null
    near = far
    far = supplyAt(near.excess > 0 ? near.total * Math.min(factor, 1e6) : near.total / Math.min(factor, 1e6))
  }
  return near.excess > 0 ? closeIn(supplyAt, near, far) : closeIn(supplyAt, far, near)
}

/** Each firm's q with P(Q) + θ q P′(Q) = c′(q), as the minimum of a cost plus a parabola. */
function supplyOf(
  { markets, sales, owners }: Industry,
  plants: Term[],
  total: number,
  guess: Float64Array,
): Supply {
  const totals = Float64Array.of(total)
  const price = markets[0].netAt(totals)
  const steepness = Math.max(0, -ownSlope(markets, 0, totals) / (1 + markets[0].salesTax))
  const outputs = Float64Array.from(plants, ({ cost }, i) => {
    const { delivery, owner } = sales[i]
    // Past the end of demand nothing more is sold. A price taker's endless supply is cut where it exceeds the total.
    if (!Number.isFinite(price + steepness)) return cost.lo
    const to = Math.max(cost.lo, 2 * total)
    const question = {
      center: 0,
      slope: delivery - price,
      stiffness: owners[owner].conduct * steepness,
      from: 0,
      to,
    }
    return globalMinimum(cost, question, guess[i]).argument
  })
  return { total, outputs, excess: sumOf(outputs, (output) => output) - total }
}

/**
 * The Illinois method, then the mix of the two ends that adds up. Where supply jumps, at a kink in demand or a
 * price taker's constant cost, every such mix is an equilibrium.
 */
function closeIn(supplyAt: (total: number) => Supply, low: Supply, high: Supply): Float64Array | null {
  let [lowWeight, highWeight, lastSide] = [1, 1, 0]
  for (
    let step = 0;
    step < MOST_STEPS && high.excess < 0 && high.total - low.total > 4 * Number.EPSILON * high.total;
    step++
  ) {
    const [above, below] = [low.excess * lowWeight, -high.excess * highWeight]
    const secant = low.total + ((high.total - low.total) * above) / (above + below)
    const margin = 2 * Number.EPSILON * high.total
    const total = step % 4 === 3 ? Math.sqrt(low.total * high.total) : secant
    const middle = supplyAt(Math.min(Math.max(total, low.total + margin), high.total - margin))
    const side = middle.excess > 0 ? 1 : -1
    if (side > 0) [low, lowWeight, highWeight] = [middle, 1, side === lastSide ? highWeight / 2 : highWeight]
    else [high, highWeight, lowWeight] = [middle, 1, side === lastSide ? lowWeight / 2 : lowWeight]
    lastSide = side
  }
  const share = high.excess / (high.excess - low.excess)
  return share >= 0 ? high.outputs.map((output, i) => output + share * (low.outputs[i] - output)) : null
}
