/** The verdict on a point of an inequality: its gap, sup over K of ⟨T(x), x − y⟩ + h(x) − h(y). */
import type { StatedInequality } from '../inequality/from-model.ts'
import { operatorAt, withinBounds } from '../inequality/inequality.ts'
import { brokenLimit } from '../inequality/limits.ts'
import { bestOf, isFiniteVector, largest, largestDifference, sumOf } from '../inequality/vector.ts'
import { improveOnBall } from './ball-gap.ts'
import { improve } from './improve.ts'
import type { Programme } from './programme.ts'
import { findingOf, refutedBy, replyTo, SLOPE_TOLERANCE, TOLERANCE, type Finding } from './verdict.ts'

/** An entry this much smaller than the default start may be a zero that a method has only approached. */
const NEGLIGIBLE = 1e-9

export function judgeInequality(
  inequality: StatedInequality,
  x: Float64Array,
  shadowPrices: Float64Array,
): Finding {
  const broken = brokenLimit(inequality, x)
  if (broken) return refutedBy(broken)
  const point = withinBounds(inequality.terms, x)
  if (!isFiniteVector(operatorAt(inequality, point))) return refutedBy('T has no finite value here.')
  const finding = judgeAtScale(inequality, point, shadowPrices, 0)
  // A solution at zero has no scale of its own, so a point beside it is measured on the scale of the start.
  const isBesideSolution = finding.verdict !== 'equilibrium' && exactZeros(inequality, point, shadowPrices)
  return isBesideSolution ? judgeAtScale(inequality, point, shadowPrices, sizeOf(inequality)) : finding
}

/** The point with its negligible entries set to zero, if it has any and that gives a solution. */
export function exactZeros(
  inequality: StatedInequality,
  x: Float64Array,
  shadowPrices: Float64Array,
): Float64Array | null {
  const size = sizeOf(inequality)
  const snapped = x.map((value) => (Math.abs(value) <= NEGLIGIBLE * size ? 0 : value))
  if (largestDifference(x, snapped) === 0 || brokenLimit(inequality, snapped)) return null
  return judgeAtScale(inequality, snapped, shadowPrices, 0).verdict === 'equilibrium' ? snapped : null
}

const sizeOf = ({ start, ball }: StatedInequality): number => ball?.radius ?? (largest(start) || 1)

function judgeAtScale(
  inequality: StatedInequality,
  x: Float64Array,
  shadowPrices: Float64Array,
  floor: number,
): Finding {
  const { names, terms, constraints, ball } = inequality
  const slope = operatorAt(inequality, x)
  const allowance = allowanceAt(inequality, x, slope, floor)
  const size = Math.max(largest(x), floor)
  const programme = {
    terms,
    slope,
    sums: [],
    joint: null,
    constraints,
    current: x,
    shadowPrices,
    allowance,
    size,
  }
  const improvement = ball ? improveOnBall(programme, ball) : improve(programme)
  const { best } = improvement
  const share = (i: number): number =>
    slope[i] * (x[i] - best[i]) + terms[i].cost.at(x[i]) - terms[i].cost.at(best[i])
  const who = names[bestOf([...x.keys()], share)]
  return findingOf([replyTo(programme, improvement, who, names)])
}

/** Relative to the terms that cancel in T(x) + h′(x), and never to the level of h. */
function allowanceAt(
  inequality: StatedInequality,
  x: Float64Array,
  slope: Float64Array,
  floor: number,
): Programme['allowance'] {
  const sizes = x.map((value) => Math.max(Math.abs(value), floor))
  const finite = (value: number): number => (Number.isFinite(value) ? Math.abs(value) : 0)
  const jacobian = inequality.jacobian(x)
  const scales = sizes.map((size, i) => {
    const { cost } = inequality.terms[i]
    const curvature = finite(cost.pieceAt(x[i])?.f.slope.slope.at(x[i]) ?? 0)
    const secant = finite(cost.marginalAt(x[i]) - cost.marginalAt(x[i] - (Math.sign(x[i]) * size) / 2))
    const ofCost = Math.min(curvature * size, 2 * secant)
    return Math.abs(slope[i]) + ofCost + sumOf(jacobian[i], (entry, j) => finite(entry * sizes[j]))
  })
  // A variable at a bound stakes nothing on the force that holds it there.
  const isFree = (i: number): boolean =>
    x[i] > inequality.terms[i].cost.lo && x[i] < inequality.terms[i].cost.hi
  const stakes = scales.map((scale, i) => (isFree(i) ? scale * sizes[i] : 0))
  return {
    fixed: TOLERANCE * sumOf(stakes, (stake) => stake),
    perUnit: scales.map((scale) => SLOPE_TOLERANCE * scale),
  }
}
