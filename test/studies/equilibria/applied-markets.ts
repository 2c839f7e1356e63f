/** Seeded markets with many plants, regions or permits, as a model file in random units and as plain functions. */
import { drawsFrom, type Draw } from './random-markets.ts'

interface Plant {
  owner: number
  /** A formula of q, and the same as a function. */
  cost: [string, (q: number) => number]
  max?: number
  /** The cost of delivery to each market that it serves. */
  sells: Record<number, number>
  emits?: number
}

type Demand = [string, (totals: number[]) => number]

export interface Economy {
  demands: Demand[]
  plants: Plant[]
  permits?: number
  /** Every owner's profit has one peak. */
  isConvex?: boolean
}

const several = <Item>(count: number, make: (i: number) => Item): Item[] =>
  Array.from({ length: Math.floor(count) }, (_, i) => make(i))
const everywhere = (count: number, delivery: () => number) =>
  Object.fromEntries(several(count, (m) => [m, delivery()]))

const quadratic = (c: number, d: number, F = 0): Plant['cost'] => [
  `${c}*q + ${d}*q^2${F ? ` + if(q > 0, ${F}, 0)` : ''}`,
  (q) => c * q + d * q * q + (q > 0 ? F : 0),
]

function linear(draw: Draw, m = 0): Demand {
  const [a, b] = [draw(80, 140), draw(0.5, 1.6)]
  return [`${a} - ${b}*Q[M${m}]`, (Q) => a - b * Q[m]]
}

function curved(draw: Draw, m = 0): Demand {
  const [a, e, shape] = [draw(80, 140), draw(1.2, 2.5), draw(0, 4)]
  if (shape < 1) return [`40*(Q[M${m}]/50)^(-1/${e})`, (Q) => 40 * (Q[m] / 50) ** (-1 / e)]
  if (shape < 2) return [`${a}*exp(-Q[M${m}]/60)`, (Q) => a * Math.exp(-Q[m] / 60)]
  return linear(draw, m)
}

export const FAMILIES: Record<string, (draw: Draw) => Economy> = {
  'Twin plants'(draw) {
    const twin = { owner: 0, cost: quadratic(draw(5, 20), draw(0.2, 1.5), draw(10, 120)), sells: { 0: 0 } }
    const rivals = several(draw(1, 3), (i) => ({
      owner: i + 1,
      cost: quadratic(draw(15, 30), 0),
      sells: { 0: 0 },
    }))
    return { demands: [curved(draw)], plants: [...several(draw(6, 15.99), () => twin), ...rivals] }
  },
  'Price caps'(draw) {
    const demands = several(draw(2, 3.3), (m): Demand => {
      const [cap, [formula, at]] = [draw(45, 70), linear(draw, m)]
      return [`min(${cap}, ${formula})`, (Q) => Math.min(cap, at(Q))]
    })
    const hasDelivery = draw(0, 1) < 0.5
    const plants = several(draw(2, 4.99), (owner) => ({
      owner,
      cost: quadratic(draw(10, 30), draw(0, 1) < 0.15 ? 0 : draw(0.05, 0.5)),
      sells: everywhere(demands.length, () => (hasDelivery ? draw(0, 6) : 0)),
      ...(draw(0, 1) < 0.2 && { max: draw(20, 60) }),
    }))
    return { demands, plants, isConvex: true }
  },
  'Logit brands'(draw) {
    const [count, own, alpha] = [Math.floor(draw(3, 5.2)), draw(0, 1) < 0.85 ? 2 : 3, draw(0.05, 0.15)]
    const outside = `100 - ${several(count, (m) => `Q[M${m}]`).join(' - ')}`
    const demands = several(count, (m): Demand => {
      const quality = draw(1.5, 4.5)
      const at = (Q: number[]) =>
        (quality - Math.log(Q[m] / Q.reduce((left, sold) => left - sold, 100))) / alpha
      return [`(${quality} - ln(Q[M${m}]/(${outside})))/${alpha}`, at]
    })
    const plants = several(count, (m) => ({
      owner: Math.max(0, m + 1 - own),
      cost: quadratic(draw(10, 25), 0),
      sells: { [m]: 0 },
    }))
    return { demands, plants, isConvex: true }
  },
  'Power plants'(draw) {
    const plant = (owner: number) => ({
      owner,
      cost: quadratic(draw(5, 45), draw(0, 0.3), draw(20, 250)),
      max: draw(5, 25),
      sells: { 0: 0 },
    })
    return {
      demands: [curved(draw)],
      plants: several(draw(2, 3.99), (owner) => several(draw(2, 5.2), () => plant(owner))).flat(),
    }
  },
  Freight(draw) {
    const plants = several(draw(2, 3.99), (owner): Plant => {
      const [c, k, power] = [draw(5, 20), draw(20, 100), draw(0.4, 0.8)]
      return {
        owner,
        cost: [`${c}*q + ${k}*q^${power}`, (q) => c * q + k * q ** power],
        sells: everywhere(2, () => draw(0, 12)),
      }
    })
    return { demands: several(2, (m) => linear(draw, m)), plants }
  },
  Permits(draw) {
    const hasFixedCosts = draw(0, 1) < 0.4
    const plants = several(draw(2, 5.5), (i) => ({
      owner: i % 3,
      cost: quadratic(draw(5, 30), draw(0.05, 0.5), hasFixedCosts ? draw(10, 150) : 0),
      sells: { 0: 0 },
      emits: draw(0.3, 1.5),
    }))
    return { demands: [curved(draw)], plants, permits: draw(15, 70), isConvex: !hasFixedCosts }
  },
  'Convex regions'(draw) {
    const demands = several(draw(1, 3.5), (m) => curved(draw, m))
    const plants = several(draw(2, 5.5), (i) => ({
      owner: i % 3,
      cost: quadratic(draw(5, 30), draw(0.02, 0.5)),
      sells: everywhere(demands.length, () => draw(0, 8)),
    }))
    return { demands, plants, isConvex: true }
  },
}

