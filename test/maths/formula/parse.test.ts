import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compile } from '../../../src/maths/formula/compile.ts'
import { FormulaError } from '../../../src/maths/formula/error.ts'
import { parseFormula } from '../../../src/maths/formula/parse.ts'
import { namesIn } from '../../../src/maths/formula/tree.ts'
import { formula, runs } from './formulas.ts'

function errorOf(text) {
  try {
    parseFormula(text)
  } catch (error) {
    if (error instanceof FormulaError) return error
    throw error
  }
  return null
}

test.each([
  ['1 + 2*q - 8/q', 7],
  ['10 - q - 1', 5],
  ['16/q/2', 2],
  ['1/2*q', 2],
  ['-q^2', -16],
  ['2^3^2', 512],
  ['q**2', 16],
  ['2*-q + +1', -7],
  ['ln(exp(q)) + log(exp(1))', 5],
  ['sqrt(q) * abs(1 - q)', 6],
  ['min(q, 3) + max(1, q, 2)', 7],
  ['max(0,5) + min(1,2,3)', 6],
  ['if(q < 4, 1, 2)', 2],
  ['if(q <= 4, 1, 2)', 1],
  ['if(q > 4, 1, 2)', 2],
  ['if(q >= 4, 1, 2)', 1],
  ['if(q ≤ 4, 1, 2) + if(q ≥ 5, 10, 20)', 21],
  ['2q', 8],
  ['2q^2', 32],
  ['3(q + 1)', 15],
  ['(q + 1)(q - 1)', 15],
  ['2sqrt(q)', 4],
  ['0.5 Q', 2],
  ['.5Q + 1.', 3],
  ['Q^-0.5', 0.5],
  ['q^(1/2)q', 8],
  ['1e-3', 0.001],
  ['1E3q', 4000],
  ['2e', 8],
  ['q²', 16],
  ['-q² + q⁻¹', -15.75],
  ['10 − 2×q·3 ÷ 4', 4],
  ['\u00a0q\t+\n1\u200b', 5],
  ['P = 100 - Q', 96],
  ['P(Q) = 100 - Q', 96],
  ['C(q) = 3q', 12],
  ['C₁(q) = 3q', 12],
])('%s is read, and is %d at 4', (text, value) => {
  expect(compile(formula(text))(4)).toBeCloseTo(value, 14)
})

test('names are case-sensitive, and none is built in', () => {
  const names = ['e', 'pi', 'gamma', 'beta', 'γ', 'q', 'Q', 'c_1', 'c₂', 'Infinity', 'NaN', 'toString']
  expect(namesIn(parseFormula(names.join(' + ')))).toEqual(names)
})

test('a market is named in square brackets', () => {
  expect(parseFormula('Q[ North & South ]')).toMatchObject({ name: 'Q', market: 'North & South', end: 18 })
})

// The place is marked «thus».
test.each([
  ['1/«2q»', 'Write 1/2*q or 1/(2*q).'],
  ['1 + a/«b(q + 1)» - 2', 'Write 1 + a/b*(q + 1) - 2 or 1 + a/(b*(q + 1)) - 2.'],
  ['e^«-2q»', 'Write e^-2*q or e^(-2*q).'],
  ['«1,5» * q', 'Write 1.5.'],
  ['«1,000» - Q', 'Write 1.000, or 1000.'],
  ['«1,000.5»', 'Write 1000.5.'],
  ['ln(«1,5»)', 'Write 1.5.'],
  ['max(q - «1,5», 0)', 'Write 1.5.'],
  ['ln(1«,» 5)', 'out of place'],
  ['1 «000»', 'operator is missing'],
  ['(q + 1)«2»', 'operator is missing'],
  ['«»', 'empty'],
  ['q +«»', 'ends too soon'],
  ['q * «*» 2', 'value is missing'],
  ['2*«(»q + 1', 'never closed'],
  ['q«)»', 'closes nothing'],
  ['«sin»(q)', 'no function sin'],
  ['«Max»(q, 1)', 'lower case'],
  ['«ln» q', 'Write ln(q).'],
  ['min(q«)»', 'argument is missing'],
  ['if(q«,» 1, 2)', 'condition needs'],
  ['if(q «=» 1, 1, 2)', 'condition needs'],
  ['if(q < 1, 2«)»', 'argument is missing'],
  ['if(1 < q «<» 2, 1, 0)', 'Compare once'],
  ['«R» = 100 - P', 'formula for R'],
  ['«C(q1, q2) »= 3', 'one variable'],
  ['5«%»', '0.05'],
  ['2«[»q]', 'round brackets'],
  ['q + «😀»', 'no meaning'],
  ['«1e999»', 'too large'],
])('%s is refused: %s', (marked, advice) => {
  const { start, end, message, remedy } = errorOf(marked.replace(/[«»]/g, ''))
  expect([start, end]).toEqual([marked.indexOf('«'), marked.indexOf('»') - 1])
  expect(`${message} ${remedy}`).toContain(advice)
})

test.each([
  ['long', 'q+'.repeat(1e6), '4000 characters'],
  ['wordy', `${'q+'.repeat(1000)}q`, '1500 numbers'],
  ['bracketed', '('.repeat(1000), '40 levels'],
  ['signed', `${'-'.repeat(1000)}q`, '40 levels'],
  ['raised', `${'q^'.repeat(500)}q`, '40 levels'],
  ['multiplied', 'q '.repeat(500), '40 levels'],
])('a formula too %s is refused by a stated limit', (_, text, limit) => {
  expect(errorOf(text).message).toContain(limit)
})

test('any text gives a tree, or an error at a place within it', () => {
  const words =
    'q Q[a] P 1 2.5 1e e ( ( ) ) , , + - * / ^ ** ² ⁻ < <= = if( min( max( ln( ln [ ] . γ _'.split(' ')
  const soup = fc.array(fc.constantFrom(...words, ' '), { maxLength: 12 }).map((parts) => parts.join(''))
  fc.assert(
    fc.property(fc.oneof({ weight: 4, arbitrary: soup }, fc.string({ unit: 'binary' })), (text) => {
      const error = errorOf(text)
      if (!error) return parseFormula(text).kind !== undefined
      return error.start >= 0 && error.start <= error.end && error.end <= text.length && error.remedy !== ''
    }),
    runs(3000),
  )
})
