/** Undefined for an empty field, and NaN for what is no plain number, which the job then refuses by name. */
export function readFigure(text: string): number | undefined {
  // A comma before three digits may part thousands, and is not guessed at.
  const plain = text
    .trim()
    .replace('−', '-')
    .replace(/,(?!\d{3}$)/, '.')
  if (plain === '') return undefined
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN
}

/** "10" or "10%" as 0.1. */
export function readPerCent(text: string): number | undefined {
  const figure = readFigure(text.replace(/%\s*$/, ''))
  return figure && Number((figure / 100).toPrecision(15))
}