/** The same market with output counted `quantity` times as large, and money `money` times. */
export function inUnits(model, quantity: number, money: number) {
  const perUnit = money / quantity
  const each = (record, change) =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]))
  return {
    ...model,
    markets: model.markets.map((market) => ({
      ...market,
      price: `${perUnit}*(${market.price.replace(/Q(\[\w+\])?/g, `($&/${quantity})`)})`,
      unitTax: (market.unitTax ?? 0) * perUnit,
    })),
    firms: model.firms.map((firm) => ({
      ...firm,
      cost: `${money}*(${firm.cost.replace(/\bq\b/g, `(q/${quantity})`)})`,
      ...(firm.min !== undefined && { min: firm.min * quantity }),
      ...(firm.max !== undefined && { max: firm.max * quantity }),
      ...(firm.sells && { sells: each(firm.sells, (delivery) => delivery * perUnit) }),
    })),
    ...(model.constraints && {
      constraints: model.constraints.map((each) => ({ ...each, limit: each.limit * quantity })),
    }),
  }
}

export function appliedMarket(family: string, seed: number) {
  const draw = drawsFrom(seed)
  const economy = FAMILIES[family](draw)
  const [quantity, money] = [
    Number((10 ** draw(-3, 6)).toPrecision(2)),
    Number((10 ** draw(-3, 6)).toPrecision(2)),
  ]
  const model = {
    format: 1,
    kind: 'market',
    name: `${family} ${seed}`,
    markets: economy.demands.map(([price], m) => ({ name: `M${m}`, price })),
    firms: economy.plants.map(({ owner, cost: [cost], max, sells, emits }, i) => ({
      name: `P${i}`,
      owner: `O${owner}`,
      cost,
      sells: Object.fromEntries(Object.entries(sells).map(([m, delivery]) => [`M${m}`, delivery])),
      ...(max && { max }),
      ...(emits && { parameters: { emits } }),
    })),
    ...(economy.permits && { constraints: [{ name: 'Permits', perUnit: 'emits', limit: economy.permits }] }),
  }
  return { economy, quantity, model: inUnits(model, quantity, money) }
}
