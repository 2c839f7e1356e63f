const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'
const MOST_DECADES = 6
const FORMATS = {
  standard: new Intl.NumberFormat('en-US', { maximumSignificantDigits: 8 }),
  scientific: new Intl.NumberFormat('en-US', { notation: 'scientific', maximumSignificantDigits: 8 }),
}

export function powerLabel(value: number): string {
  const exponent = Math.round(Math.log10(value))
  if (exponent === 0) return '1'
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])
  return `10${exponent < 0 ? '⁻' : ''}${digits}`
}

/** Evenly spaced powers of ten that enclose the values. */
export function decadesAround(least: number, most: number): number[] {
  const low = Math.floor(Math.log10(least))
  const high = Math.max(Math.ceil(Math.log10(most)), low + 1)
  const stride = Math.ceil((high - low) / MOST_DECADES)
  const first = Math.floor(low / stride)
  const count = Math.ceil(high / stride) - first + 1
  return Array.from({ length: count }, (_, index) =>
    Number(`1e${Math.max(-323, Math.min(308, (first + index) * stride))}`),
  )
}

export function tickLabel(value: number): string {
  const size = Math.abs(value)
  const notation = size !== 0 && (size < 1e-4 || size >= 1e7) ? 'scientific' : 'standard'
  const text = FORMATS[notation].format(value)
  return size === 0 ? '0' : text.replace('E', 'e').replace('-', '−')
}

/** A name in lines of about so many characters, broken between its words. */
export function wrapped(name: string, width: number): string[] {
  const lines: string[] = []
  for (const word of name.split(' ')) {
    const joined = `${lines.at(-1) ?? ''} ${word}`
    if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined
    else lines.push(word)
  }
  return lines
}
