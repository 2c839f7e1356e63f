import { constant, isComparison, isNumber, sameTree, type Name, type Operator, type Tree } from './tree.ts'

const ARITHMETIC: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': Math.pow,
  negate: (a) => -a,
  ln: Math.log,
  exp: Math.exp,
  sqrt: Math.sqrt,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
}

export const ZERO = constant(0)
export const ONE = constant(1)

/** Builds a node, folding constants and identities, so that a linear formula has a number for its slope. */
export function apply(operator: Operator, ...operands: Tree[]): Tree {
  const [a, b = a] = operands
  if (a.kind === 'number' && b.kind === 'number') {
    const value = ARITHMETIC[operator](a.value, b.value)
    if (Number.isNaN(a.value) || Number.isNaN(b.value)) return constant(NaN)
    return isComparison(operator) ? operands[value ? 2 : 3] : constant(value)
  }
  return identity(operator, a, b) ?? { kind: 'apply', operator, operands }
}

function identity(operator: Operator, a: Tree, b: Tree): Tree | null {
  switch (operator) {
    case '+':
      return isNumber(a, 0) ? b : isNumber(b, 0) ? a : null
    case '-':
      return isNumber(b, 0) ? a : isNumber(a, 0) ? apply('negate', b) : sameTree(a, b) ? ZERO : null
    case '*':
      return isNumber(a, 0) || isNumber(b, 0) ? ZERO : isNumber(a, 1) ? b : isNumber(b, 1) ? a : null
    case '/':
      return isNumber(a, 0) || isNumber(b, 1) ? a : null
    case '^':
      return isNumber(b, 0) ? ONE : isNumber(b, 1) ? a : null
    case 'negate':
      return a.kind === 'apply' && a.operator === 'negate' ? a.operands[0] : null
    default:
      return null
  }
}

export const plus = (a: Tree, b: Tree): Tree => apply('+', a, b)
export const minus = (a: Tree, b: Tree): Tree => apply('-', a, b)
export const times = (a: Tree, b: Tree): Tree => apply('*', a, b)
export const over = (a: Tree, b: Tree): Tree => apply('/', a, b)

/** a − b without the terms that they share, whose rounding would swamp the rest at large values. */
export function difference(a: Tree, b: Tree): Tree {
  const kept: Term[] = []
  for (const term of [...termsOf(a, true), ...termsOf(b, false)]) {
    const twin = kept.findIndex(({ tree, isAdded }) => isAdded !== term.isAdded && sameTree(tree, term.tree))
    if (twin < 0) kept.push(term)
    else kept.splice(twin, 1)
  }
  return kept.reduce((sum, { tree, isAdded }) => apply(isAdded ? '+' : '-', sum, tree), ZERO)
}

interface Term {
  tree: Tree
  isAdded: boolean
}

export function termsOf(tree: Tree, isAdded: boolean): Term[] {
  if (tree.kind !== 'apply' || (tree.operator !== '+' && tree.operator !== '-')) return [{ tree, isAdded }]
  const [a, b] = tree.operands
  return [...termsOf(a, isAdded), ...termsOf(b, isAdded === (tree.operator === '+'))]
}

function replaceLeaves(tree: Tree, replace: (leaf: Tree) => Tree): Tree {
  if (tree.kind !== 'apply') return replace(tree)
  return apply(tree.operator, ...tree.operands.map((operand) => replaceLeaves(operand, replace)))
}

/** Replaces every name. Nothing that the user typed is left in the result. */
export function bind(tree: Tree, meaning: (name: Name) => Tree): Tree {
  return replaceLeaves(tree, (leaf) => (leaf.kind === 'name' ? meaning(leaf) : leaf))
}

export function substitute(tree: Tree, value: (index: number) => Tree): Tree {
  return replaceLeaves(tree, (leaf) => (leaf.kind === 'variable' ? value(leaf.index) : leaf))
}
