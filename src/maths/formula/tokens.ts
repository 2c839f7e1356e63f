import { FormulaError } from './error.ts'

export interface Token {
  kind: 'number' | 'name' | 'market' | 'superscript' | 'symbol' | 'end'
  /** In its plain spelling: `*` for `×`, `-1` for `⁻¹`. */
  text: string
  start: number
  end: number
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻'
const SPELLINGS: Partial<Record<string, string>> = {
  '**': '^',
  '−': '-',
  '–': '-',
  '×': '*',
  '·': '*',
  '⋅': '*',
  '∗': '*',
  '÷': '/',
  '≤': '<=',
  '≥': '>=',
}
const ADVICE: Partial<Record<string, string>> = {
  '%': 'Write a percentage as a decimal: 0.05 for 5%.',
  ';': 'Separate arguments with commas, and write decimals with a point.',
  '√': 'Write sqrt(…).',
  '|': 'Write abs(…).',
  '[': 'Group with round brackets. Square ones name a market, as in Q[Coffee], or a product, as in p[Tea].',
  '{': 'Group with round brackets.',
}

const PATTERNS: [Token['kind'], RegExp][] = [
  ['number', /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?/y],
  ['name', /[\p{L}_][\p{L}\p{M}\d_₀-₉]*/uy],
  ['market', /(?<=(?:Q|\b(?:p|price|quantity|profit|output))\s*)\[[^\]]*\]/y],
  ['superscript', /⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y],
  ['symbol', /\*\*|<=|>=|[-+*/^(),<>=−–×·⋅∗÷≤≥]/y],
]

export function tokenize(text: string, from = 0): Token[] {
  const tokens: Token[] = []
  for (let at = from; at < text.length;) {
    if (/[\s\u200b]/.test(text[at])) at++
    else {
      const token = tokenAt(text, at)
      tokens.push(token)
      at = token.end
    }
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }]
}

function tokenAt(text: string, start: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start
    const match = pattern.exec(text)?.[0]
    if (match) return { kind, text: plainSpelling(kind, match), start, end: start + match.length }
  }
  const [character] = text.slice(start, start + 2)
  throw new FormulaError(
    { start, end: start + character.length },
    `"${character}" has no meaning here.`,
    ADVICE[character] ?? 'Use numbers, names, round brackets and + - * / ^.',
  )
}

function plainSpelling(kind: Token['kind'], text: string): string {
  if (kind === 'number') return text.replace('−', '-')
  if (kind === 'market') return text.slice(1, -1).trim()
  if (kind === 'superscript') return text.replace(/./g, (mark) => '0123456789-'[SUPERSCRIPTS.indexOf(mark)])
  return kind === 'symbol' ? (SPELLINGS[text] ?? text) : text
}
