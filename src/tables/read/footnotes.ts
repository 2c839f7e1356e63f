const SYMBOL = String.raw`[*†‡§¶]{1,3}|[⁽]?[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠᵖʳ]{1,2}[⁾)]?|\[(?:note )?(?:\d{1,2}|[a-z])\]`
/** These may be part of a name too, as in "Unit (2)". */
const BRACKETED = String.raw`\((?:note )?(?:\d{1,2}|[a-z])\)|(?<!\([^)]{0,60}) (?:\d|[a-z])[)/]`
const ESTIMATE = String.raw`\((?:est|prov|approx)[a-z]*\.?\)| (?:est\.?|[epr])|#`

const atEnd = (...marks: string[]) => new RegExp(`(?: ?(?:${marks.join('|')}),?){1,3}$`, 'iu')
const AFTER_NAME = atEnd(SYMBOL)
const MAYBE_AFTER_NAME = atEnd(SYMBOL, BRACKETED)
const AFTER_FIGURE = atEnd(SYMBOL, BRACKETED, ESTIMATE)
const BEFORE_FIGURE = /^([*†‡~≈]|(c|ca|approx)\. ?|about |circa )/i
const OPENS_FOOTNOTE = new RegExp(String.raw`^(${SYMBOL}|\(?(\d{1,2}|[a-z])[)/]|\d{1,2}\.? (?=\p{L}))`, 'iu')

/** A name or heading without its footnote marks. */
export const withoutMarks = (text: string) => text.replace(AFTER_NAME, '').replace(/^[*†‡]+ ?/, '') || text

/** The same, and without a last "(1)" or "a)". */
export const withoutAnyMarks = (text: string) => withoutMarks(text.replace(MAYBE_AFTER_NAME, '') || text)

/** A figure without its footnote marks and signs of an estimate. 10² is a power, and keeps its 2. */
export const bareFigure = (text: string) =>
  /^10[⁰¹²³⁴-⁹]/u.test(text) ? text : text.replace(AFTER_FIGURE, '').replace(BEFORE_FIGURE, '').trim()

const signOf = (mark: string) => /[\p{L}\d]+/u.exec(mark)?.[0]

/** Whether one of these remarks explains the "(1)" or "a)" that ends a name. */
export function isExplained(name: string, remarks: string[]): boolean {
  const sign = signOf(name.slice(withoutAnyMarks(name).length))
  return sign !== undefined && remarks.some((remark) => signOf(remark) === sign)
}

export const opensFootnote = (text: string) => OPENS_FOOTNOTE.test(text)
