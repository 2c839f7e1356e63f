/** The verdict on a point of an inequality: its gap, sup over K of ⟨T(x), x − y⟩ + h(x) − h(y). */
import { bestOf, dot, isFiniteVector, largest, largestDifference, sumOf } from '../../maths/vector.ts'
import type { Work } from '../../maths/work.ts'
import { operatorAt, withinBounds } from '../../methods/problem/inequality.ts'
import { brokenLimit, slackOf } from '../../methods/problem/limits.ts'
import { improveOnBall } from '../../verdict/ball-gap.ts'
import {
  findingOf,
  refutedBy,
  replyTo,
  SLOPE_TOLERANCE,
  TOLERANCE,
  type Finding,
} from '../../verdict/finding.ts'
import { improve } from '../../verdict/improve.ts'
import { remembering } from '../../verdict/memory.ts'
import type { Improvement, Programme } from '../../verdict/programme.ts'
import type { StatedInequality } from './from-model.ts'

/** An entry this much smaller than its unit may be a zero that a method has only approached. */
const NEGLIGIBLE = 1e-9

/** `state` has the variables, then the shadow prices. */
export const judgeInequality = remembering(function* (inequality: StatedInequality, state) {
  const count = inequality.names.length
  return { finding: yield* gapAt(inequality, state.subarray(0, count), state.subarray(count)), replies: [] }
})

export function* isSolution(inequality: StatedInequality, state: Float64Array): Work<boolean> {
  return (yield* judgeInequality(inequality, state)).finding.verdict === 'equilibrium'
}

function* gapAt(inequality: StatedInequality, x: Float64Array, shadowPrices: Float64Array): Work<Finding> {
  const broken = brokenLimit(inequality, x)
  if (broken) return refutedBy(broken)
  const point = withinBounds(inequality.terms, x)
  if (!isFiniteVector(operatorAt(inequality, point))) return refutedBy('T has no finite value here.')
  const finding = yield* judgeAtSizes(inequality, point, shadowPrices, point.map(Math.abs))
  const exact = finding.verdict === 'equilibrium' ? null : yield* exactZeros(inequality, point, shadowPrices)
  if (!exact) return finding
  // A zero has no scale of its own, so an entry beside one is measured in its unit.
  const sizes = point.map((value, i) => (value === exact[i] ? Math.abs(value) : unitOf(inequality, i)))
  return yield* judgeAtSizes(inequality, point, shadowPrices, sizes)
}

/** The point with its negligible entries set to zero, if it has any and that gives a solution. */
export function* exactZeros(
  inequality: StatedInequality,
  x: Float64Array,
  shadowPrices: Float64Array,
): Work<Float64Array | null> {
  const snapped = x.map((value, i) => (Math.abs(value) <= NEGLIGIBLE * unitOf(inequality, i) ? 0 : value))
  if (largestDifference(x, snapped) === 0 || brokenLimit(inequality, snapped)) return null
  const { verdict } = yield* judgeAtSizes(inequality, snapped, shadowPrices, snapped.map(Math.abs))
  return verdict === 'equilibrium' ? snapped : null
}

const widthOf = ({ terms, ball }: StatedInequality, i: number): number =>
  ball ? 2 * ball.radius : terms[i].cost.hi - terms[i].cost.lo

/** A generous bound says nothing of a variable's scale, and a tight one does. */
const unitOf = (inequality: StatedInequality, i: number): number => Math.min(1, widthOf(inequality, i))

