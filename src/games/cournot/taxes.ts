import type { ModelReader, Scope } from '../../input/reader.ts'
import { plus, substitute } from '../../maths/formula/build.ts'
import { variable } from '../../maths/formula/tree.ts'
import { marketOf } from './demand.ts'
import type { Sale, Structure, Taxes } from './industry.ts'
import type { MarketModel } from './schema.ts'

const MOST_RATES = 50
const KEYS = ['unitTax', 'salesTax'] as const

/**
 * Reads each market's taxes with the parameters of each row that sells there, and gives the part that all its sellers
 * share. A seller that pays otherwise keeps its own in `taxes`, and its unit tax joins its charge for delivery.
 */
export function readTaxes(
  reader: ModelReader,
  model: MarketModel,
  sales: Sale[],
  scopeOf: (sale: number) => Scope,
): Taxes[] {
  return model.markets.map((market, m) => {
    const path = ['markets', m]
    const sellers = KEYS.some((key) => typeof market[key] === 'string')
      ? [...sales.keys()].filter((i) => sales[i].market === m)
      : []
    const [unit, rate] = KEYS.map((key) => {
      const written = market[key] ?? 0
      const scopes =
        typeof written === 'string' && sellers.length > 0 ? sellers.map(scopeOf) : [reader.modelScope]
      const values = scopes.map((scope) => reader.amount(written, [...path, key], scope))
      const shared = values.every((value) => Object.is(value, values[0])) ? values[0] : 0
      return { values, shared, differs: values.some((value) => !Object.is(value, shared)) }
    })
    if (rate.values.some((value) => value <= -1)) {
      const remedy = 'Give a rate above -1: 0.2 is a tax of 20%.'
      reader.note([...path, 'salesTax'], 'A subsidy cannot be the whole price.', remedy)
    }
    if (new Set(rate.values).size > MOST_RATES)
      reader.note([...path, 'salesTax'], `The firms pay over ${MOST_RATES} different rates.`, 'Group them.')
    if (unit.differs || rate.differs) {
      sellers.forEach((i, k) => {
        const [unitTax, salesTax] = [unit, rate].map(({ values }) => values.at(k) ?? values[0])
        sales[i].taxes = { unitTax, salesTax }
        sales[i].delivery += unitTax - unit.shared
      })
    }
    return { unitTax: unit.shared, salesTax: rate.shared }
  })
}

/**
 * Methods and verdicts know one net price a market. So a market whose sellers pay several rates of sales tax is split
 * into a part for each rate, and every price reads the sum of the parts. Null if no market needs that.
 */
export function splitByRate(structure: Structure): Structure | null {
  const { markets, sales } = structure
  if (sales.every(({ market, taxes }) => !taxes || taxes.salesTax === markets[market].salesTax)) return null
  const rateOf = ({ market, taxes }: Sale) => (taxes ?? markets[market]).salesTax
  const parts = markets.flatMap((market, m) => {
    const rates = new Set(sales.filter((sale) => sale.market === m).map(rateOf))
    return [...(rates.size > 0 ? rates : [market.salesTax])].map((salesTax) => ({ m, salesTax }))
  })
  const totalOf = (m: number) => parts.flatMap((part, k) => (part.m === m ? variable(k) : [])).reduce(plus)
  return {
    ...structure,
    markets: parts.map(({ m, salesTax }) => {
      const { name, price, unitTax } = markets[m]
      return marketOf(name, substitute(price, totalOf), { unitTax, salesTax }, parts.length)
    }),
    sales: sales.map((sale) => ({
      ...sale,
      market: parts.findIndex(({ m, salesTax }) => m === sale.market && salesTax === rateOf(sale)),
    })),
  }
}
