import { compile } from '../formula/compile.ts'
import { derivative } from '../formula/derivative.ts'
import { enclose } from '../formula/enclose.ts'
import { encloseOn } from '../formula/growth.ts'
import { exactly, type Interval } from '../formula/interval.ts'
import type { Tree } from '../formula/tree.ts'

/** A bound formula of one variable. Its code and its derivatives are made when first asked for. */
export class Smooth {
  protected readonly written: Tree
  protected derived?: Smooth
  private compiled?: (x: number) => number

  constructor(tree: Tree) {
    this.written = tree
  }

  at(x: number): number {
    return this.written.kind === 'number' ? this.written.value : (this.compiled ??= compile(this.written))(x)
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
