import { derivative } from '../../maths/formula/derivative.ts'
import { type Tree, canKink } from '../../maths/formula/tree.ts'
import { clamp, hair } from '../../maths/scalar/bisect.ts'
import type { Curve } from '../../maths/scalar/curve.ts'
import type { Work } from '../../maths/work.ts'

/**
 * A term of h: a cost of the sum of `count` variables from `first` on. The curve's range bounds that sum, and
 * several variables in one term are each at least 0.
 */
export interface Term {
  name: string
  cost: Curve
  first: number
  count: number
}

/** ⟨coefficients, x⟩ ≤ limit. */
export interface LinearConstraint {
  name: string
  coefficients: Float64Array
  limit: number
}

export interface Ball {
  center: Float64Array
  radius: number
}

/** Writes T(x) to the first entries of `out`. It reads only its own variables, so x may be longer. */
export type Operator = (x: Float64Array, out: Float64Array) => void

/** Find x in K with ⟨T(x), y − x⟩ + h(y) − h(x) ≥ 0 for all y in K: (3.1) in Grad and Lara (2021). */
export interface Inequality {
  names: string[]
  operator: Operator
  terms: Term[]
  ball: Ball | null
  /** A variable without an upper bound may be infinite, as the price of a withdrawn product is. */
  allowsInfinity?: boolean
  constraints: LinearConstraint[]
  /** A point of K's box or ball at which T is finite, of about the right size. */
  start: Float64Array
  /** Each variable's share of the step, at most 1, which evens out their units and their stiffness near x. */
  metricAt: (x: Float64Array) => Float64Array
}

/** The sum that a term's cost reads. A sum that misses a bound or a jump by rounding alone is put on it. */
export function totalOf({ cost, first, count }: Term, x: ArrayLike<number>): number {
  let total = 0
  for (let i = first; i < first + count; i++) total += x[i]
  if (count === 1) return total
  for (const { lo, hi } of cost.pieces) {
    if (Math.abs(lo - total) <= hair(total)) return lo
    if (Math.abs(hi - total) <= hair(total)) return hi
  }
  return total
}

/** A nearby point within every term's bounds. */
export function withinBounds(terms: readonly Term[], x: Float64Array): Float64Array {
  const y = x.slice()
  for (const term of terms) {
    const { cost, first, count } = term
    for (let i = first; count > 1 && i < first + count; i++) y[i] = Math.max(0, y[i])
    const total = totalOf(term, y)
    const allowed = clamp(total, cost.lo, cost.hi)
    if (allowed === total) continue
    for (let i = first; i < first + count; i++)
      y[i] = count === 1 || total === 0 ? allowed / count : (y[i] / total) * allowed
  }
  return y
}

export function operatorAt({ operator, names }: Inequality, x: Float64Array): Float64Array {
  const out = new Float64Array(names.length)
  operator(x, out)
  return out
}

/** What can be read off T as it is written. The step bound and the paper's assumptions rest on it. */
export interface InequalityForm {
  /** For messages: "The marginal revenue" of a variable, which is defined where "every price" is. */
  words: { entry: string; source: string }
  /** How a game reads as an inequality, if it is not stated as one. */
  meaning?: string
  /** A, where T is stated as Ax + b. */
  matrix?: Float64Array[] | null
  /** Whether T is Ax + b. If it is, `slopes` is positive semidefinite only if A is. */
  isAffine(): boolean
  slopes(): ArrayLike<number>[]
  formulas(): Tree[] | null
  /** The formulas as the user wrote them, and what they read at x. */
  sources(x: Float64Array): [Tree[], Float64Array]
  /** Whether the state solves the inequality, which an equilibrium with nonconvex costs need not. */
  isSolvedBy(state: Float64Array): Work<boolean>
}

/** Whether formulas of as many variables are all linear. */
export const areAffine = (formulas: Tree[]): boolean =>
  formulas.every(
    (formula) => !canKink(formula) && formulas.every((_, j) => derivative(formula, j).kind === 'number'),
  )
