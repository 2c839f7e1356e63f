/** Assumption A2: for which α each cost satisfies (2.8) at every argument z in K. */
import type { Interval } from '../../../maths/formula/interval.ts'
import { clamp } from '../../../maths/scalar/bisect.ts'
import { isConvex, isFlat } from '../../../maths/scalar/convexity.ts'
import type { Curve } from '../../../maths/scalar/curve.ts'
import { prox } from '../../../maths/scalar/prox.ts'
import { dot, norm } from '../../../maths/vector.ts'
import { costOnBall, quadraticAt } from '../../../methods/problem/ball.ts'
import type { Ball, Inequality, Term } from '../../../methods/problem/inequality.ts'
import { proxOf } from '../../../methods/problem/prox.ts'
import { ANY_ALPHA, isEmpty, type Status, common, ONLY_ONE } from '../report/evidence.ts'
import { alphasAt, alphasWith } from './alpha-range.ts'
import {
  isViolation,
  ON_BALL,
  testBall,
  testCost,
  type Outcome,
  type Violation,
  type Weights,
} from './prox-condition.ts'
import { samplesOf } from './samples.ts'

const GRID = 48
const BALL_SAMPLES = 100
const MOST_CUTS = 40
/** After so many costs, one whose answer is known in closed form is not searched for a witness. */
const MOST_SEARCHED = 200

export interface CostFinding {
  name: string
  isConvex: boolean
  /** No α outside it satisfies (2.8). */
  range: Interval
  /** Every α in the range is proved to satisfy it. */
  isExact: boolean
  /** At the α that was asked about. */
  status: Status
  witness: Violation | null
  /** How many arguments were tried. */
  tried: number
}

export function proxConvexityOf(inequality: Inequality, weights: Weights): CostFinding[] {
  const { terms, ball, start } = inequality
  if (ball) return [ofBall(inequality, ball, weights)]
  let witnesses = 0
  return terms.map((term, t) => {
    const size = Math.abs(start[term.first]) || 1
    const isShown = t >= MOST_SEARCHED && (weights.alpha === 1 || witnesses > 0)
    const finding = (isShown && ofSloping(term, weights, size)) || ofTerm(term, weights, size)
    if (finding.witness) witnesses++
    return finding
  })
}

/** A smooth convex cost allows α = 1, and no other if some z in K has its prox where the cost slopes. */
function ofSloping(
  { name, cost, count }: Term,
  { weight, alpha }: Weights,
  size: number,
): CostFinding | null {
  const p = Math.min(cost.lo + size, (cost.lo + cost.hi) / 2)
  const z = p + weight * count * cost.marginalAt(p)
  if (!(cost.bowl && p > cost.lo && z > cost.lo && z < cost.hi && Math.abs(z - p) > 1e-9 * size)) return null
  const status = alpha === 1 ? 'holds' : 'fails'
  return { name, isConvex: true, range: ONLY_ONE, isExact: true, status, witness: null, tried: 1 }
}

function conclude(isProved: boolean, outcomes: Outcome[]): Pick<CostFinding, 'status' | 'witness'> {
  const witness = outcomes.find(isViolation) ?? null
  return { status: witness ? 'fails' : isProved ? 'holds' : 'not-refuted', witness }
}

function ofTerm({ name, cost, count }: Term, { weight: perSale, alpha }: Weights, size: number): CostFinding {
  // A total that is split evenly over several sales moves that many times as far.
  const weight = perSale * count
  const narrowing: number[] = []
  let [range, tried] = [ANY_ALPHA, 0]
  for (const z of argumentsOf(cost, weight, size)) {
    const here = alphasAt(cost, weight, z, prox(cost, weight, z))
    if (alpha < here.lo || alpha > here.hi) narrowing.push(z)
    range = common(range, here)
    tried++
    const isSettled = isEmpty(range) || (range === ONLY_ONE && isConvex(cost))
    if (isSettled && (narrowing.length > 2 || (range === ONLY_ONE && alpha === 1))) break
  }
  const isProved = (value: number): boolean =>
    isFlat(cost) ||
    (value === 1 && isConvex(cost)) ||
    (count === 1 && provesCost(cost, { weight, alpha: value }))
  const outcomes = narrowing.map((z) => testCost(cost, { weight, alpha }, z, prox(cost, weight, z)))
  const isExact = isEmpty(range) || [range.lo, range.hi < Infinity ? range.hi : range.lo + 1].every(isProved)
  return { name, isConvex: isConvex(cost), range, isExact, tried, ...conclude(isProved(alpha), outcomes) }
}

