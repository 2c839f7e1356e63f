/** Stands for a figure that is infinite or undefined. */
const NONE = '–'
const MOST_DECIMALS = 8

const formats = new Map<number, Intl.NumberFormat>()

function withDecimals(value: number, decimals: number): string {
  const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals }
  const format = formats.get(decimals) ?? new Intl.NumberFormat('en-US', options)
  formats.set(decimals, format)
  return format.format(Number(value.toFixed(decimals)) || 0)
}

function decimalsFor(size: number, digits: number): number {
  return Math.max(0, digits - 1 - Math.floor(Math.log10(Number(size.toPrecision(digits)))))
}

const needsExponent = (size: number): boolean => size > 0 && (size < 1e-4 || size >= 1e12)

/** To so many significant digits, but never rounding a whole part away. */
export function formatNumber(value: number | null, digits = 4): string {
  if (value === null || !Number.isFinite(value)) return NONE
  if (value === 0) return '0'
  const size = Math.abs(value)
  if (needsExponent(size)) return value.toExponential(digits - 1).replace('e+', 'e')
  return withDecimals(value, decimalsFor(size, digits))
}

/** For a sentence: without trailing zeros. */
export function formatBriefly(value: number | null, digits = 4): string {
  return formatNumber(value, digits)
    .replace(/(\.\d*?)0+(?=e|$)/, '$1')
    .replace(/\.(?=e|$)/, '')
}

/** With the same decimals throughout, so that figures align: four digits of the largest, and two of the smallest. */
export function formatColumn(values: (number | null)[]): string[] {
  const sizes = values.flatMap((value) => (value && Number.isFinite(value) ? [Math.abs(value)] : []))
  const most = sizes.reduce((a, b) => Math.max(a, b), 0)
  if (most === 0 || needsExponent(most)) return values.map((value) => formatNumber(value))
  // What is tiny beside the largest is rounding.
  const least = sizes.reduce((a, b) => (b > 1e-6 * most ? Math.min(a, b) : a), most)
  const decimals = Math.min(MOST_DECIMALS, Math.max(decimalsFor(most, 4), decimalsFor(least, 2)))
  return values.map((value) =>
    value === null || !Number.isFinite(value) ? NONE : withDecimals(value, decimals),
  )
}

export function formatShare(share: number | null): string {
  return share === null ? NONE : `${withDecimals(100 * share, 1)}%`
}

/** With its sign, and the decimals of the larger figure: "+2.50". */
export function formatChange(from: number | null, to: number | null): string {
  if (from === null || to === null) return NONE
  const size = Math.max(Math.abs(from), Math.abs(to))
  const change = Math.abs(to - from)
  const text = needsExponent(size) ? formatNumber(change, 2) : withDecimals(change, decimalsFor(size || 1, 4))
  return /[1-9]/.test(text) && change > 1e-9 * size ? `${to > from ? '+' : '−'}${text}` : 'no change'
}

/** With the decimals that give the smallest of `levels` four digits. */
export function formatMixed(values: (number | null)[], levels: number[]): string[] {
  const sizes = levels.map(Math.abs).filter((size) => size > 0 && Number.isFinite(size))
  if (sizes.length === 0 || sizes.some(needsExponent)) return values.map((value) => formatBriefly(value))
  const decimals = decimalsFor(
    sizes.reduce((a, b) => Math.min(a, b)),
    4,
  )
  return values.map((value) =>
    value === null || !Number.isFinite(value) ? NONE : withDecimals(value, decimals),
  )
}
