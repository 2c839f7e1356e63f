import { compile } from '../formula/compile.ts'
import { derivative } from '../formula/derivative.ts'
import { enclose } from '../formula/enclose.ts'
import { encloseOn } from '../formula/growth.ts'
import { exactly, type Interval } from '../formula/interval.ts'
import type { Tree } from '../formula/tree.ts'

/** A bound formula of one variable. Its derivatives are made when first asked for. */
export class Smooth {
  readonly tree: Tree
  readonly at: (x: number) => number
  private derived?: Smooth

  constructor(tree: Tree) {
    this.tree = tree
    this.at = tree.kind === 'number' ? () => tree.value : compile(tree)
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
