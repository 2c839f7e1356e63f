import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { inequalityOf } from '../../src/games/inequality/from-model.ts'
import { InputError } from '../../src/input/mistake.ts'
import { checkModel, readModel, writeModel } from '../../src/model/read.ts'
import { runs } from '../maths/formula/formulas.ts'

const MODEL = {
  format: 1,
  kind: 'market',
  name: 'Café – 5 €',
  markets: [{ name: 'North', price: '100 - Q' }],
  firms: [{ name: 'A', cost: '10q' }],
}
const TEXT = JSON.stringify(MODEL, null, 2)
const read = (text) => readModel(Buffer.from(text))

function mistakesOf(action) {
  try {
    action()
  } catch (error) {
    if (error instanceof InputError) return error.mistakes
    throw error
  }
  return []
}

const told = (action) => mistakesOf(action).map(({ place, cause, remedy }) => `${place}: ${cause} ${remedy}`)

describe('a model file', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
    ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96').replace('€', '\x80'), 'latin1')],
  ])('is read in %s', (_, bytes) => {
    expect(readModel(bytes)).toEqual(MODEL)
  })

  test.each([
    ['Windows-1251', '\xd0\xfb\xed\xee\xea'],
    ['UTF-8 with a stray byte', 'Caf\xc3\xa9 \xe9'],
  ])('in %s is refused, not garbled', (_, name) => {
    const bytes = Buffer.from(TEXT.replace(MODEL.name, name), 'latin1')
    expect(told(() => readModel(bytes))).toEqual([expect.stringMatching(/^line 4: .*Save it as UTF-8/)])
  })

  test('of the examples is written as it was read', () => {
    const folder = new URL('../../examples/', import.meta.url)
    const files = readdirSync(folder).filter((file) => file.endsWith('.json'))
    expect(files.length).toBeGreaterThan(0)
    for (const bytes of files.map((file) => readFileSync(new URL(file, folder)))) {
      expect(JSON.parse(writeModel(readModel(bytes)))).toEqual(JSON.parse(String(bytes)))
    }
  })

  test.each([
    ['{\n  "a": 1\n  "b": 2\n}', 'line 3, column 3', 'comma is missing'],
    ['{\r\n  "a": 1,\r\n}', 'line 3, column 1', 'no comma after the last'],
    ['{"a": [1, 2', 'line 1, column 12', 'cut short'],
    ['{"a": 1,5}', 'line 1, column 9', 'Decimals take a point'],
    ['{"a": “b”}', 'line 1, column 7', 'straight double quotes'],
    ['{"a": "C:\\models"}', 'line 1, column 7', 'backslash'],
    ['{"a": .5}', 'line 1, column 7', '0.5'],
    ['{ // why\n}', 'line 1, column 3', 'no comments'],
    ['{"a": 1, "a": 2}', 'line 1, column 10', 'appears twice'],
    ['{} {}', 'line 1, column 4', 'follows the model'],
    ['['.repeat(1e5), 'line 1, column 21', 'nested so deep'],
    [' \n', '', 'is empty'],
    ['[]', '', 'an object'],
  ])('that is malformed is refused at its place (%#)', (text, place, advice) => {
    expect(told(() => read(text))).toEqual([expect.stringMatching(`^${place}: .*${advice}`)])
  })

  test.each([
    [{ paramters: {} }, 'paramters', 'Did you mean "parameters"'],
    [{ firms: [{ name: 'A', Cost: 1 }] }, 'firms[A].Cost', 'Did you mean "cost"'],
    [{ firms: [{ name: 'A', capacity: 1 }] }, 'firms[A].capacity', 'Did you mean "max"'],
    [{ zzz: 1 }, 'zzz', 'Use one of: $schema, format'],
    [{ format: 2, novelty: true }, 'format', 'format 2, which is newer'],
    [{ format: '1' }, 'format', 'the number 1'],
    [{ kind: 'auction' }, 'kind', '"market", "bertrand" or "inequality"'],
    [{ firms: [] }, 'firms', 'The list is empty'],
    [{ firms: [{ name: ' ' }] }, 'firms[1].name', 'The name is empty'],
    [{ firms: [{ name: 'A', max: null }] }, 'firms[A].max', 'a finite number'],
    [{ markets: [{ name: 'North' }] }, 'markets[North].price', 'This is missing'],
  ])('with %j is refused at %s', (change, place, advice) => {
    const mistakes = told(() => checkModel({ ...MODEL, ...change }))
    expect(mistakes).toEqual([expect.stringContaining(advice)])
    expect(mistakes[0].split(': ')[0]).toBe(place)
  })

  test('may name its schema', () => {
    expect(checkModel({ ...MODEL, $schema: 'model.json' }).$schema).toBe('model.json')
  })

  test('that is damaged is read as JSON reads it, or refused as bad input', () => {
    const insert = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 2 }),
      fc.constantFrom(...'{}[]",:\\0-e.\t\v\u00a0'),
    )
    fc.assert(
      fc.property(fc.noBias(fc.nat(TEXT.length)), fc.nat(3), insert, (at, cut, text) => {
        const damaged = TEXT.slice(0, at) + text + TEXT.slice(at + cut)
        if (mistakesOf(() => read(damaged)).length > 0) return
        expect(read(damaged)).toEqual(JSON.parse(damaged.replace(/^\ufeff/, '')))
      }),
      runs(500),
    )
  })
})

