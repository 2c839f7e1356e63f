import { withinBounds, type Ball, type LinearConstraint, type Operator } from '../inequality/inequality.ts'
import { problemOf } from '../inequality/problem.ts'
import { isFiniteVector } from '../inequality/vector.ts'
import { adaptive } from '../methods/adaptive.ts'
import type { Stop } from '../methods/iterate.ts'
import { silently, within } from '../methods/method.ts'
import { DEFAULT_TOLERANCE } from '../methods/settings.ts'
import { clamp } from '../scalar/bisect.ts'
import { totalsIn, type Programme } from './programme.ts'

const MOST_ITERATIONS = 5000
const PATIENCE = 200

/** A point with multipliers. Any such gives a true bound, and one that meets the first-order conditions a good one. */
export interface Candidate {
  point: Float64Array
  /** The marginal loss of each sum. */
  margins: Float64Array
  shadowPrices: Float64Array
}

export function withinRanges({ sums }: Programme, totals: Float64Array): Float64Array {
  return totals.map((total, c) => clamp(total, sums[c].loss.lo, sums[c].loss.hi))
}

export function marginsAt(programme: Programme, y: Float64Array): Float64Array {
  const totals = withinRanges(programme, totalsIn(programme, y))
  return totals.map(
    (total, c) => programme.sums[c].loss.marginalAt(total) + (programme.joint?.slopeAt(totals, c) ?? 0),
  )
}

/** Seeks the first-order conditions from `from`, by the adaptive method. */
export function localSolution(
  programme: Programme,
  from: Float64Array,
  ball: Ball | null = null,
): Candidate & { stop: Stop } {
  const { terms, slope, sums, size } = programme
  const operator: Operator = (y, out) => {
    out.set(slope)
    marginsAt(programme, y).forEach((margin, c) => {
      for (const i of sums[c].members) out[i] += margin
    })
  }
  const edges = edgesOf(programme)
  const constraints = [...programme.constraints, ...edges]
  let start = withinBounds(terms, from)
  if (!isFiniteVector(marginsAt(programme, start)))
    start = withinBounds(
      terms,
      start.map((y) => y + size / 100),
    )
  const metric = start.map(() => 1)
  const problem = problemOf(
    { names: Array.from(start, String), operator, terms, ball, constraints, start, metricAt: () => metric },
    'scaled',
  )
  const state = problem.start.slice()
  const method = adaptive(problem, { point: state, tolerance: DEFAULT_TOLERANCE })
  const stop = silently(within(method, MOST_ITERATIONS, PATIENCE))

  const point = state.slice(0, start.length)
  const prices = state.subarray(start.length)
  const margins = marginsAt(programme, point)
  const count = programme.constraints.length
  edges.forEach(({ sum, side }, k) => (margins[sum] += side * prices[count + k]))
  return { point, margins, shadowPrices: prices.slice(0, count), stop }
}

/** The range of each sum, where the terms' bounds do not already imply it. */
function edgesOf(programme: Programme): (LinearConstraint & { sum: number; side: number })[] {
  return programme.sums.flatMap(({ members, loss }, sum) => {
    const [least, most] = reachOf(programme, members)
    const edge = (side: number, limit: number) => {
      const coefficients = programme.slope.map((_, i) => (members.includes(i) ? side : 0))
      return { name: '', coefficients, limit: side * limit, sum, side }
    }
    return [...(loss.lo > least ? [edge(-1, loss.lo)] : []), ...(loss.hi < most ? [edge(1, loss.hi)] : [])]
  })
}

/** The least and the most that some variables, no two of one term, can add up to. */
export function reachOf({ terms }: Pick<Programme, 'terms'>, members: number[]): [number, number] {
  let [least, most] = [0, 0]
  for (const { first, count, cost } of terms) {
    if (!members.some((i) => i >= first && i < first + count)) continue
    if (count === 1) least += cost.lo
    most += cost.hi
  }
  return [least, most]
}
