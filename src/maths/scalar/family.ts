/** One formula for many rows: differentiated, compiled and shown to be convex once for them all. */
import { apply, substitute } from '../formula/build.ts'
import { compileOfRows } from '../formula/compile.ts'
import { derivative } from '../formula/derivative.ts'
import { enclose } from '../formula/enclose.ts'
import { holdsZero, isBounded, type Interval } from '../formula/interval.ts'
import { constant, dependsOn, variable, X, type Tree } from '../formula/tree.ts'
import { Curve } from './curve.ts'
import { Segment } from './segment.ts'
import { Smooth } from './smooth.ts'

/** Row r has its range at `ranges[2r]` and `ranges[2r + 1]`, and variable i ≥ 1 at `values[r × width + i]`. */
export interface Rows {
  count: number
  width: number
  values: Float64Array
  ranges: Float64Array
}

/** A curve for each row. Null unless one enclosure shows all to be finite, smooth and convex on their ranges. */
export function convexFamily(tree: Tree, rows: Rows): Curve[] | null {
  const coefficients: Tree[] = []
  const body = hoist(tree, coefficients)
  const width = coefficients.length + 1
  const table = new Float64Array(rows.count * width)
  const box = [hullOf(rows.ranges, 0, 1)]
  coefficients.map(compileOfRows).forEach((coefficient, k) => {
    for (let r = 0; r < rows.count; r++)
      table[r * width + k + 1] = coefficient(0, rows.values, r * rows.width)
    box.push(hullOf(table, k + 1, width))
  })
  if (!box.slice(1).every(isBounded) || !isSmoothOn(body, box)) return null

  const shared = new Shared(body, table)
  const curvatures = enclose(shared.slope.slope.tree, box)
  const ends = hullOf(rows.ranges.filter(Number.isFinite), 0, 1)
  const overflows = ends.lo <= ends.hi && !isBounded(enclose(body, [ends, ...box.slice(1)]))
  if (!(curvatures.lo >= 0) || overflows) return null
  const curves = new Array<Curve>(rows.count)
  for (let r = 0; r < rows.count; r++) {
    curves[r] = new Curve([
      new Segment(new Member(shared, r * width), rows.ranges[2 * r], rows.ranges[2 * r + 1], curvatures),
    ])
  }
  return curves
}

/** Replaces each largest part that does not depend on x by a variable, to be worked out once a row. */
function hoist(tree: Tree, coefficients: Tree[]): Tree {
  if (tree.kind !== 'number' && !dependsOn(tree, 0)) return variable(coefficients.push(tree))
  return tree.kind === 'apply'
    ? apply(tree.operator, ...tree.operands.map((operand) => hoist(operand, coefficients)))
    : tree
}

function hullOf(values: Float64Array, first: number, stride: number): Interval {
  let [lo, hi] = [Infinity, -Infinity]
  for (let i = first; i < values.length; i += stride) {
    lo = Math.min(lo, values[i])
    hi = Math.max(hi, values[i])
  }
  return { lo, hi }
}

/** No kink, pole or edge of the domain, but for a positive power of x at x = 0. */
function isSmoothOn(tree: Tree, box: Interval[]): boolean {
  if (tree.kind !== 'apply') return true
  if (!tree.operands.every((operand) => isSmoothOn(operand, box))) return false
  const [a, b = constant(0.5)] = tree.operands
  const [first, second] = [enclose(a, box), enclose(b, box)]
  if (tree.operator === '/') return !holdsZero(second)
  if (tree.operator === 'ln') return first.lo > 0
  if (tree.operator !== '^' && tree.operator !== 'sqrt')
    return ['+', '-', '*', 'negate', 'exp'].includes(tree.operator)
  const isWhole = second.lo === second.hi && Number.isInteger(second.lo)
  return first.lo > 0 || (second.lo > 0 && (isWhole || (a.kind === 'variable' && first.lo === 0)))
}

/** The formula, or one of its derivatives, with the rows' coefficients. */
class Shared {
  readonly tree: Tree
  readonly table: Float64Array
  readonly at: ReturnType<typeof compileOfRows>
  readonly isConstant: boolean
  private derived?: Shared

  constructor(tree: Tree, table: Float64Array) {
    this.tree = tree
    this.table = table
    this.at = compileOfRows(tree)
    this.isConstant = !dependsOn(tree, 0)
  }

  get slope(): Shared {
    return (this.derived ??= new Shared(derivative(this.tree), this.table))
  }
}

/** One row of it. Its own tree is made only if an enclosure needs it. */
class Member extends Smooth {
  private readonly shared: Shared
  private readonly row: number
  private own?: Tree

  constructor(shared: Shared, row: number) {
    super(shared.tree)
    this.shared = shared
    this.row = row
  }

  override at(x: number): number {
    return this.shared.at(x, this.shared.table, this.row)
  }

  override get tree(): Tree {
    return (this.own ??= substitute(this.written, (i) =>
      i === 0 ? X : constant(this.shared.table[this.row + i]),
    ))
  }

  override get slope(): Smooth {
    return (this.derived ??= new Member(this.shared.slope, this.row))
  }

  override get isConstant(): boolean {
    return this.shared.isConstant
  }
}
