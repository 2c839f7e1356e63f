/** One market of single-plant firms is one equation: the outputs that firms want at a total Q add up to Q. */
import { clamp, FAR, NEAR } from '../../../maths/scalar/bisect.ts'
import { globalMinimum } from '../../../maths/scalar/minimum.ts'
import { bottomOf } from '../../../maths/scalar/prox.ts'
import { Smooth } from '../../../maths/scalar/smooth.ts'
import { sumOf } from '../../../maths/vector.ts'
import type { Term } from '../../../methods/problem/inequality.ts'
import { type Industry, weighedOwners } from '../industry.ts'

const MOST_STEPS = 400
/** Between two totals whose supplies miss by less than this share, supply is as good as linear. */
const CLOSE = 1e-10
const HAIR = 4 * Number.EPSILON

export interface Supply {
  total: number
  outputs: Float64Array
  /** The outputs' sum, and its derivative by the total. */
  sum: number
  response: number
}

export function isOneEquation(industry: Industry): boolean {
  const { markets, owners, terms, constraints } = industry
  return (
    weighedOwners(industry).length === 0 &&
    markets.length === 1 &&
    owners.length === terms.length &&
    constraints.length === 0
  )
}

/**
 * Newton's method on ln(supply / Q) against ln Q, kept within a bracket, and then the mix of the bracket's ends that
 * adds up. Where supply jumps, at a kink in demand or a price taker's constant cost, every such mix is an equilibrium.
 */
export function* searchTotal(
  industry: Industry,
  plants: Term[],
  from: Float64Array,
): Generator<Supply, Float64Array | null, undefined> {
  const net = new Smooth(industry.markets[0].net)
  let low: Supply | undefined
  let high: Supply | undefined
  let total = sumOf(from, (output) => output) || sumOf(industry.start, (output) => output) || 1
  let [guess, stride, lastMove] = [from, 2, Infinity]
  for (let step = 0; step < MOST_STEPS && total < FAR; step++) {
    const supply = supplyOf(industry, plants, net, total, guess)
    const { outputs, sum, response } = supply
    if (sum === total || (sum === 0 && total < NEAR)) return outputs
    if (total < NEAR || Number.isNaN(sum)) return null
    yield supply
    if (sum > total) low = supply
    else high = supply
    if (low && high && (high.total - low.total <= HAIR * high.total || (isClose(low) && isClose(high))))
      return mix(low, high)

    const direction = Math.sign(sum - total)
    let move = Math.abs(Math.log(sum / total) / (1 - (response * total) / sum))
    // The last step overshoots, to close the bracket.
    if (isClose(supply)) move = Math.max(2 * move, HAIR)
    let next = total * Math.exp(direction * move)
    if (low && high) {
      const isGood = next > low.total && next < high.total && (move < lastMove / 2 || isClose(supply))
      if (!isGood) next = Math.sqrt(low.total) * Math.sqrt(high.total)
    } else if (!(move >= HAIR && move < stride) || step > 20) {
      next = total * Math.exp(direction * stride)
      stride = Math.min(2 * stride, 16)
    }
    ;[lastMove, total, guess] = [Math.abs(Math.log(next / total)), next, outputs]
  }
  return null
}

const isClose = ({ sum, total }: Supply): boolean => Math.abs(sum - total) <= CLOSE * total

function mix(low: Supply, high: Supply): Float64Array {
  const share = (high.total - high.sum) / (high.total - high.sum + (low.sum - low.total))
  return high.outputs.map((output, i) => output + share * (low.outputs[i] - output))
}

/** Each firm's q with P(Q) + θ q P′(Q) = c′(q), as the minimum of a cost plus a parabola. */
function supplyOf(
  { sales, owners }: Industry,
  plants: Term[],
  net: Smooth,
  total: number,
  guess: Float64Array,
): Supply {
  const [price, fall, bend] = [net.at(total), net.slope.at(total), net.slope.slope.at(total)]
  const steepness = Math.max(0, -fall)
  const outputs = new Float64Array(plants.length)
  let sum = 0
  let response = 0
  for (let i = 0; i < plants.length; i++) {
    const { cost } = plants[i]
    const { conduct } = owners[sales[i].owner]
    const slope = sales[i].delivery - price
    const stiffness = conduct * steepness
    const { bowl } = cost
    // Past the end of demand nothing more is sold. A price taker's endless supply is cut where it exceeds the total.
    let output = !Number.isFinite(price + steepness)
      ? cost.lo
      : bowl
        ? bottomOf(bowl, 0, slope, stiffness, guess[i])
        : NaN
    if (Number.isNaN(output)) {
      output = globalMinimum(
        cost,
        { center: 0, slope, stiffness, from: 0, to: clamp(2 * total, cost.lo, cost.hi) },
        guess[i],
      ).argument
    }
    const piece = bowl ?? cost.pieceBeside(output, 'right')
    if (piece && output > piece.lo && output < piece.hi) {
      response += (fall + conduct * output * bend) / (piece.f.slope.slope.at(output) + stiffness)
    }
    outputs[i] = output
    sum += output
  }
  return { total, outputs, sum, response }
}
