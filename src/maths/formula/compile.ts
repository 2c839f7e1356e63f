import type { Operator, Tree } from './tree.ts'

type Template = (...operands: string[]) => string
const infix =
  (symbol: string): Template =>
  (a, b) =>
    `(${a} ${symbol} ${b})`
const call =
  (name: string): Template =>
  (...operands) =>
    `Math.${name}(${operands.join(', ')})`
/** Undefined where a side of the condition is. */
const choice =
  (symbol: string): Template =>
  (a, b, then, otherwise) =>
    `((a, b) => (a ${symbol} b ? ${then} : isNaN(a) || isNaN(b) ? NaN : ${otherwise}))(${a}, ${b})`

const CODE: Record<Operator, Template> = {
  '+': infix('+'),
  '-': infix('-'),
  '*': infix('*'),
  '/': infix('/'),
  '^': call('pow'),
  negate: (a) => `(-${a})`,
  ln: call('log'),
  exp: call('exp'),
  sqrt: call('sqrt'),
  abs: call('abs'),
  min: call('min'),
  max: call('max'),
  '<': choice('<'),
  '<=': choice('<='),
  '>': choice('>'),
  '>=': choice('>='),
}

type Factory = (
  constants: number[],
) => (x: number | ArrayLike<number>, table?: Float64Array, row?: number) => number

/** Keyed by code. Numbers stay out of the code, so rows that share a formula share one compilation. */
const factories = new Map<string, Factory>()
const MOST_FACTORIES = 2000

export function compile(tree: Tree): (x: number) => number {
  return generate(tree, () => 'x')
}

export function compileOfMany(tree: Tree): (x: ArrayLike<number>) => number {
  return generate(tree, (index) => `x[${index}]`)
}

/** Variable 0 is x, and variable i is `table[row + i]`. */
export function compileOfRows(tree: Tree): (x: number, table: Float64Array, row: number) => number {
  return generate(tree, (index) => (index === 0 ? 'x' : `table[row + ${index}]`))
}

/** The code holds only the templates above and indices: none of the user's text can reach it. */
function generate(tree: Tree, variableCode: (index: number) => string): ReturnType<Factory> {
  const constants: number[] = []
  const write = (node: Tree): string => {
    if (node.kind === 'name') throw new Error('A formula must be bound before it is compiled.')
    if (node.kind === 'apply') return CODE[node.operator](...node.operands.map(write))
    return node.kind === 'variable' ? variableCode(node.index) : `c[${constants.push(node.value) - 1}]`
  }
  const code = `return (x, table, row) => ${write(tree)}`
  let factory = factories.get(code)
  if (!factory) {
    if (factories.size >= MOST_FACTORIES) factories.clear()
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- generated from the tree alone
    factory = new Function('c', code) as Factory
    factories.set(code, factory)
  }
  return factory(constants)
}
