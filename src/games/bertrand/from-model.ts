import { ownerOf } from '../../input/fields.ts'
import { readMotives } from '../../input/moves.ts'
import { ModelReader, type Scope } from '../../input/reader.ts'
import { readCosts } from '../../input/row-cost.ts'
import { clamp } from '../../maths/scalar/bisect.ts'
import { costsOf, marginalCostAt } from './costs.ts'
import type { Demand } from './demand/demand.ts'
import { readDemand } from './demand/read.ts'
import type { Owner, PriceMarket, Product } from './market.ts'
import type { PriceModel, ProductRow } from './schema.ts'

export const VARIABLES = ['q', 'p']
const NO_WEIGHTS = new Map<number, number>()

type Terms = Pick<Product, 'kept' | 'unitTax' | 'minPrice' | 'maxPrice'> & { capacity?: number }

export function priceMarketOf(model: PriceModel): PriceMarket & { warnings: string[] } {
  const reader = new ModelReader(model, 'products', VARIABLES)
  reader.requireDistinctNames('products', model.products)
  const scopes = model.products.map((row, r) => reader.scope(row.parameters, r))
  const terms = model.products.map((row, r) => readTerms(reader, row, r, scopes[r]))
  const costs = readCosts(reader, {
    list: 'products',
    rows: model.products.map((row, r) =>
      terms[r].capacity === undefined ? row : { ...row, max: terms[r].capacity },
    ),
    scopes,
    shared: model,
    variable: 'q',
    floor: 0,
  })
  const demandOf = readDemand(reader, model, scopes)
  reader.finish()

  const { owners, ownerAt } = ownersOf(model.products)
  const products: Product[] = []
  costs.forEach((whole, r) => {
    if (!whole) return
    const { name, fringe: isFringe } = model.products[r]
    const { cost, idleCost, fixedCost } = costsOf(whole)
    const { kept, unitTax, minPrice, maxPrice } = terms[r]
    const owner = ownerAt[r]
    products.push({ name, owner, cost, idleCost, fixedCost, kept, unitTax, minPrice, maxPrice, isFringe })
  })
  const demand = demandOf(products)
  const motives = readAims(reader, model, owners, demand)
  reader.finish()
  return {
    products,
    owners,
    demand,
    motives,
    priceTakers: model.priceTakers,
    warnings: reader.warnings(),
    start: startOf(products, demand),
  }
}

/** In the order of their first products. */
function ownersOf(rows: ProductRow[]): { owners: Owner[]; ownerAt: number[] } {
  const owners: Owner[] = []
  const places = new Map<string, number>()
  const ownerAt = rows.map((row, r) => {
    const name = ownerOf(row)
    const place = places.get(name) ?? owners.length
    if (place < owners.length) owners[place].products.push(r)
    else {
      places.set(name, place)
      owners.push({ name, products: [r], weights: NO_WEIGHTS, consumerWeight: 0 })
    }
    return place
  })
  return { owners, ownerAt }
}

function readAims(
  reader: ModelReader,
  model: PriceModel,
  owners: Owner[],
  demand: Demand,
): PriceMarket['motives'] {
  if (!model.owners) return undefined
  const motives = readMotives(
    reader,
    model,
    owners.map(({ name }) => name),
  )
  for (const [owner, { weights, consumerWeight }] of motives) {
    if (owner >= 0) owners[owner] = { ...owners[owner], weights: new Map(weights), consumerWeight }
    if (owner < 0 || consumerWeight === 0 || demand.hasSurplus) continue
    reader.note(
      ['owners', model.owners.findIndex(({ name }) => name.trim() === owners[owner].name), 'consumerWeight'],
      'A weight on consumers needs a consumer surplus that is a formula of the prices.',
      'Use logit or CES demand, or linear or AIDS demand with symmetric slopes.',
    )
  }
  return motives
}

function readTerms(reader: ModelReader, row: ProductRow, r: number, scope: Scope): Terms {
  const read = (
    key: 'salesTax' | 'unitTax' | 'minPrice' | 'maxPrice' | 'capacity',
    otherwise: number,
  ): number => {
    const written = row[key]
    return written === undefined ? otherwise : reader.amount(written, ['products', r, key], scope)
  }
  const salesTax = read('salesTax', 0)
  const minPrice = read('minPrice', 0)
  const maxPrice = read('maxPrice', Infinity)
  const capacity = read('capacity', Infinity)
  const note = (key: string, cause: string, remedy: string): void =>
    reader.note(['products', r, key], cause, remedy)
  if (salesTax <= -1)
    note('salesTax', 'A subsidy cannot be the whole price.', 'Give a rate above -1: 0.2 is a tax of 20%.')
  if (minPrice < 0) note('minPrice', 'A price cannot be negative.', 'Give a lowest price of 0 or more.')
  else if (minPrice > maxPrice)
    note(
      'maxPrice',
      `The highest price, ${maxPrice}, is below the lowest, ${minPrice}.`,
      'Raise it, or lower the other.',
    )
  if (capacity <= 0)
    note('capacity', 'The capacity is not above zero.', 'Give a larger one, or remove the product.')
  const terms = { kept: 1 / (1 + salesTax), unitTax: read('unitTax', 0), minPrice, maxPrice }
  return capacity > 0 && capacity < Infinity ? { ...terms, capacity } : terms
}

/** From the cost of the first unit or, where that has no finite value, of a unit at the sales that ignoring it gives. */
function startOf(products: Product[], demand: Demand): Float64Array {
  const startAt = (quantities: Float64Array): { prices: Float64Array; isKnown: boolean } => {
    const breakEven = quantities.map(
      (q, j) => (marginalCostAt(products[j], q) + products[j].unitTax) / products[j].kept,
    )
    const isKnown = (cost: number): boolean => Math.abs(cost) < 1e40
    const prices = demand.startFrom(breakEven.map((cost) => (isKnown(cost) ? cost : 0)))
    return {
      prices: prices.map((price, j) => clamp(price, products[j].minPrice, products[j].maxPrice)),
      isKnown: breakEven.every(isKnown),
    }
  }
  const first = startAt(new Float64Array(products.length))
  return first.isKnown ? first.prices : startAt(demand.at(first.prices).quantities).prices
}