describe("a model's formulas", () => {
  const prepare = (parameters, ...rows) =>
    inequalityOf(
      checkModel({
        format: 1,
        kind: 'inequality',
        name: 'Test',
        parameters,
        variables: rows.map((row, i) => ({ name: 'uvw'[i], ...row })),
        operator: { formulas: rows.map(() => 0) },
      }),
    )

  test('use parameters in any order, by Greek letter or name, and the row overrides the model', () => {
    const { terms } = prepare(
      { top: '2*c', c: 10, beta: 2 },
      { cost: 'c*x^β', max: 'top' },
      { cost: 'c*x', parameters: { c: '0.9*c' } },
    )
    expect([terms[0].cost.at(3), terms[0].cost.hi, terms[1].cost.at(1)]).toEqual([90, 20, 9])
  })

  test.each([
    [{ b: 1 }, [{ cost: 'bx' }], 'variables[u].cost: "bx" is ambiguous. Write b*x'],
    [{ gamma: 1 }, [{ cost: 'gama*x' }], 'Did you mean "gamma"?'],
    [{}, [{ cost: 'e^x' }], 'exp('],
    [{}, [{ cost: 'constructor*x' }], 'The name "constructor" is unknown'],
    [{}, [{ max: 'x' }], 'variables[u].max: "x" has no meaning in this formula'],
    [{ x: 1 }, [{}], 'parameters.x: "x" is a variable'],
    [{ a: 'b', b: 'a' }, [{ cost: 'a*x' }], 'parameters.b: "a" depends on itself'],
    [{ a: '1/0' }, [{ cost: 'a*x' }, { max: 'a' }], 'parameters.a: 1/0 has no finite value'],
    [
      {},
      [{ cost: 'c*x', parameters: { c: 1 } }, { cost: 'c*x' }],
      'variables[v].parameters.c: This row has no',
    ],
    [{}, [{ min: 2, max: 1 }], 'variables[u].min: The min, 2, is above the max, 1'],
    [{}, [{ cost: 'sqrt(x)' }], 'undefined for x below 0'],
    [{}, [{ cost: '1/(x - 2)' }], 'undefined at x = 2'],
    [{}, [{ cost: 'max((x + 1)^3, x^3 + 3x^2 + 3x + 1)' }], 'too many or too close'],
    [{}, [{}, { name: 'u ' }], 'used twice'],
  ])('with %j and %j give one mistake', (parameters, rows, message) => {
    expect(told(() => prepare(parameters, ...rows))).toEqual([expect.stringContaining(message)])
  })

  test('are refused where parameters depend on each other without end', () => {
    const chain = Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`p${i}`, `p${i + 1}`]))
    expect(told(() => prepare({ ...chain, p5000: 1 }, {}))[0]).toContain('chain of over')
  })

  test('have all their mistakes told at once, each with its characters', () => {
    expect(mistakesOf(() => prepare({}, { cost: '1/2x' }, { cost: 'x + k' }))).toMatchObject([
      { path: ['variables', 0, 'cost'], excerpt: { text: '1/2x', start: 2, end: 4 } },
      { path: ['variables', 1, 'cost'], excerpt: { text: 'x + k', start: 4, end: 5 } },
    ])
  })
})
