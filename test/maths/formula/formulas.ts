import fc from 'fast-check'
import { bind } from '../../../src/maths/formula/build.ts'
import { parseFormula } from '../../../src/maths/formula/parse.ts'
import { constant, X } from '../../../src/maths/formula/tree.ts'

/** A formula of one variable: every name that is not a parameter. */
export function formula(text, parameters = {}) {
  return bind(parseFormula(text), ({ name }) =>
    Object.hasOwn(parameters, name) ? constant(parameters[name]) : X,
  )
}

/** Settings of a property test. RUNS=100 makes a hundred times the cases, and SEED others. */
export const runs = (count) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: count * Number(process.env.RUNS ?? 1),
})

/** Evenly spread: fc.double crowds around zero. */
export const between = (lo, hi) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => lo + ((hi - lo) * k) / 1e6)
export const powerOfTen = (lo, hi) => between(lo, hi).map((exponent) => 10 ** exponent)

const leaf = fc.constantFrom('x', 'x', 'x', 'x', 'x', '1', '2', '3', '0.5', '0.1', '7.3', '20')
const exponent = fc.constantFrom('2', '3', '4', '-1', '-2', '0.5', '1.5', '-0.9', '0.3')

/** The text of a random formula of x. */
export function anyFormula(depth, smooth = false) {
  if (depth === 0) return leaf
  const part = anyFormula(depth - 1, smooth)
  const of = (parts, write) => fc.tuple(...parts).map((texts) => write(...texts))
  const functions = ['ln', 'exp', 'sqrt', '-', ...(smooth ? [] : ['abs'])]
  const kinks = [
    of([fc.constantFrom('min', 'max'), part, part], (name, a, b) => `${name}(${a}, ${b})`),
    of(
      [part, fc.constantFrom('<', '<=', '>', '>='), leaf, part, part],
      (a, sign, b, then, otherwise) => `if(${a} ${sign} ${b}, ${then}, ${otherwise})`,
    ),
  ]
  return fc.oneof(
    leaf,
    {
      weight: 6,
      arbitrary: of([part, fc.constantFrom(...'++--**/'), part], (a, sign, b) => `(${a} ${sign} ${b})`),
    },
    {
      weight: 2,
      arbitrary: of([part, fc.oneof({ weight: 5, arbitrary: exponent }, leaf)], (a, b) => `((${a})^${b})`),
    },
    { weight: 3, arbitrary: of([fc.constantFrom(...functions), part], (name, a) => `(${name}(${a}))`) },
    ...(smooth ? [] : kinks),
  )
}
