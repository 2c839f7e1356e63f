import { sumOf, finiteOrNull } from '../../../maths/vector.ts'
import { operatorAt, totalOf, type Term } from '../../../methods/problem/inequality.ts'
import { formatBriefly } from '../../../report/numbers.ts'
import type { Reply } from '../../../verdict/finding.ts'
import { membersOf } from '../../../verdict/programme.ts'
import { modifiedHhiOf } from '../../assess.ts'
import { ownerAccounts } from '../../owner-accounts.ts'
import { hasCrossEffects, ownSlope } from '../demand.ts'
import type { Industry, Sale } from '../industry.ts'
import type { Situation } from '../situation.ts'
import type { FirmOutcome, MarketOutcome, Outcomes } from './outcomes.ts'
import { consumerSurplus, hasSymmetricEffects, hasProvedSymmetry } from './surplus.ts'

/** Who sells, earns and pays what at a point. */
export function outcomesAt(industry: Industry, situation: Situation, replies: Reply[]): Outcomes {
  const { markets, owners, terms, sales } = industry
  const books = new Books(industry, situation)
  const all = [...markets.keys()]
  const surpluses = all.map((m) =>
    hasCrossEffects(markets, m) ? NaN : consumerSurplus(markets, situation.totals, [m]),
  )
  const consumers = !all.some((m) => hasCrossEffects(markets, m))
    ? sumOf(surpluses, (surplus) => surplus)
    : hasSymmetricEffects(markets, situation.totals)
      ? consumerSurplus(markets, situation.totals, all)
      : NaN
  const marketOutcomes = all.map((m) => books.market(m, surpluses[m]))
  const firms = terms.map((plant) => books.firm(plant))
  const byOwner = new Array<FirmOutcome[] | undefined>(owners.length)
  terms.forEach(({ first }, t) => {
    const { owner } = sales[first]
    if (!byOwner[owner]?.push(firms[t])) byOwner[owner] = [firms[t]]
  })
  const producers = sumOf(firms, ({ profit }) => profit ?? NaN)
  return {
    ...surplusOf(consumers),
    producerSurplus: finiteOrNull(producers),
    welfare: finiteOrNull(
      consumers + producers + sumOf(marketOutcomes, ({ taxRevenue }) => taxRevenue ?? NaN),
    ),
    markets: marketOutcomes,
    firms,
    owners: owners.map(({ name }, o) => ownerAccounts(name, byOwner[o] ?? [], outputOf, replies.at(o))),
  }
}

const outputOf = ({ output }: FirmOutcome): number => output

function surplusOf(surplus: number): Pick<Outcomes, 'consumerSurplus' | 'surplusIs'> {
  if (Number.isFinite(surplus)) return { consumerSurplus: surplus }
  return { consumerSurplus: null, surplusIs: surplus === Infinity ? 'infinite' : 'undefined' }
}

class Books {
  private readonly industry: Industry
  private readonly situation: Situation
  private readonly prices: number[]
  /** T: minus the marginal revenue. */
  private readonly slope: Float64Array
  private readonly output: number

  constructor(industry: Industry, situation: Situation) {
    this.industry = industry
    this.situation = situation
    this.prices = industry.markets.map((market) => market.priceAt(situation.totals))
    this.slope = operatorAt(industry, situation.point)
    this.output = sumOf(situation.totals, (total) => total)
  }

  /** What the seller receives a unit. */
  private netPrice({ market, taxes = this.industry.markets[market] }: Sale): number {
    return this.prices[market] / (1 + taxes.salesTax) - taxes.unitTax
  }

