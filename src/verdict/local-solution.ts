import { clamp } from '../maths/scalar/bisect.ts'
import { bestOf, isFiniteVector, sumOf } from '../maths/vector.ts'
import { type Work, quietly } from '../maths/work.ts'
import { adaptive } from '../methods/adaptive.ts'
import type { Stop } from '../methods/iterate.ts'
import { within, DEFAULT_TOLERANCE } from '../methods/method.ts'
import {
  withinBounds,
  type Ball,
  type LinearConstraint,
  type Operator,
} from '../methods/problem/inequality.ts'
import { problemOf } from '../methods/problem/problem.ts'
import { SLOPE_TOLERANCE } from './finding.ts'
import { membersOf, ROUNDING, totalIn, totalsIn, type Programme } from './programme.ts'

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
  return totals.map((_, c) => marginAt(programme, totals, c))
}

const marginAt = ({ sums, joint }: Programme, totals: Float64Array, c: number): number =>
  sums[c].loss.marginalAt(totals[c]) + (joint?.slopeAt(totals, c) ?? 0)

/**
 * With the margins set so that each plant finds all its markets exactly alike. Between markets in unlike units,
 * the rounding of one price would otherwise count against all the sales in the other.
 */
export function balanced({ terms, sums, slope, constraints }: Programme, candidate: Candidate): Candidate {
  const { point, shadowPrices } = candidate
  const margins = candidate.margins.slice()
  const sumOfSale = (i: number): number => sums.findIndex(({ members }) => members.includes(i))
  const slopeOf = (i: number): number =>
    slope[i] +
    margins[sumOfSale(i)] +
    sumOf(constraints, ({ coefficients }, k) => shadowPrices[k] * coefficients[i])
  for (const term of sums.length > 1 ? terms : []) {
    const main = bestOf(membersOf(term), (i) => point[i])
    for (const i of membersOf(term)) if (point[i] > 0) margins[sumOfSale(i)] += slopeOf(main) - slopeOf(i)
  }
  return { ...candidate, margins }
}

/** Seeks the first-order conditions from `from`, by the adaptive method. */
export function* localSolution(
  programme: Programme,
  from: Float64Array,
  ball: Ball | null = null,
): Work<Candidate & { stop: Stop }> {
  const { terms, slope, sums, size } = programme
  const totals = new Float64Array(sums.length)
  // Past its range a sum's loss bends upward, which steadies the multiplier that holds it there.
  const walls = withinRanges(programme, totalsIn(programme, from)).map((total, c) => {
    const curvature = sums[c].loss.pieceAt(total)?.f.slope.slope.at(total) ?? 0
    return curvature > 0 && curvature < Infinity
      ? curvature
      : programme.allowance.perUnit[sums[c].members[0]] / SLOPE_TOLERANCE / size
  })
  const operator: Operator = (y, out) => {
    out.set(slope)
    for (let c = 0; c < sums.length; c++)
      totals[c] = clamp(totalIn(sums[c], y), sums[c].loss.lo, sums[c].loss.hi)
    for (let c = 0; c < sums.length; c++) {
      const margin = marginAt(programme, totals, c) + walls[c] * (totalIn(sums[c], y) - totals[c])
      for (const i of sums[c].members) out[i] += margin
    }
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
  const stop = yield* quietly(within(method, MOST_ITERATIONS, PATIENCE))

  const point = trimmed(programme, state.slice(0, start.length))
  const prices = state.subarray(start.length)
  const margins = marginsAt(programme, point)
  const count = programme.constraints.length
  edges.forEach(({ sum, side }, k) => (margins[sum] += side * prices[count + k]))
  return { point, margins, shadowPrices: prices.slice(0, count), stop }
}

/** A sum that passes the top of its range by rounding may be past a step in demand, so it is brought back. */
function trimmed({ terms, sums }: Programme, y: Float64Array): Float64Array {
  for (const sum of sums) {
    const excess = totalIn(sum, y) / sum.loss.hi - 1
    if (excess > 0 && excess < 1e-6) for (const i of sum.members) y[i] *= 1 - excess - ROUNDING
  }
  return withinBounds(terms, y)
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
