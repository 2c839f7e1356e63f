import { chooseAmong } from '../../../input/suggest.ts'
import { sumOf } from '../../../maths/vector.ts'
import { namesOutsideGood } from '../../../tables/read/row-names.ts'
import type { MarketFacts } from '../facts.ts'
import {
  brief,
  inPerCent,
  mistakeAt,
  mistakesIn,
  type Observation,
  refuseAny,
  refuseSetting,
  refuseShares,
  roundingOf,
  slackOf,
} from '../observations.ts'

/** What a demand system divides among the products. */
export type Measure = 'quantity' | 'revenue'

export interface Product extends Observation {
  price: number
  quantity: number
  revenue: number
  /** Its part of the listed products' quantity or revenue. */
  inside: number
  /** In absolute value. */
  ownElasticity?: number
  atCapacity: boolean
}

export interface ObservedMarket {
  products: Product[]
  /** Undefined if nothing says it outright. */
  outsideShare: number | undefined
}

type Size = 'quantity' | 'revenue' | 'share' | 'revenueShare'

const measureOf = (size: Size, [first]: Observation[], own: Measure): Measure =>
  size === 'quantity' || (size === 'share' && (first.isShareOfQuantity ?? own === 'quantity'))
    ? 'quantity'
    : 'revenue'

/** The columns that say how large each product is: first those in the system's own measure, and amounts before shares. */
function sizesOf(rows: Observation[], own: Measure): Size[] {
  const given = (['quantity', 'revenue', 'share', 'revenueShare'] as const).filter((key) =>
    rows.some((row) => row[key] !== undefined),
  )
  const rankOf = (key: Size) =>
    (key === 'quantity' || key === 'revenue' ? 0 : 2) + Number(measureOf(key, rows, own) !== own)
  return given.length > 0 ? given.sort((a, b) => rankOf(a) - rankOf(b)) : ['share']
}

function pricesOf(rows: Observation[], facts: MarketFacts, notes: string[]): number[] {
  if (rows.every(({ price }) => price === undefined) && facts.price === undefined) {
    if (facts.demand !== 'pcaids')
      refuseSetting('price', 'The prices are missing.', 'Add a column "price", or give one price for all.')
    notes.push('Every price is taken as 1, so prices read as an index.')
    return rows.map(() => 1)
  }
  if (facts.price !== undefined && rows.every(({ price }) => price !== undefined))
    notes.push('Every row has a price of its own, so the one price for all is not used.')
  refuseAny(
    rows.flatMap((row) => {
      const { price = facts.price } = row
      if (price === undefined)
        return mistakeAt(row, 'The price is missing.', 'Enter it, or leave the row out.')
      return price > 0
        ? []
        : mistakeAt(row, `The price is ${price}.`, 'Enter one above 0, or leave the row out.')
    }),
  )
  return rows.map(({ price = facts.price }) => price ?? NaN)
}

/** What a column of shares leaves to the outside good. Undefined if they fill the market. */
function leftOutside(rows: Observation[], key: Size, notes: string[]): number | undefined {
  const shares = rows.map((row) => row[key] ?? NaN)
  const sum = sumOf(shares, (share) => share)
  if (sum > 1 + slackOf(shares)) refuseShares(rows, sum)
  if (sum < 1 - slackOf(shares)) return Number((1 - sum).toPrecision(14))
  if (Math.abs(sum - 1) > 1e-9)
    notes.push(`The shares add up to ${brief(100 * sum)}%, and were scaled to 100%.`)
  return undefined
}

/** A column of shares beside the amounts must be in proportion to the quantities, or else to the revenues. */
function checkShares(products: Product[], key: Size): void {
  const shares = products.map((product) => product[key] ?? NaN)
  const [sum, rounding] = [sumOf(shares, (share) => share), 3 * Math.max(1e-3, roundingOf(shares))]
  const measures: Measure[] = key === 'revenueShare' ? ['revenue'] : ['quantity', 'revenue']
  const misfits = measures.map((measure) => {
    const total = sumOf(products, (product) => product[measure])
    return products.flatMap((product, j) => {
      const implied = (sum * product[measure]) / total
      if (Math.abs(shares[j] - implied) <= rounding) return []
      const cause = `The share is ${inPerCent(shares[j])}, but the ${measure} makes it ${inPerCent(implied)}.`
      return mistakeAt(product, cause, 'Correct one, or leave one of the two columns out.')
    })
  })
  if (misfits.every(({ length }) => length > 0)) refuseAny(misfits[0])
}