  market(m: number, surplus: number): MarketOutcome {
    const { markets, sales, owners } = this.industry
    const { point, totals } = this.situation
    const [price, quantity] = [markets[m].priceAt(totals), totals[m]]
    const byOwner = new Float64Array(owners.length)
    let taxRevenue = 0
    sales.forEach((sale, i) => {
      if (sale.market !== m || point[i] === 0) return
      // The firms of a fringe are too small to count in the HHI.
      if (!owners[sale.owner].isFringe) byOwner[sale.owner] += point[i]
      const { unitTax, salesTax } = sale.taxes ?? markets[m]
      if (unitTax !== 0 || salesTax !== 0) taxRevenue += point[i] * (price - this.netPrice(sale))
    })
    const hhi = finiteOrNull(sumOf(byOwner, (sold) => ((100 * sold) / quantity) ** 2))
    const { motives } = this.industry
    return {
      name: markets[m].name,
      price: finiteOrNull(price),
      quantity,
      hhi,
      ...(motives &&
        modifiedHhiOf(
          hhi,
          byOwner.map((sold) => sold / quantity),
          motives,
        )),
      elasticity: finiteOrNull(price / (quantity * ownSlope(markets, m, totals))),
      ...surplusOf(surplus),
      taxRevenue: finiteOrNull(taxRevenue),
    }
  }

  firm(plant: Term): FirmOutcome {
    const { markets, sales, owners } = this.industry
    const { point } = this.situation
    const { name, cost, first, count } = plant
    const output = totalOf(plant, point)
    const sold = new Array<FirmOutcome['sales'][0]>(count)
    let revenue = 0
    let delivery = 0
    for (let i = first; i < first + count; i++) {
      sold[i - first] = { market: markets[sales[i].market].name, quantity: point[i] }
      // Zero sales are worth nothing, whatever the price.
      if (point[i] !== 0) revenue += point[i] * this.netPrice(sales[i])
      const { market, taxes = markets[market] } = sales[i]
      delivery += point[i] * (sales[i].delivery - (taxes.unitTax - markets[market].unitTax))
    }
    const spending = cost.at(output) + delivery
    const marginalCost = cost.marginalAt(output)
    const received = (revenue - delivery) / output
    const binding = output >= cost.hi ? 'max' : output <= cost.lo ? 'min' : null
    return {
      name,
      owner: owners[sales[first].owner].name,
      output,
      share: finiteOrNull(output / this.output),
      revenue: finiteOrNull(revenue),
      cost: finiteOrNull(spending),
      profit: finiteOrNull(revenue - spending),
      marginalCost: finiteOrNull(marginalCost),
      lernerIndex: finiteOrNull((received - marginalCost) / received),
      binding,
      capacityValue: binding === 'max' ? finiteOrNull(Math.max(0, this.bestMargin(plant) - marginalCost)) : 0,
      sales: sold,
      ...(owners[sales[first].owner].isFringe && { fringe: true }),
    }
  }

  /** The marginal revenue in the plant's best market, net of shadow prices. */
  private bestMargin(plant: Term): number {
    const { shadowPrices } = this.situation
    const charge = (i: number): number =>
      sumOf(this.industry.constraints, ({ coefficients }, k) => shadowPrices[k] * coefficients[i])
    return Math.max(...membersOf(plant).map((i) => -this.slope[i] - charge(i)))
  }
}

export function demandWarnings({ markets }: Industry, { totals }: Situation): string[] {
  const isAssumed = markets.length > 1 && hasSymmetricEffects(markets, totals) && !hasProvedSymmetry(markets)
  const ofMarkets = markets.flatMap((market, m) => {
    const where = markets.length > 1 ? ` in ${market.name}` : ''
    const price = market.priceAt(totals)
    return [
      ...(price < 0
        ? [`The price${where} is negative (${formatBriefly(price)}): sellers pay buyers to take the good.`]
        : []),
      ...(ownSlope(markets, m, totals) > 0
        ? [`Demand${where} slopes upward here: more output raises the price.`]
        : []),
    ]
  })
  const assumption =
    'Consumer surplus needs symmetric cross effects. They are so at the points tried, which is no proof.'
  return isAssumed ? [...ofMarkets, assumption] : ofMarkets
}
