import { operatorAt, totalOf, type Term } from '../inequality/inequality.ts'
import { sumOf } from '../inequality/vector.ts'
import { membersOf } from '../verification/programme.ts'
import { finiteOrNull, movesOf, type Reply } from '../verification/verdict.ts'
import { hasCrossEffects, ownSlope } from './demand.ts'
import type { Industry } from './industry.ts'
import type { FirmOutcome, MarketOutcome, Outcomes, OwnerOutcome } from './outcomes.ts'
import type { Standing } from './standing.ts'
import { consumerSurplus, hasSymmetricEffects } from './surplus.ts'

/** Who sells, earns and pays what at a point. */
export function outcomesAt(industry: Industry, standing: Standing, replies: Reply[]): Outcomes {
  const { markets, owners, terms } = industry
  const books = new Books(industry, standing)
  const all = [...markets.keys()]
  const surpluses = all.map((m) =>
    hasCrossEffects(markets, m) ? NaN : consumerSurplus(markets, standing.totals, [m]),
  )
  const consumers = !all.some((m) => hasCrossEffects(markets, m))
    ? sumOf(surpluses, (surplus) => surplus)
    : hasSymmetricEffects(markets, standing.totals)
      ? consumerSurplus(markets, standing.totals, all)
      : NaN
  const marketOutcomes = all.map((m) => books.market(m, surpluses[m]))
  const firms = new Map(terms.map((plant) => [plant, books.firm(plant)]))
  const producers = books.accounts(terms).profit ?? NaN
  return {
    ...surplusOf(consumers),
    producerSurplus: finiteOrNull(producers),
    welfare: finiteOrNull(
      consumers + producers + sumOf(marketOutcomes, ({ taxRevenue }) => taxRevenue ?? NaN),
    ),
    markets: marketOutcomes,
    firms: [...firms.values()],
    owners: owners.map(({ name, plants }, o): OwnerOutcome => {
      const reply = replies.at(o)
      const own = plants.flatMap((plant) => firms.get(plant) ?? [])
      return {
        name,
        ...books.accounts(plants),
        marginalCost: averageOf(own, 'marginalCost'),
        lernerIndex: averageOf(own, 'lernerIndex'),
        bestReply: reply ? movesOf(reply) : [],
        gain: finiteOrNull(reply?.improvement.bound ?? NaN),
      }
    }),
  }
}

function surplusOf(surplus: number): Pick<Outcomes, 'consumerSurplus' | 'surplusIs'> {
  if (Number.isFinite(surplus)) return { consumerSurplus: surplus }
  return { consumerSurplus: null, surplusIs: surplus === Infinity ? 'infinite' : 'undefined' }
}

function averageOf(plants: FirmOutcome[], key: 'marginalCost' | 'lernerIndex'): number | null {
  if (plants.length === 1) return plants[0][key]
  const weighted = sumOf(plants, (plant) => plant.output && plant.output * (plant[key] ?? NaN))
  return finiteOrNull(weighted / sumOf(plants, ({ output }) => output))
}

class Books {
  private readonly industry: Industry
  private readonly standing: Standing
  private readonly netPrices: number[]
  /** T: minus the marginal revenue. */
  private readonly slope: Float64Array
  private readonly output: number

  constructor(industry: Industry, standing: Standing) {
    this.industry = industry
    this.standing = standing
    this.netPrices = industry.markets.map((market) => market.netAt(standing.totals))
    this.slope = operatorAt(industry, standing.point)
    this.output = sumOf(standing.totals, (total) => total)
  }

  market(m: number, surplus: number): MarketOutcome {
    const { markets, sales, owners } = this.industry
    const { point, totals } = this.standing
    const [price, quantity] = [markets[m].priceAt(totals), totals[m]]
    const byOwner = new Float64Array(owners.length)
    sales.forEach(({ market, owner }, i) => (byOwner[owner] += market === m ? point[i] : 0))
    const isTaxed = markets[m].unitTax !== 0 || markets[m].salesTax !== 0
    return {
      name: markets[m].name,
      price: finiteOrNull(price),
      quantity,
      hhi: finiteOrNull(sumOf(byOwner, (sold) => ((100 * sold) / quantity) ** 2)),
      elasticity: finiteOrNull(price / (quantity * ownSlope(markets, m, totals))),
      ...surplusOf(surplus),
      taxRevenue: isTaxed && quantity !== 0 ? finiteOrNull(quantity * (price - this.netPrices[m])) : 0,
    }
  }

  accounts(plants: Term[]): Pick<FirmOutcome, 'output' | 'share' | 'revenue' | 'cost' | 'profit'> {
    const { point } = this.standing
    const output = sumOf(plants, (plant) => totalOf(plant, point))
    const revenue = sumOf(plants, (plant) =>
      this.valued(plant, (i) => this.netPrices[this.industry.sales[i].market]),
    )
    const cost = sumOf(
      plants,
      (plant) =>
        plant.cost.at(totalOf(plant, point)) + this.valued(plant, (i) => this.industry.sales[i].delivery),
    )
    return {
      output,
      share: finiteOrNull(output / this.output),
      revenue: finiteOrNull(revenue),
      cost: finiteOrNull(cost),
      profit: finiteOrNull(revenue - cost),
    }
  }

  firm(plant: Term): FirmOutcome {
    const { markets, sales, owners, constraints } = this.industry
    const { point, shadowPrices } = this.standing
    const accounts = this.accounts([plant])
    const { output } = accounts
    const marginalCost = plant.cost.marginalAt(output)
    const received = this.valued(plant, (i) => this.netPrices[sales[i].market] - sales[i].delivery) / output
    const binding = output >= plant.cost.hi ? 'max' : output <= plant.cost.lo ? 'min' : null
    const marginalProfit = (i: number): number =>
      -this.slope[i] -
      marginalCost -
      sumOf(constraints, ({ coefficients }, k) => shadowPrices[k] * coefficients[i])
    return {
      name: plant.name,
      owner: owners[sales[plant.first].owner].name,
      ...accounts,
      marginalCost: finiteOrNull(marginalCost),
      lernerIndex: finiteOrNull((received - marginalCost) / received),
      binding,
      capacityValue:
        binding === 'max' ? finiteOrNull(Math.max(0, ...membersOf(plant).map(marginalProfit))) : 0,
      sales: membersOf(plant).map((i) => ({ market: markets[sales[i].market].name, quantity: point[i] })),
    }
  }

  /** Zero sales are worth nothing, whatever the price. */
  private valued(plant: Term, perUnit: (variable: number) => number): number {
    const { point } = this.standing
    return sumOf(membersOf(plant), (i) => point[i] && point[i] * perUnit(i))
  }
}
