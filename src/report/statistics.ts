/** Interpolates between order statistics: type 7 of Hyndman and Fan (1996), which is R's default. */
export function quantile(sorted: readonly number[], probability: number): number | null {
  if (sorted.length === 0) return null
  const place = probability * (sorted.length - 1)
  const below = sorted[Math.floor(place)]
  return below + (place % 1) * (sorted[Math.ceil(place)] - below)
}

export const QUANTILES = [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1]

export interface Statistics {
  count: number
  mean: number | null
  /** Of the sample, with n − 1. */
  deviation: number | null
  /** At each of `QUANTILES`. */
  quantiles: (number | null)[]
}

export const sortedNumbers = (values: readonly (number | null)[]) =>
  values.filter((value) => value !== null).sort((a, b) => a - b)

export function statisticsOf(values: readonly (number | null)[]): Statistics {
  const sorted = sortedNumbers(values)
  const count = sorted.length
  const mean = sorted.reduce((sum, value) => sum + (value - sorted[0]), 0) / count + sorted[0]
  const squares = sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0)
  return {
    count,
    mean: count > 0 ? mean : null,
    deviation: count > 1 ? Math.sqrt(squares / (count - 1)) : null,
    quantiles: QUANTILES.map((probability) => quantile(sorted, probability)),
  }
}

/** Values that differ only by the solver's rounding are one value, and must not be magnified into a pattern. */
export function isLevel(sorted: readonly number[]): boolean {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]]
  return most - least <= 1e-9 * Math.max(-least, most)
}

const MOST_BINS = 60

function roundWidth(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least))
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10)
}

/** Bins of one round width, up to about 3n^(1/3) of them. Whole numbers get whole bins. */
export function histogramOf(sorted: readonly number[]): { centre: number; count: number }[] {
  if (sorted.length === 0) return []
  const [least, most] = [sorted[0], sorted[sorted.length - 1]]
  if (isLevel(sorted)) return [{ centre: least, count: sorted.length }]
  const whole = sorted.every(Number.isInteger)
  const wanted = Math.min(MOST_BINS, 3 * Math.cbrt(sorted.length))
  const width = Math.max(whole ? 1 : 0, roundWidth((most - least) / wanted))
  const [first, last] = [least, most].map((value) => Math.floor(value / width))
  const bins = Array.from({ length: last - first + 1 }, (_, i) => ({
    centre: Number(((first + i + 0.5) * width - (whole ? 0.5 : 0)).toPrecision(14)),
    count: 0,
  }))
  for (const value of sorted) bins[Math.floor(value / width) - first].count++
  return bins
}
