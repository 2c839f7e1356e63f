export type Comparison = '<' | '<=' | '>' | '>='
export type SmoothOperator = '+' | '-' | '*' | '/' | '^' | 'negate' | 'ln' | 'exp' | 'sqrt'
/** A comparison stands for `if`: its operands are the two sides, then the two branches. */
export type Operator = SmoothOperator | 'abs' | 'min' | 'max' | Comparison

export interface Name {
  kind: 'name'
  name: string
  /** `Coffee` in `Q[Coffee]`. */
  market: string | null
  /** The heading makes it the variable, as `x` in `C(x) = 4x`. */
  isArgument?: boolean
  start: number
  end: number
}

export interface Application {
  kind: 'apply'
  operator: Operator
  operands: readonly Tree[]
}

/** A formula. The parser gives names; binding turns each into a number or a numbered variable. */
export type Tree =
  { kind: 'number'; value: number } | { kind: 'variable'; index: number } | Name | Application

export const constant = (value: number): Tree => ({ kind: 'number', value })
export const variable = (index: number): Tree => ({ kind: 'variable', index })

/** The variable of a function of one variable. */
export const X = variable(0)

export function isComparison(operator: string): operator is Comparison {
  return operator === '<' || operator === '<=' || operator === '>' || operator === '>='
}

export function isNumber(tree: Tree, value: number): boolean {
  return tree.kind === 'number' && tree.value === value
}

export function contains(tree: Tree, test: (node: Tree) => boolean): boolean {
  return test(tree) || (tree.kind === 'apply' && tree.operands.some((operand) => contains(operand, test)))
}

export function dependsOn(tree: Tree, index: number): boolean {
  return contains(tree, (node) => node.kind === 'variable' && node.index === index)
}

export function canJump(tree: Tree): boolean {
  return contains(tree, (node) => node.kind === 'apply' && isComparison(node.operator))
}

export function canKink(tree: Tree): boolean {
  const kinks = ['abs', 'min', 'max']
  return canJump(tree) || contains(tree, (node) => node.kind === 'apply' && kinks.includes(node.operator))
}

/** Each name once, in the order of reading, but for the heading's variable. */
export function namesIn(tree: Tree): string[] {
  if (tree.kind === 'name') return tree.isArgument ? [] : [tree.name]
  return tree.kind === 'apply' ? [...new Set(tree.operands.flatMap(namesIn))] : []
}

export function sameTree(a: Tree, b: Tree): boolean {
  if (a.kind === 'number') return isNumber(b, a.value)
  if (a.kind === 'variable') return b.kind === 'variable' && a.index === b.index
  if (a.kind === 'name' || b.kind !== 'apply') return false
  return a.operator === b.operator && a.operands.every((operand, i) => sameTree(operand, b.operands[i]))
}
