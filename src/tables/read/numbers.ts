import { bareFigure } from './footnotes.ts'

export type Decimal = 'point' | 'comma'

/** A number as it was written, with its value under each decimal mark: null where that one does not fit. */
export interface Spelling extends Record<Decimal, number | null> {
  isPercent: boolean
  currency: string
  /** It had a footnote mark, or the sign of an estimate. */
  isMarked?: boolean
}

const LONGEST = 60
export const CURRENCY = String.raw`[A-Z]{0,3}\p{Sc}|USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|INR|BRL|MXN|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|kr\.?|Fr\.|Rs\.?|zł|Kč|Ft`
const NUMBER = new RegExp(
  String.raw`^(?<before>[-+]?) ?(?<prefix>${CURRENCY}|%)? ?(?<after>[-+]?) ?(?<digits>[\d.,][\d.,' ]*?)` +
    String.raw`(?:[eE](?<exponent>[-+]?\d{1,3}))? ?(?<suffix>${CURRENCY}|%)?(?<last>-?)$`,
  'u',
)

/** Groups are of three digits, or in India of two before the last three. */
const pattern = (mark: string, separators: string) =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}([${separators}])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}(?!,))(?:[${mark}](\d*))?$`,
  )
const PATTERNS = { point: pattern('.', ",' "), comma: pattern(',', ".' ") }

/** Null if the text is no number under either decimal mark. */
export function spell(written: string): Spelling | null {
  // Most figures are plain, and three decimals alone are ambiguous.
  const [isPlain, isWhole] = [/^\d{1,15}(\.\d\d?)?$/.test(written), !written.includes('.')]
  if (isPlain)
    return { point: Number(written), comma: isWhole ? Number(written) : null, isPercent: false, currency: '' }
  if (written.length > LONGEST || !/[\d\uff10-\uff19]/.test(written)) return null
  const plain = spellBare(written)
  const marked = plain ? null : spellBare(bareFigure(written))
  return marked ? { ...marked, isMarked: true } : plain
}

/** Accountants' (5) and 5- are negative. */
function spellBare(written: string): Spelling | null {
  const text = written.normalize('NFKC').replace(/[−–‐]/g, '-').replace(/[’‘`]/g, "'")
  // NFKC would make 10² into 102.
  if (/[\p{No}⁻]/u.test(written)) return null
  const inBrackets = /^(\p{Sc}?) ?\((.*)\)(%?)$/u.exec(text)?.slice(1).join('')
  const parts = NUMBER.exec(inBrackets ?? text)?.groups as Partial<Record<string, string>> | undefined
  if (!parts) return null
  const { before, after, last, prefix = '', suffix = '', digits = '', exponent = 0 } = parts
  const sign = [inBrackets === undefined ? '' : '-', before, after, last].join('')
  if (sign.length > 1 || (prefix && suffix) || !/\d/.test(digits)) return null

  const isPercent = prefix + suffix === '%'
  const valueWith = (decimal: Decimal): number | null => {
    const match = PATTERNS[decimal].exec(digits)
    if (!match) return null
    // Moving the exponent keeps 35% at exactly the number that 0.35 is.
    const power = Number(exponent) - (isPercent ? 2 : 0)
    const value = Number(`${sign}${match[1].replace(/\D/g, '')}.${match.at(3) ?? ''}e${power}`)
    return Number.isFinite(value) ? value + 0 : null
  }
  const [point, comma] = [valueWith('point'), valueWith('comma')]
  if (point === null && comma === null) return null
  return { point, comma, isPercent, currency: isPercent ? '' : prefix + suffix }
}

/** The decimal mark that a spelling proves, as 1,5 and 1,234.5 do, and 1,234 does not. */
export function decimalShownBy({ point, comma }: Spelling): Decimal | null {
  return point === null ? 'comma' : comma === null ? 'point' : null
}
