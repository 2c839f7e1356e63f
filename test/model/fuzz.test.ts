import fc from 'fast-check'
import { expect, test } from 'vitest'
import { solve } from '../../src/studies/solve/solve.ts'
import { findMistakes } from '../../src/studies/solve/validate.ts'
import { GALLERY } from '../../src/model/gallery.ts'
import { InputError } from '../../src/input/mistake.ts'
import { readModel } from '../../src/model/read.ts'

const SEEDED = { seed: Number(process.env.FUZZ_SEED ?? 3), numRuns: Number(process.env.FUZZ_RUNS ?? 300) }

const NUMBERS = [0, -1, 1, 0.5, 2, 1e-9, 1e9, -1e9, 1e-300, 5e-324, 1e300, -1e308]
const FORMULAS = ['q', '-q^2', '1/q', 'ln(q)', 'q^q', 'exp(q)', 'sqrt(q - 5)', 'abs(q - 3)', '0/0', 'q^1e9']
const CODE = [
  'globalThis.executed = 1',
  '");globalThis.executed=1;("',
  '${globalThis.executed=1}',
  '*/globalThis.executed=1/*',
  'constructor.constructor("globalThis.executed=1")()',
]
const KEYS = ['min', 'max', 'cost', 'conduct', 'owner', 'sells', 'parameters', 'unitTax', 'salesTax', 'ball']
const INHERITED = ['__proto__', 'constructor', 'toString']

const number = fc.constantFrom(...NUMBERS)
const text = fc.constantFrom(
  ...['q', 'Q', 'x'].flatMap((name) => FORMULAS.map((formula) => formula.replace(/\bq\b/g, name))),
  ...CODE,
  ...INHERITED,
  '',
)
const mutation = fc.record({
  place: fc.noBias(fc.nat()),
  how: fc.constantFrom('alike', 'alike', 'alike', 'alike', 'extend', 'add', 'replace', 'remove', 'repeat'),
  key: fc.constantFrom(...KEYS, ...INHERITED),
  number,
  text,
  value: fc.oneof(number, text, fc.jsonValue({ maxDepth: 2 })),
})

const placesIn = (node) =>
  typeof node === 'object' && node
    ? Object.keys(node).flatMap((key) => [[node, key], ...placesIn(node[key])])
    : []

/** Most changes keep the kind of a value, so that many models get as far as the solver. */
function mutate(model, { place, how, key: added, number, text, value }) {
  const places = placesIn(model)
  const [node, key] = places[place % places.length]
  // Unlike assignment, this makes a key of "__proto__".
  const set = (name, to) =>
    Object.defineProperty(node, name, { value: to, enumerable: true, writable: true, configurable: true })
  if (how === 'alike') set(key, typeof node[key] === 'number' ? number : text)
  else if (how === 'extend') set(key, typeof node[key] === 'object' ? number : `${node[key]} + ${text}`)
  else if (how === 'add') set(added, structuredClone(value))
  else if (how === 'replace') set(key, structuredClone(value))
  else if (Array.isArray(node))
    node.splice(Number(key), 1, ...(how === 'repeat' ? [node[key], node[key]] : []))
  else delete node[key]
}

function expectClear(mistakes) {
  expect(mistakes.length).toBeGreaterThan(0)
  for (const { cause, remedy } of mistakes)
    expect(`${cause} ${remedy}`).toMatch(/^(?!.*((?<!is )undefined|\[object )).+[.?] .+[.?]$/s)
}

async function outcomeOf(file: string) {
  let model
  try {
    model = readModel(Buffer.from(file))
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    expectClear(error.mistakes)
    return 'unread'
  }
  const settings = { maxIterations: 20 }
  const mistakes = findMistakes({ model, settings })
  if (mistakes.length > 0) {
    expectClear(mistakes)
    return 'mistaken'
  }
  const { verdict, point, explanation } = await solve({ model, settings })
  expect(explanation).not.toMatch(/(?<!is )undefined|NaN/)
  if (verdict === 'equilibrium') expect(point.filter((value) => !Number.isFinite(value))).toEqual([])
  return 'solved'
}

test(
  'a damaged example gives a result or clear mistakes, and runs no code',
  { timeout: SEEDED.numRuns * 200 },
  async () => {
    const counts = { unread: 0, mistaken: 0, solved: 0 }
    const files = fc
      .tuple(fc.noBias(fc.constantFrom(...GALLERY)), fc.array(mutation, { minLength: 1, maxLength: 3 }))
      .map(([example, mutations]) => {
        const model = structuredClone(example.model)
        delete model.notes
        for (const each of mutations) mutate(model, each)
        return JSON.stringify(model)
      })
    await fc.assert(
      fc.asyncProperty(files, async (file) => void counts[await outcomeOf(file)]++),
      SEEDED,
    )
    expect(globalThis.executed).toBeUndefined()
    expect(Object.keys(Object.prototype)).toEqual([])
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(SEEDED.numRuns / 10)
  },
)