function* judgeAtSizes(
  inequality: StatedInequality,
  x: Float64Array,
  shadowPrices: Float64Array,
  sizes: Float64Array,
): Work<Finding> {
  const { names, terms, constraints, ball } = inequality
  const slope = operatorAt(inequality, x)
  const scales = scalesAt(inequality, x, slope, sizes)
  // A variable at a bound stakes nothing on the force that holds it there.
  const isFree = (i: number): boolean => x[i] > terms[i].cost.lo && x[i] < terms[i].cost.hi
  const shares = scales.map((scale, i) =>
    isFree(i) ? TOLERANCE * scale * Math.min(sizes[i], widthOf(inequality, i)) : 0,
  )
  const allowance = {
    fixed: sumOf(shares, (share) => share),
    perUnit: scales.map((scale) => SLOPE_TOLERANCE * scale),
  }
  const programme = {
    terms,
    slope,
    sums: [],
    joint: null,
    constraints,
    current: x,
    shadowPrices,
    allowance,
    size: largest(sizes),
  }

  const improvement = yield* ball ? improveOnBall(programme, ball) : improveOnBox(programme, shares)
  const { best } = improvement
  const part = (i: number): number =>
    slope[i] * (x[i] - best[i]) + terms[i].cost.at(x[i]) - terms[i].cost.at(best[i])
  const worst = bestOf([...x.keys()], part)
  const finding = findingOf([replyTo(programme, improvement, names[worst], names)])
  return finding.deviation && !ball
    ? { ...finding, tolerance: Math.min(finding.tolerance, shares[worst]) }
    : finding
}

/** Each variable answers for its own share of the allowance, so that a large one cannot cover for a small one. */
function* improveOnBox(programme: Programme, shares: Float64Array): Work<Improvement> {
  const { current, constraints } = programme
  const singles: Improvement[] = []
  for (const [i, share] of shares.entries()) singles.push(yield* improve(alone(programme, i, share)))
  if (constraints.length === 0) return together(singles, current)
  const joint = yield* improve(programme)
  const refuting = singles.findIndex(({ status }) => status === 'found')
  if (joint.status === 'found' || refuting < 0) return joint
  const { best, found } = singles[refuting]
  return {
    ...joint,
    status: 'found',
    found,
    best: current.map((value, i) => (i === refuting ? best[0] : value)),
  }
}

/** Variable i, with the others held fixed. */
function alone(programme: Programme, i: number, fixed: number): Programme {
  const { terms, slope, constraints, current, allowance } = programme
  const own = (values: Float64Array): Float64Array => values.slice(i, i + 1)
  return {
    ...programme,
    terms: [{ ...terms[i], first: 0 }],
    slope: own(slope),
    current: own(current),
    constraints: constraints.map((constraint) => {
      const coefficients = own(constraint.coefficients)
      return {
        ...constraint,
        coefficients,
        limit: dot(coefficients, own(current)) + slackOf(constraint, current),
      }
    }),
    allowance: { fixed, perUnit: own(allowance.perUnit) },
  }
}

/** On a box the gap is the sum of the variables' own. */
function together(singles: Improvement[], x: Float64Array): Improvement {
  const has = (status: Improvement['status']): boolean => singles.some((single) => single.status === status)
  const radii = singles.flatMap(({ radius }) => radius ?? [])
  return {
    status: has('found') ? 'found' : has('unknown') ? 'unknown' : 'none',
    best: x.map((_, i) => singles[i].best[0]),
    found: sumOf(singles, ({ found }) => found),
    bound: sumOf(singles, ({ bound }) => bound),
    unbounded: singles.some(({ unbounded }) => unbounded),
    radius: radii.length > 0 ? Math.min(...radii) : null,
    tried: sumOf(singles, ({ tried = 0 }) => tried),
  }
}

/** The size of the terms that cancel in T(x) + h′(x). The level of h never counts. */
function scalesAt(
  inequality: StatedInequality,
  x: Float64Array,
  slope: Float64Array,
  sizes: Float64Array,
): Float64Array {
  const finite = (value: number): number => (Number.isFinite(value) ? Math.abs(value) : 0)
  const jacobian = inequality.jacobian(x)
  return sizes.map((size, i) => {
    const { cost } = inequality.terms[i]
    const curvature = finite(cost.pieceAt(x[i])?.f.slope.slope.at(x[i]) ?? 0)
    const secant = finite(cost.marginalAt(x[i]) - cost.marginalAt(x[i] - (Math.sign(x[i]) * size) / 2))
    const ofCost = Math.min(curvature * size, 2 * secant)
    return Math.abs(slope[i]) + ofCost + sumOf(jacobian[i], (entry, j) => finite(entry * sizes[j]))
  })
}