function ownElasticitiesOf(rows: Observation[], { ownElasticity = {} }: MarketFacts): Map<string, number> {
  const names = rows.map(({ name }) => name)
  return new Map(
    Object.entries(ownElasticity).map(([name, value]) => {
      if (!names.includes(name))
        refuseSetting('ownElasticity', `There is no product "${name}".`, chooseAmong(name, names))
      if (!(Math.abs(value) > 1 && Number.isFinite(value))) {
        const cause = `At an own elasticity of ${value}, the owner of ${name} would raise its price.`
        refuseSetting('ownElasticity', cause, 'Give one beyond 1, such as -3.')
      }
      return [name, Math.abs(value)]
    }),
  )
}

/** The table as prices, quantities and shares that agree. Throws an InputError if the data contradict themselves. */
export function observedMarket(
  all: Observation[],
  own: Measure,
  facts: MarketFacts,
  notes: string[],
): ObservedMarket {
  const outside = all.find(({ name }) => namesOutsideGood(name))
  const rows = all.filter((row) => row !== outside)
  if (rows.length === 0) refuseAny([mistakeAt(all[0], 'The table has no product.', 'Give each a row.')])
  const [size, ...others] = sizesOf(rows, own)
  refuseAny(rows.flatMap((row) => mistakesIn(row, size)))
  const remedy = 'Leave the row out: the data say nothing of its demand.'
  refuseAny(
    rows.flatMap((row) => (row[size] === 0 ? mistakeAt(row, 'This product sells nothing.', remedy) : [])),
  )
  const prices = pricesOf(rows, facts, notes)
  const isShare = (key: Size) => key === 'share' || key === 'revenueShare'
  const shares = [size, ...others].find((key) => isShare(key) && rows.every((row) => row[key] !== undefined))

  const isRevenue = measureOf(size, rows, own) === 'revenue'
  const unscaled = rows.map((row, j) => (row[size] ?? 0) / (isRevenue ? prices[j] : 1))
  const listed = sumOf(unscaled, (quantity) => quantity)
  if (!isShare(size) && Math.abs((facts.quantity ?? listed) - listed) > 1e-6 * listed) {
    const cause = `The total is ${String(facts.quantity)}, but the table's quantities add up to ${brief(listed)}.`
    refuseSetting('quantity', cause, 'Leave it out, or add the missing products.')
  }
  if (isShare(size) && facts.quantity === undefined) {
    if (rows.some(({ capacity }) => capacity !== undefined))
      refuseSetting(
        'quantity',
        'Shares cannot be set against capacities without the total quantity.',
        'Give it.',
      )
    notes.push(
      'Without a total quantity, outputs, profits and surplus are for a market of size 1. Prices do not depend on it.',
    )
  }
  const scale = isShare(size) ? (facts.quantity ?? listed) / listed : 1
  const total = sumOf(unscaled, (quantity, j) => quantity * (own === 'revenue' ? prices[j] : 1))
  const elasticities = ownElasticitiesOf(rows, facts)
  const products = rows.map((row, j): Product => {
    const [price, quantity, capacity] = [prices[j], unscaled[j] * scale, row.capacity ?? Infinity]
    if (quantity > capacity * (1 + 1e-9))
      refuseAny([
        mistakeAt(
          row,
          `The quantity, ${brief(quantity)}, is above the capacity, ${capacity}.`,
          'Correct one.',
        ),
      ])
    return {
      ...row,
      price,
      quantity,
      revenue: price * quantity,
      inside: (unscaled[j] * (own === 'revenue' ? price : 1)) / total,
      ownElasticity: elasticities.get(row.name),
      atCapacity: quantity >= capacity * (1 - 1e-9),
    }
  })
  if (shares && shares !== size && !isShare(size)) checkShares(products, shares)

  const beside = outside?.[size]
  const fromTable =
    beside !== undefined && !isShare(size)
      ? beside / (beside + sumOf(rows, (row) => row[size] ?? 0))
      : shares && leftOutside(rows, shares, notes)
  if (outside) notes.push(`"${outside.name}" is read as the outside good.`)
  if (fromTable !== undefined) notes.push(outsideNote(fromTable, facts))
  return { products, outsideShare: facts.outsideShare ?? fromTable }
}

function outsideNote(rest: number, { demand, outsideShare }: MarketFacts): string {
  const opening = `The products' shares add up to ${inPerCent(1 - rest)}`
  if (demand === 'pcaids') return `${opening}. PCAIDS has no outside good, so they were scaled to 100%.`
  if (outsideShare === undefined)
    return `${opening}, and the other ${inPerCent(rest)} is taken as the outside good.`
  return `${opening}, and were scaled to leave the outside share that was given.`
}
