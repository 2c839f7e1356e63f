import { marginalCost, type Seller } from './sellers.ts'

/** Shared among the sellers, so that many draw as fast as few. */
const ALL_SLICES = 400
const MOST_SLICES = 40
/** A share of a chart's height that no eye can see. */
export const UNSEEN = 1 / 2000
/** Costs that differ by this share are the same. */
const ROUNDING = 1e-9

export interface Corner {
  x: number
  y: number
}

/** A stretch of one plant's output, along which its marginal cost runs straight. */
export interface Slice {
  width: number
  first: number
  last: number
}

export const sliceCount = (sellers: Seller[]) =>
  Math.max(4, Math.min(MOST_SLICES, Math.floor(ALL_SLICES / sellers.length)))

/** Between two outputs. The slices widen from the first, and break where the cost has a kink. */
export function slicesOf(seller: Seller, from: number, to: number, count: number): Slice[] {
  if (!(to > from)) return []
  const { cost } = seller.plant
  const kinks = cost.pieces.map(({ lo }) => lo).filter((q) => q > from && q < to)
  const grid = Array.from({ length: count }, (_, k) => from + (to - from) * (k / count) ** 2)
  const edges = [...grid, ...kinks, to].sort((a, b) => a - b)
  return edges.slice(1).flatMap((end, k) => {
    const width = end - edges[k]
    const [first, last] = [1e-6, 1 - 1e-6].map((share) => marginalCost(seller, edges[k] + share * width))
    return width > 0 && Number.isFinite(first + last)
      ? [{ width: width * (seller.weight ?? 1), first, last }]
      : []
  })
}

/** What the plants could add to this market, up to `most` each. */
export const spareOf = (sellers: Seller[], most: number, count: number): Slice[] =>
  sellers.flatMap((seller) =>
    slicesOf(seller, seller.output, Math.min(seller.plant.cost.hi, seller.output + most), count),
  )

export const falls = ({ first, last }: Slice) => first - last > ROUNDING * Math.abs(first)

/** The horizontal sum of marginal costs: all these units, cheapest first, from an output of `from`. */
export function horizontalSum(slices: Slice[], from = 0): Corner[] {
  const events = slices.flatMap(({ width, first, last }) => {
    const [low, high] = [Math.min(first, last), Math.max(first, last)]
    if (high - low <= ROUNDING * Math.abs(high)) return [{ cost: low, jump: width, rate: 0, opened: 0 }]
    const rate = width / (high - low)
    return [
      { cost: low, jump: 0, rate, opened: 1 },
      { cost: high, jump: 0, rate: -rate, opened: -1 },
    ]
  })
  events.sort((a, b) => a.cost - b.cost)
  const corners: Corner[] = []
  let [x, rate, open] = [from, 0, 0]
  for (const event of events) {
    const before = corners.at(-1)
    if (before && open > 0) x += rate * (event.cost - before.y)
    if (before?.y !== event.cost) corners.push({ x, y: event.cost })
    if (event.jump > 0) corners.push({ x: (x += event.jump), y: event.cost })
    open += event.opened
    rate = open > 0 ? rate + event.rate : 0
  }
  return corners
}

/** A line from its start as far as `x`. What lies beyond only by rounding is left out. */
export function upTo(line: Corner[], x: number): Corner[] {
  const end = line.findIndex((corner) => corner.x >= x * (1 - ROUNDING))
  if (end <= 0) return end < 0 ? line : line.slice(0, 1)
  const [a, b] = [line[end - 1], line[end]]
  return [...line.slice(0, end), { x, y: a.y + (b.y - a.y) * Math.min(1, (x - a.x) / (b.x - a.x)) }]
}

/** Without the corners that lie within `tolerance` of the line between their neighbours, by Douglas and Peucker's rule. */
export function thinned(line: Corner[], tolerance: number): Corner[] {
  const kept = new Set([0, line.length - 1])
  const stretches = [[0, line.length - 1]]
  for (const [first, last] of stretches) {
    let [worst, most] = [-1, tolerance]
    for (let k = first + 1; k < last; k++) {
      const [a, b] = [line[first], line[last]]
      const miss =
        b.x === a.x ? 0 : Math.abs(a.y + ((b.y - a.y) * (line[k].x - a.x)) / (b.x - a.x) - line[k].y)
      if (miss > most) [worst, most] = [k, miss]
    }
    if (worst < 0) continue
    kept.add(worst)
    stretches.push([first, worst], [worst, last])
  }
  return line.filter((_, k) => kept.has(k))
}
