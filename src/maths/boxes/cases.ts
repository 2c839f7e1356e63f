/** A formula with kinks and jumps as several smooth ones, each under the conditions that choose its branches. */
import { apply, difference, ZERO } from '../formula/build.ts'
import { enclose } from '../formula/enclose.ts'
import type { Interval } from '../formula/interval.ts'
import { isComparison, sameTree, type Tree } from '../formula/tree.ts'
import { narrowed } from './affine.ts'

/** The formula is at least zero, or above it. */
export interface Condition {
  tree: Tree
  isStrict: boolean
}

export interface Case {
  objective: Tree
  conditions: Condition[]
  box: readonly Interval[]
}

/** `then` where large > small, and `otherwise` elsewhere. */
interface Choice {
  large: Tree
  small: Tree
  then: Tree
  otherwise: Tree
  isContinuous: boolean
}

/** Cases without `min`, `max`, `abs` or `if` that cover the given one. Some that hold no point are left out. */
export function* smoothCases(whole: Case): Generator<Case> {
  const trees = [...whole.conditions.map(({ tree }) => tree), whole.objective]
  const box = narrowed(whole.box, trees.slice(0, -1))
  if (!box || whole.conditions.some((condition) => fails(condition, box))) return
  const choice = firstChoice(trees, new Set())
  if (!choice) {
    yield { ...whole, box }
    return
  }
  for (const holds of [true, false]) {
    const [above, below] = holds ? [choice.large, choice.small] : [choice.small, choice.large]
    const decided = new Map<Tree, Tree>()
    yield* smoothCases({
      objective: decide(whole.objective, choice, holds, decided),
      conditions: [
        ...whole.conditions.map(({ tree, isStrict }) => ({
          tree: decide(tree, choice, holds, decided),
          isStrict,
        })),
        { tree: difference(above, below), isStrict: holds },
      ],
      box: box.map((side, i) => cut(side, i, above, below)),
    })
  }
}

function fails({ tree, isStrict }: Condition, box: readonly Interval[]): boolean {
  const { hi } = enclose(tree, box)
  return hi < 0 || (isStrict && hi === 0)
}

/** A variable that is compared with a number gets that edge exactly. */
function cut({ lo, hi }: Interval, i: number, above: Tree, below: Tree): Interval {
  const isThis = (tree: Tree): boolean => tree.kind === 'variable' && tree.index === i
  if (isThis(above) && below.kind === 'number') return { lo: Math.min(hi, Math.max(lo, below.value)), hi }
  if (isThis(below) && above.kind === 'number') return { lo, hi: Math.max(lo, Math.min(hi, above.value)) }
  return { lo, hi }
}

function choiceAt(tree: Tree): Choice | null {
  if (tree.kind !== 'apply') return null
  const { operator } = tree
  const [a, b, first, second] = tree.operands
  if (operator === 'abs')
    return { large: a, small: ZERO, then: a, otherwise: apply('negate', a), isContinuous: true }
  if (operator === 'max') return { large: a, small: b, then: a, otherwise: b, isContinuous: true }
  if (operator === 'min') return { large: a, small: b, then: b, otherwise: a, isContinuous: true }
  if (!isComparison(operator)) return null
  const [large, small] = operator === '>' || operator === '<=' ? [a, b] : [b, a]
  const [then, otherwise] = operator.endsWith('=') ? [second, first] : [first, second]
  return { large, small, then, otherwise, isContinuous: false }
}

/** One whose two sides are smooth. */
function firstChoice(trees: readonly Tree[], seen: Set<Tree>): Choice | null {
  for (const tree of trees) {
    if (tree.kind !== 'apply' || seen.has(tree)) continue
    seen.add(tree)
    const choice = firstChoice(tree.operands.slice(0, 2), seen) ?? choiceAt(tree)
    if (choice) return choice
  }
  return null
}

/** A formula that holds NaN is not the same as itself, and its choice would never be decided. */
const matches = (a: Tree, b: Tree): boolean => a === b || sameTree(a, b)

/** The formula with every choice that makes the same comparison replaced by its branch. */
function decide(tree: Tree, choice: Choice, holds: boolean, decided: Map<Tree, Tree>): Tree {
  if (tree.kind !== 'apply') return tree
  const known = decided.get(tree)
  if (known) return known
  const operands = tree.operands.map((operand) => decide(operand, choice, holds, decided))
  let result = operands.every((operand, k) => operand === tree.operands[k])
    ? tree
    : apply(tree.operator, ...operands)
  const own = choiceAt(result)
  if (own && matches(own.large, choice.large) && matches(own.small, choice.small))
    result = holds ? own.then : own.otherwise
  else if (own?.isContinuous && matches(own.large, choice.small) && matches(own.small, choice.large))
    result = holds ? own.otherwise : own.then
  decided.set(tree, result)
  return result
}
