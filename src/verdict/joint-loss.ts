import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { decideBranches } from '../maths/formula/branches.ts'
import { minus, plus, substitute, times, ZERO, apply } from '../maths/formula/build.ts'
import { compileOfMany } from '../maths/formula/compile.ts'
import { derivative } from '../maths/formula/derivative.ts'
import { enclose } from '../maths/formula/enclose.ts'
import { isBounded, magnitude, type Interval } from '../maths/formula/interval.ts'
import { canKink, constant, variable, X, type Tree } from '../maths/formula/tree.ts'
import { Curve, curveOf, pointAt } from '../maths/scalar/curve.ts'
import { Segment } from '../maths/scalar/segment.ts'
import { Smooth } from '../maths/scalar/smooth.ts'
import { sumOf } from '../maths/vector.ts'

/** Σ uₘ × averageₘ(u) + rest(u): minus the revenue of an owner whose markets affect one another, and all else that it weighs. */
export class JointLoss {
  /** With zero sales earning nothing, whatever the price. */
  readonly formula: Tree
  private readonly tree: Tree
  private readonly averages: ((u: Float64Array) => number)[]
  private readonly slopes: ((u: Float64Array) => number)[]
  private readonly curvatures: Tree[][]

  private readonly rest: (u: Float64Array) => number

  constructor(averages: Tree[], rest: Tree) {
    this.rest = compileOfMany(rest)
    this.tree = averages.reduce((sum, average, m) => plus(sum, times(variable(m), average)), rest)
    this.formula = averages
      .map((average, m) => apply('>', variable(m), ZERO, times(variable(m), average), ZERO))
      .reduce(plus, rest)
    this.averages = averages.map(compileOfMany)
    const slopes = averages.map((_, m) => derivative(this.tree, m))
    this.slopes = slopes.map(compileOfMany)
    this.curvatures = slopes.map((slope) => averages.map((_, k) => derivative(slope, k)))
  }

  get isQuadratic(): boolean {
    return this.curvatures.flat().every(({ kind }) => kind === 'number')
  }

  /** Zero sales earn nothing, whatever the price. */
  at(u: Float64Array): number {
    return this.rest(u) + sumOf(this.averages, (average, m) => (u[m] === 0 ? 0 : u[m] * average(u)))
  }

  slopeAt(u: Float64Array, m: number): number {
    return this.slopes[m](u)
  }

  /** As a curve of uₘ alone. */
  along(u: Float64Array, m: number, { lo, hi }: Interval): Curve {
    const tree = substitute(this.tree, (k) => (k === m ? X : constant(u[k])))
    return new Curve([pointAt(u[m], this.at(u)), ...curveOf(tree, lo, hi).pieces])
  }

  /**
   * A level and one parabola for each total, whose sum is nowhere above the loss on the box. It touches the loss
   * at `u` if the curvature is bounded there, and is flat otherwise.
   */
  below(box: Interval[], u: Float64Array): { level: number; curves: Curve[]; isFlat: boolean } {
    const bends = this.leastCurvatures(box)
    const curves = box.map(({ lo, hi }, m) => {
      const offset = minus(X, constant(u[m]))
      const average = bends && plus(constant(this.slopeAt(u, m)), times(constant(bends[m] / 2), offset))
      return new Curve([new Segment(new Smooth(average ? times(offset, average) : ZERO), lo, hi)])
    })
    return { level: bends ? this.at(u) : enclose(this.tree, box).lo, curves, isFlat: !bends }
  }

  /** δ such that H − diag(δ) is positive semidefinite for every Hessian H on the box. */
  private leastCurvatures(box: Interval[]): number[] | null {
    const hessian = this.curvatures.map((row) => row.map((entry) => enclose(entry, box)))
    if (canKink(decideBranches(this.tree, box)) || !hessian.flat().every(isBounded)) return null
    const units = hessian.map((row, m) => Math.sqrt(magnitude(row[m])) || 1)
    const scaled = (part: (entry: Interval) => number): Matrix =>
      new Matrix(
        hessian.map((row, m) =>
          row.map((_, k) => part(hessian[Math.min(m, k)][Math.max(m, k)]) / units[m] / units[k]),
        ),
      )
    const middle = new EigenvalueDecomposition(
      scaled(({ lo, hi }) => (lo + hi) / 2),
      { assumeSymmetric: true },
    )
    const spread = Math.max(...scaled(({ lo, hi }) => (hi - lo) / 2).sum('row'))
    const least = Math.min(...middle.realEigenvalues) - spread
    // Perfect substitutes have an eigenvalue of zero, which rounding may push to either side.
    return units.map((unit) => (Math.abs(least) < 1e-14 ? 0 : least * unit ** 2))
  }
}
