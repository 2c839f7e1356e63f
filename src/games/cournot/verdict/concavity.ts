/**
 * A bound on every owner's gain from its first-order conditions alone, where costs are convex and one enclosure
 * shows revenue to be concave for all sellers of a market at once. It spares a large market a search for each firm.
 */
import { hasWeights } from '../../../input/moves.ts'
import { substitute } from '../../../maths/formula/build.ts'
import { encloseOn } from '../../../maths/formula/growth.ts'
import { constant, X } from '../../../maths/formula/tree.ts'
import { isConvex } from '../../../maths/scalar/convexity.ts'
import { curveOf } from '../../../maths/scalar/curve.ts'
import { operatorAt, totalOf, type Term } from '../../../methods/problem/inequality.ts'
import { SLOPE_TOLERANCE } from '../../../verdict/finding.ts'
import { hasCrossEffects } from '../demand.ts'
import { entrantOf, gainFromExit } from '../entrants.ts'
import type { Industry, Owner } from '../industry.ts'
import type { Situation } from '../situation.ts'

/** The error allowed for in a marginal profit, relative to the figures that cancel in it. */
const ROUNDING = 1e-14
/** Concavity is shown up to a total that is larger by so many times the largest seller's sales. */
const REACH = 3
const STRETCHES = 8

export interface ConcaveBound {
  /** No move gains more, at the shadow prices. Infinite where concavity does not tell. */
  bound: number
  /** The bound is within the owner's allowance. */
  isSettled: boolean
  /** The largest gain from a first unit moved. */
  urge: number
}

/** Near the present total, revenue″ ≤ −θ × `bend` for every seller. Beyond, the price is at most `ceiling`. */
interface Shape {
  bend: number
  ceiling: number
}

const hasNoChoice = ({ cost, count }: Term): boolean => count === 1 && cost.lo === cost.hi

export function concaveBounds(industry: Industry, situation: Situation): (owner: Owner) => ConcaveBound {
  const { markets, sales, constraints } = industry
  const { point, shadowPrices, slacks, scales } = situation
  const shapes = exposuresOf(industry, point).map((exposure, m) =>
    shapeOf(industry, m, situation.totals, exposure),
  )
  const slope = operatorAt(industry, point)
  const force = slope.slice()
  constraints.forEach(({ coefficients }, k) => {
    if (slacks[k] === 0) coefficients.forEach((a, i) => (force[i] += shadowPrices[k] * a))
  })
  const areRelated = markets.some((_, m) => hasCrossEffects(markets, m))
  /** The owner last seen in each market, so that a market counts once for it. */
  const seen = markets.map((): Owner | null => null)
  const [bests, lefts]: number[][] = [[], []]

  return (owner) => {
    const { plants, conduct } = owner
    if (plants.every(hasNoChoice)) return { bound: 0, isSettled: true, urge: 0 }
    const entrant = entrantOf(industry, owner)
    // The marginal profits of one unit more and of the last unit, at each plant's best market.
    let up = -Infinity
    let down = Infinity
    let output = 0
    let variables = 0
    let margin = 0
    let allowance = 0
    let bound = 0
    for (let t = 0; t < plants.length; t++) {
      const { first, count } = plants[t]
      const cost = entrant?.trading ?? plants[t].cost
      const total = totalOf(plants[t], point)
      let best = -Infinity
      for (let i = first; i < first + count; i++) best = Math.max(best, -force[i])
      for (let i = first; i < first + count; i++) {
        bound += (best + force[i]) * point[i]
        allowance += SLOPE_TOLERANCE * scales[sales[i].market] * point[i]
        margin = Math.max(
          margin,
          ROUNDING * (scales[sales[i].market] + Math.abs(force[i]) + Math.abs(slope[i])),
        )
      }
      const [left, right] = cost.slopesAt(total)
      if (!isConvex(cost)) bound = Infinity
      up = Math.max(up, best - right)
      down = Math.min(down, best - left)
      bests[t] = best
      lefts[t] = left
      output += total
      variables += count
    }
    const urge = Math.max(0, up, -down)

    // With marginal revenue lowered by `shade`, no plant wants to grow. The revenue's curvature pays for that.
    const shade = up > 0 ? up : Math.min(0, Math.max(up, down))
    const isHeld = up < -margin && down > margin && (variables === 1 || output === 0)
    if (variables > 1) bound += 4 * margin * output
    for (let t = 0; t < plants.length; t++) {
      const { cost, first, count } = plants[t]
      if (variables > 1)
        bound += Math.max(0, lefts[t] - bests[t] + shade) * (totalOf(plants[t], point) - cost.lo)
      for (let i = first; i < first + count; i++) {
        const { market, delivery } = sales[i]
        if (seen[market] === owner) continue
        seen[market] = owner
        const { bend, ceiling } = shapes[market]
        const error = Math.abs(shade) + 2 * margin
        if (!(bend > 0 && ceiling <= delivery - slope[i] - error)) bound = Infinity
        else if (!isHeld) bound += (error * error) / (2 * conduct * bend)
      }
    }
    // That bounds the moves within the market. Entry also costs the fixed part, and exit saves it.
    if (entrant && output === 0) bound = Math.max(0, bound - (1 - 1e-6) * entrant.fixedCost)
    else if (entrant) bound = Math.max(bound, gainFromExit(industry, entrant, situation))
    const isJoint =
      areRelated &&
      markets.some(
        ({ slopes }, m) => seen[m] === owner && [...slopes.keys()].some((k) => k !== m && seen[k] === owner),
      )
    const isWeighed = hasWeights(industry.motives?.get(sales[plants[0].first].owner))
    if (isJoint || isWeighed || Number.isNaN(bound)) bound = Infinity
    seen.fill(null)
    return { bound, isSettled: bound <= allowance, urge }
  }
}

/** For each market, the largest θ × sales of one owner. */
function exposuresOf({ markets, sales, owners }: Industry, point: Float64Array): number[] {
  const sold = new Float64Array(owners.length * markets.length)
  const exposures = markets.map(() => 0)
  sales.forEach(({ owner, market }, i) => {
    const own = (sold[owner * markets.length + market] += point[i])
    exposures[market] = Math.max(exposures[market], owners[owner].conduct * own)
  })
  return exposures
}

/** Revenue″ = θ (2P′ + θyP″), and θy is at most the expected total less the lowest that anyone can expect. */
function shapeOf({ markets }: Industry, m: number, totals: Float64Array, exposure: number): Shape {
  const net = substitute(markets[m].net, (k) => (k === m ? X : constant(totals[k])))
  const [lo, hi] = [totals[m] - exposure, 1.001 * totals[m] + REACH * exposure]
  const { pieces } = curveOf(net, lo, hi)
  if (pieces.length !== 1 || pieces[0].lo > lo || pieces[0].hi < hi || lo === hi)
    return { bend: 0, ceiling: Infinity }
  const { slope } = pieces[0].f
  let bend = Infinity
  for (let k = 0; k < STRETCHES; k++) {
    const stretch = { lo: lo + ((hi - lo) * k) / STRETCHES, hi: lo + ((hi - lo) * (k + 1)) / STRETCHES }
    bend = Math.min(
      bend,
      -2 * slope.on(stretch).hi - (stretch.hi - lo) * Math.max(0, slope.slope.on(stretch).hi),
    )
  }
  return { bend, ceiling: encloseOn(net, { lo: hi, hi: Infinity }).hi }
}