/**
 * The prox never falls as z rises, so it maps K into one stretch. If h is flat there, or convex and α is 1, then
 * (2.8) at the two ends of K carries over to all arguments between them.
 */
function provesCost(cost: Curve, weights: Weights): boolean {
  const { weight, alpha } = weights
  // Just beyond K, so that the stretch holds both sides of a tie.
  const margin = 1e-9 * Math.max(...[cost.lo, cost.hi].filter(Number.isFinite).map(Math.abs), 1e-90)
  const [from, to] = [cost.lo - margin, cost.hi + margin].map((z) =>
    Number.isFinite(z) ? prox(cost, weight, z) : z,
  )
  if (!(from <= to)) return false
  const stretch = cost.between(from, to)
  if (!(from === to || isFlat(stretch) || (alpha === 1 && isConvex(stretch)))) return false
  return [cost.lo, cost.hi]
    .filter(Number.isFinite)
    .every((z) => testCost(cost, weights, z, prox(cost, weight, z)) === 'holds')
}

/** The ends of the pieces, a grid, and for each of those places the argument whose prox it may be. */
function argumentsOf(cost: Curve, weight: number, size: number): number[] {
  const { lo, hi } = cost
  const origin = clamp(0, lo, hi)
  const grid = Array.from({ length: GRID }, (_, k) => {
    if (hi - lo < Infinity) return [lo + ((hi - lo) * k) / GRID]
    const distance = size * 2 ** (k % 2 ? -(k + 1) / 4 : k / 4)
    return [origin + distance, origin - distance]
  })
  const places = [
    lo,
    hi,
    ...grid.flat(),
    ...cost.pieces.flatMap((piece) => [piece.lo, piece.hi, (piece.lo + piece.hi) / 2]),
  ]
  const isInside = (z: number): boolean => Number.isFinite(z) && z >= lo && z <= hi
  const inside = places.filter(isInside)
  return [...new Set([...inside, ...inside.map((y) => y + weight * cost.marginalAt(y)).filter(isInside)])]
}

function ofBall(inequality: Inequality, ball: Ball, weights: Weights): CostFinding {
  const { terms, start } = inequality
  const { weight, alpha } = weights
  const cost = costOnBall(terms, ball)
  const offsetOf = (x: ArrayLike<number>): Float64Array => ball.center.map((c, i) => x[i] - c)
  const proxOnBall = proxOf(
    inequality,
    start.map(() => 1),
  )
  const samples = samplesOf(inequality, BALL_SAMPLES)
  let range = ANY_ALPHA
  const outcomes = samples.map((z) => {
    const p = z.slice()
    proxOnBall(z, weight, p)
    const slope = z.map((value, i) => (value - p[i]) / weight)
    // Inside the ball s is the gradient of h, which no other multiple of it is.
    const isInside = norm(offsetOf(p)) < ball.radius * (1 - 1e-9)
    if (isInside && norm(slope) * weight > 1e-6 * (ball.radius + norm(z))) range = common(range, ONLY_ONE)
    // Each x that breaks (2.8) at an end of the range cuts that end off.
    for (let cuts = 0; cuts < MOST_CUTS && !isEmpty(range); cuts++) {
      const ends = [range.hi < Infinity ? range.hi : range.lo + 1e6, range.lo]
      const cut = ends.map((end) => testBall(terms, ball, { weight, alpha: end }, z, p)).find(isViolation)
      if (!cut) break
      const rise = quadraticAt(cost, offsetOf(cut.point)) - quadraticAt(cost, offsetOf(p))
      range = common(
        range,
        alphasWith(
          dot(
            slope,
            p.map((value, i) => cut.point[i] - value),
          ),
          rise,
        ),
      )
    }
    return testBall(terms, ball, weights, z, p)
  })
  const [flat, convex] = [isFlat, isConvex].map((test) => terms.every((term) => test(term.cost)))
  return {
    name: ON_BALL,
    isConvex: convex,
    range,
    isExact: flat || isEmpty(range) || (convex && range === ONLY_ONE),
    tried: samples.length,
    ...conclude(flat || (convex && alpha === 1), outcomes),
  }
}
