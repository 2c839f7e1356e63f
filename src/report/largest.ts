/** A chart draws so many firms one by one, and the rest together. */
export const MOST_DRAWN = 12

export const restLabel = (count: number) => `Other ${count.toLocaleString('en-US')} together`

/** The largest few and the rest, each in the order given. Among equals the first count as larger. */
export function splitLargest<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  most = MOST_DRAWN,
): { largest: Item[]; rest: Item[] } {
  if (items.length <= most) return { largest: [...items], rest: [] }
  const sizes = items.map(sizeOf).map((size) => (Number.isNaN(size) ? -Infinity : size))
  const top = new Float64Array(sizes).sort().subarray(items.length - most)
  let ties = top.lastIndexOf(top[0]) + 1
  const [largest, rest]: Item[][] = [[], []]
  sizes.forEach((size, i) =>
    (size > top[0] || (size === top[0] && ties-- > 0) ? largest : rest).push(items[i]),
  )
  return { largest, rest }
}

/** Null if any of the figures is. */
export const totalOf = (figures: (number | null)[]) =>
  figures.reduce((sum, figure) => (sum === null || figure === null ? null : sum + figure), 0)
