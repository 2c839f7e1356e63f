import { compile } from '../formula/compile.ts'
import { derivative } from '../formula/derivative.ts'
import { enclose } from '../formula/enclose.ts'
import { encloseOn } from '../formula/growth.ts'
import { exactly, type Interval } from '../formula/interval.ts'
import type { Tree } from '../formula/tree.ts'

/** A bound formula of one variable. Its derivatives are made when first asked for. */
export class Smooth {
  readonly at: (x: number) => number
  protected readonly written: Tree
  protected derived?: Smooth

  constructor(tree: Tree, at = tree.kind === 'number' ? () => tree.value : compile(tree)) {
    this.written = tree
    this.at = at
  }

  get tree(): Tree {
    return this.written
  }

  get slope(): Smooth {
    return (this.derived ??= new Smooth(derivative(this.tree)))
  }

  get isConstant(): boolean {
    return this.tree.kind === 'number'
  }

  on(range: Interval): Interval {
    return encloseOn(this.tree, range)
  }

  /** The value at x with its rounding error. */
  around(x: number): Interval {
    return enclose(this.tree, [exactly(x)])
  }
}
