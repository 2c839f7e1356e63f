import { plus, substitute } from '../maths/formula/build.ts'
import { constant, X } from '../maths/formula/tree.ts'
import { Curve } from '../maths/scalar/curve.ts'
import { Segment } from '../maths/scalar/segment.ts'
import { Smooth } from '../maths/scalar/smooth.ts'
import { dot, sumOf } from '../maths/vector.ts'
import { totalOf, type LinearConstraint, type Term } from '../methods/problem/inequality.ts'
import type { JointLoss } from './joint-loss.ts'

/** A loss that depends on the total of some variables, as revenue does on an owner's sales in one market. */
export interface Sum {
  members: number[]
  loss: Curve
}

/**
 * Minimise Σ cost + ⟨slope, y⟩ + Σ loss + joint loss, under linear constraints. An owner's best reply and an
 * inequality's gap both have this form, and ask how much better than `current` one can do.
 */
export interface Programme {
  terms: Term[]
  slope: Float64Array
  sums: Sum[]
  /** A further loss, of all the sums together. */
  joint: JointLoss | null
  constraints: LinearConstraint[]
  current: Float64Array
  /** A guess at the constraints' multipliers. */
  shadowPrices: Float64Array
  /** A gain counts when it exceeds `fixed` + Σ perUnit × the distance moved. */
  allowance: { fixed: number; perUnit: Float64Array }
  /** The scale of the point. */
  size: number
}

export interface Improvement {
  /** Every gain is proved to be within the allowance, or one is shown to exceed it, or neither. */
  status: 'none' | 'found' | 'unknown'
  /** The best move found, and what it gains. */
  best: Float64Array
  found: number
  unbounded: boolean
  /** No move gains more. Where `radius` is set, no move within that distance. */
  bound: number
  radius: number | null
  /** The number of moves that were tried, where they were counted. */
  tried?: number
}

export const ROUNDING = 8 * Number.EPSILON

export const totalIn = ({ members }: Sum, y: Float64Array): number => sumOf(members, (i) => y[i])

export function membersOf({ first, count }: Term): number[] {
  const members = [first]
  for (let k = 1; k < count; k++) members.push(first + k)
  return members
}

export const totalsIn = ({ sums }: Programme, y: Float64Array): Float64Array =>
  Float64Array.from(sums, (sum) => totalIn(sum, y))

/** The parts of the loss, kept apart so that a large part that does not change costs no digits. */
export function lossesAt(programme: Programme, y: Float64Array, totals = totalsIn(programme, y)): number[] {
  return [
    ...programme.terms.map((term) => term.cost.at(totalOf(term, y))),
    ...programme.sums.map(({ loss }, c) => loss.at(totals[c])),
    ...programme.slope.map((slope, i) => slope * y[i]),
    programme.joint?.at(totals) ?? 0,
  ]
}

/** How far the loss falls, with the rounding error of that figure. */
export function fall(before: number[], after: number[]): { value: number; error: number } {
  const error = (loss: number, k: number): number =>
    loss === after[k] ? 0 : Math.abs(loss) + Math.abs(after[k])
  return { value: sumOf(before, (loss, k) => loss - after[k]), error: ROUNDING * sumOf(before, error) }
}

export function allowanceFor(
  { allowance, current }: Pick<Programme, 'allowance' | 'current'>,
  y: Float64Array,
): number {
  return allowance.fixed + sumOf(y, (value, i) => allowance.perUnit[i] * Math.abs(value - current[i]))
}

/** The loss as a curve of variable i alone, within the constraints. It leaves out the slope, and all that stays the same. */
export function curveAlong(programme: Programme, i: number): Curve {
  const { terms, joint, constraints, current } = programme
  const sums = programme.sums.map(({ members, loss }, c) => ({
    members,
    loss: joint && members.includes(i) ? joint.along(totalsIn(programme, current), c, loss) : loss,
  }))
  let [lo, hi] = [-Infinity, Infinity]
  for (const { coefficients, limit } of constraints) {
    const reach = current[i] + Math.max(0, limit - dot(coefficients, current)) / coefficients[i]
    if (coefficients[i] > 0) hi = Math.min(hi, reach)
    else if (coefficients[i] < 0) lo = Math.max(lo, reach)
  }
  const parts = [...terms.map((term) => ({ members: membersOf(term), loss: term.cost })), ...sums]
  const curves = parts
    .filter(({ members }) => members.includes(i))
    .map(({ members, loss }) => {
      if (members.length > 1) lo = Math.max(lo, 0)
      return shifted(
        loss,
        sumOf(members, (j) => (j === i ? 0 : current[j])),
      )
    })
  const curve = curves.reduce(added)
  return lo > curve.lo || hi < curve.hi ? curve.between(lo, hi) : curve
}

function shifted(curve: Curve, by: number): Curve {
  if (by === 0) return curve
  const moved = (f: Smooth): Smooth => new Smooth(substitute(f.tree, () => plus(X, constant(by))))
  return new Curve(curve.pieces.map(({ f, lo, hi }) => new Segment(moved(f), lo - by, hi - by)))
}

function added(first: Curve, second: Curve): Curve {
  return new Curve(
    first.pieces.flatMap((a) =>
      second.pieces.flatMap((b) => {
        const [lo, hi] = [Math.max(a.lo, b.lo), Math.min(a.hi, b.hi)]
        return lo <= hi ? [new Segment(new Smooth(plus(a.f.tree, b.f.tree)), lo, hi)] : []
      }),
    ),
  )
}
