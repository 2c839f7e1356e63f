import fc from 'fast-check'
import katex from 'katex'
import { expect, test } from 'vitest'
import { parseFormula } from '../../../src/maths/formula/parse.ts'
import { typeset } from '../../../src/maths/formula/typeset.ts'
import { anyFormula, runs } from './formulas.ts'

const latex = (text) => typeset(parseFormula(text))

/** What a reader sees. Throws if KaTeX refuses the LaTeX. */
function shown(text) {
  return katex
    .renderToString(latex(text), { output: 'mathml', strict: 'ignore', trust: true })
    .replace(/<annotation[^]*<\/annotation>|<[^>]*>/g, '')
}

test.each([
  ['a - (b - c)', String.raw`a - \left(b - c\right)`],
  ['(-q)^2', String.raw`{\left(-q\right)}^{2}`],
  ['(5000/Q)^(1/gamma)', String.raw`{\left(\frac{5000}{Q}\right)}^{1/γ}`],
  ['q^(1/(2b))', String.raw`{q}^{1/\left(2 \, b\right)}`],
  ['2*3^q', String.raw`2 \cdot {3}^{q}`],
  ['2*(1/3)', String.raw`2 \cdot \frac{1}{3}`],
  ['a*(-b*c)', String.raw`a \, \left(-b \, c\right)`],
  ['1e-9', String.raw`1 \times 10^{-9}`],
  ['beta_2 + c₁', String.raw`β_{\text{2}} + c_{\text{1}}`],
])('%s is typeset as %s', (text, expected) => {
  expect(latex(text)).toBe(expected)
})

test('KaTeX accepts any formula', () => {
  fc.assert(
    fc.property(anyFormula(3), (text) => shown(text) !== ''),
    runs(100),
  )
})

test('KaTeX accepts any name', () => {
  const name = fc.stringMatching(/^[a-zéßγЖ中ǆ𝑞_]([a-z0-9₁_éﬁ]|\u0301|\u0334){0,3}$/u)
  const market = fc.string({ unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.string()) })
  fc.assert(
    fc.property(name, market, (name, market) => shown(`${name} + Q[${market.replaceAll(']', '')}]`) !== ''),
    runs(300),
  )
})

test.each([String.raw`\href{x}{y}`, '}$^_#%~{', 'Север'])('the market %s stays text', (market) => {
  expect(shown(`Q[${market}]`)).toBe(`Q${market}`)
})
