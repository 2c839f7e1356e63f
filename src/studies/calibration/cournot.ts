import type { FirmRow, MarketModel } from '../../games/cournot/schema.ts'
import { FORMAT } from '../../input/fields.ts'
import { sumOf } from '../../maths/vector.ts'
import { checkFacts, type MarketFacts } from './facts.ts'
import {
  brief,
  type Identification,
  listOf,
  inPerCent,
  mistakeAt,
  type Observation,
  quantitiesOf,
  refuseAny,
  refuseSetting,
} from './observations.ts'

/** Quantities and margins that agree to this are the same but for rounding. */
const ROUNDING = 1e-9

export interface Plant extends Observation {
  quantity: number
  /** That of a fringe is 0, since each of its firms is small. */
  ownerShare: number
  atCapacity: boolean
}

export interface Calibration extends Identification {
  model: MarketModel
  /** The observed outputs. */
  point: number[]
  plants: Plant[]
  price: number
  /** In absolute value. */
  elasticity: { observed: number | null; fitted: number }
}

/** So that 30 does not show as 30.000000000000004. */
const tidy = (value: number) => Number(value.toPrecision(14))

/** The one that is given, or else the one that the table's rows share. */
function priceOf(observations: Observation[], given: number | undefined, notes: string[]): number {
  const prices = [...new Set(observations.flatMap(({ price }) => price ?? []))]
  if (given !== undefined) {
    if (prices.some((price) => price !== given))
      notes.push(`The table's prices are not used: all sell at ${given}.`)
    return given
  }
  if (prices.length === 0)
    refuseSetting('price', 'The price is missing.', 'Give the price that was observed.')
  if (prices.length > 1)
    refuseSetting(
      'price',
      'The prices differ, and Cournot firms sell at one price.',
      'Give that price, or let the firms set prices.',
    )
  checkFacts({ price: prices[0] })
  return prices[0]
}

/** At one price, revenue is in proportion to quantity. */
function inQuantities(observations: Observation[], price: number, notes: string[]): Observation[] {
  const has = (key: keyof Observation) => observations.some((row) => row[key] !== undefined)
  if (has('quantity') || has('share')) return observations
  if (has('revenue')) notes.push('Each quantity is the revenue divided by the price.')
  return observations.map((row) => ({
    ...row,
    quantity: row.revenue && row.revenue / price,
    share: row.revenueShare,
  }))
}

function checkConducts(rows: Observation[]): void {
  const conducts = new Map<string, number>()
  refuseAny(
    rows.flatMap((row) => {
      const { name, owner = name, conduct = 1 } = row
      if ((conducts.get(owner) ?? conducts.set(owner, conduct).get(owner)) === conduct) return []
      return mistakeAt(
        row,
        `Another row of ${owner} has another conduct.`,
        "Give all of an owner's rows the same.",
      )
    }),
  )
}

/** The owner's margin is this over the elasticity. */
const powerOf = ({ ownerShare, conduct = 1 }: Plant) => conduct * ownerShare

function plantsOf(rows: Observation[], quantities: number[]): Plant[] {
  // A fringe is no part of any owner.
  const observations = rows.map((row) =>
    row.isFringe ? { ...row, owner: undefined, conduct: undefined } : row,
  )
  checkConducts(observations)
  const total = sumOf(quantities, (quantity) => quantity)
  const sales = new Map<string, number>()
  observations.forEach(({ name, owner = name }, r) =>
    sales.set(owner, (sales.get(owner) ?? 0) + quantities[r]),
  )
  const plants = observations.map((plant, r): Plant => {
    const { name, owner = name, capacity = Infinity, isFringe } = plant
    if (isFringe)
      return { ...plant, quantity: quantities[r], ownerShare: 0, atCapacity: false, capacity: undefined }
    const atCapacity = quantities[r] >= capacity * (1 - ROUNDING)
    return { ...plant, quantity: quantities[r], ownerShare: (sales.get(owner) ?? 0) / total, atCapacity }
  })
  refuseAny(
    plants.flatMap((plant) => {
      const { quantity, capacity = Infinity } = plant
      if (quantity <= capacity * (1 + ROUNDING)) return []
      const cause = `The quantity, ${brief(quantity)}, is above the capacity, ${capacity}.`
      return mistakeAt(plant, cause, 'Correct one, and give both in the same unit.')
    }),
  )
  return plants.map((plant) => (plant.atCapacity ? { ...plant, quantity: plant.capacity ?? 0 } : plant))
}

/**
 * Least squares on margin = share / e. An elasticity counts as the margin 1/e of an owner of the whole market.
 * A plant at a bound does not meet that equation, so its margin says nothing of e.
 */
function fitElasticity(plants: Plant[], given: number | null): { fitted: number; count: number } {
  const telling = plants.filter(
    ({ margin, atCapacity, isFringe, conduct, quantity }) =>
      margin !== undefined && !atCapacity && !isFringe && conduct !== 0 && quantity > 0,
  )
  const moments = telling.map((plant) => ({ share: powerOf(plant), margin: plant.margin ?? 0 }))
  if (given !== null) moments.push({ share: 1, margin: 1 / given })
  if (moments.length === 0) {
    const known = plants.some(({ margin }) => margin !== undefined)
      ? 'The margin of a plant that is idle, at capacity or a fringe says nothing of demand.'
      : 'Nothing says how demand responds to price.'
    refuseSetting(
      'elasticity',
      `The data under-identify the model. ${known}`,
      'Give the elasticity, or the margin of one plant below capacity.',
    )
  }
  const fitted =
    sumOf(moments, ({ share }) => share ** 2) / sumOf(moments, ({ share, margin }) => share * margin)
  if (fitted === Infinity) {
    refuseAny([
      mistakeAt(
        telling[0],
        'A margin of 0 implies infinitely elastic demand.',
        'Give a margin above 0, or the elasticity.',
      ),
    ])
  }
  return { fitted: tidy(fitted), count: moments.length }
}

/** At capacity the margin is at least share / e, so without one of its own the cost is only bounded. */
function marginOf(plant: Plant, elasticity: number): number {
  const { atCapacity, isFringe, margin = 0 } = plant
  return Math.max(powerOf(plant) / elasticity, atCapacity || isFringe ? margin : 0)
}

function checkCosts(plants: Plant[], elasticity: number, isRising: boolean): void {
  refuseAny(
    plants.flatMap((plant) => {
      const margin = marginOf(plant, elasticity)
      if (margin > 1 + ROUNDING) {
        const cause = `The owner's share of ${inPerCent(plant.ownerShare)} and an elasticity of ${brief(elasticity)} imply a margin of ${brief(margin)}, and so a negative cost.`
        return mistakeAt(
          plant,
          cause,
          `The elasticity must be at least ${brief(powerOf(plant))}: check it, and the margins.`,
        )
      }
      if (!isRising || plant.quantity > 0) return []
      return mistakeAt(
        plant,
        'A plant whose marginal cost rises from zero is never idle.',
        'Leave it out, or choose constant costs.',
      )
    }),
  )
}

/** The plants that have the same constant cost as another of their owner's, which is then indifferent among them. */
function interchangeable(plants: Plant[], elasticity: number): Plant[] {
  const free = plants.filter(
    (plant) => !plant.isFringe && marginOf(plant, elasticity) <= powerOf(plant) / elasticity + ROUNDING,
  )
  const counts = new Map<string, number>()
  for (const { name, owner = name } of free) counts.set(owner, (counts.get(owner) ?? 0) + 1)
  return free.filter(({ name, owner = name }) => counts.get(owner) !== 1)
}

/** What the data leave open, or contradict. */
function caveatsOf(plants: Plant[], elasticity: number): string[] {
  const caveats: [Plant[], string][] = [
    [
      plants.filter(({ atCapacity, margin }) => atCapacity && margin === undefined),
      'At capacity and without a margin, the data give only an upper bound on cost, and the model uses that bound',
    ],
    [
      plants.filter(
        (plant) => plant.atCapacity && (plant.margin ?? 1) < powerOf(plant) / elasticity - ROUNDING,
      ),
      'The margin is too low for a plant that runs at capacity, and the model uses the least that fits',
    ],
    [
      plants.filter(({ isFringe }) => isFringe),
      'A fringe takes the price, keeps its observed output, and adds nothing to the HHI',
    ],
    [
      plants.filter(({ quantity, atCapacity }) => quantity === 0 && !atCapacity),
      'For an idle plant the data give only a lower bound on cost, and the model uses that bound',
    ],
  ]
  return caveats.filter(([among]) => among.length > 0).map(([among, text]) => `${text}: ${listOf(among)}.`)
}

/** The Cournot model whose equilibrium is the observed market. Throws an InputError if there is none. */
export function calibrate(name: string, rows: Observation[], facts: MarketFacts): Calibration {
  checkFacts(facts)
  const notes: string[] = []
  const price = priceOf(rows, facts.price, notes)
  const observations = inQuantities(rows, price, notes)
  const plants = plantsOf(observations, quantitiesOf(observations, facts.quantity, notes))
  const observed = facts.elasticity === undefined ? null : Math.abs(facts.elasticity)
  const { fitted: e, count } = fitElasticity(plants, observed)
  const isRising = facts.cost === 'rising'
  checkCosts(plants, e, isRising)
  notes.push(...caveatsOf(plants, e))
  const tied = isRising ? [] : interchangeable(plants, e)
  if (tied.length > 0)
    notes.push(
      `With constant costs only an owner's total is determined, and a solve may split it otherwise among ${listOf(tied)}. A merger starts from the observed split.`,
    )

  const total = sumOf(plants, ({ quantity }) => quantity)
  const [formula, parameters]: [string, Record<string, number>] =
    facts.demand === 'isoelastic'
      ? ['P0*(Q/Q0)^(-1/e)', { P0: price, Q0: tidy(total), e }]
      : ['a - b*Q', { a: tidy(price * (1 + 1 / e)), b: tidy(price / (e * total)) }]
  const firms = plants.map((plant): FirmRow => {
    const marginalCost = price * Math.max(0, 1 - marginOf(plant, e))
    return {
      name: plant.name,
      ...(plant.owner !== undefined && { owner: plant.owner }),
      parameters: {
        ...(isRising ? { d: tidy(marginalCost / plant.quantity) } : { c: tidy(marginalCost) }),
        ...(tied.length > 0 && { observed: tidy(plant.quantity) }),
      },
      ...(plant.capacity !== undefined && { max: plant.capacity }),
      ...((plant.conduct ?? 1) !== 1 && { conduct: plant.conduct }),
      ...(plant.isFringe && { fringe: true, min: tidy(plant.quantity), max: tidy(plant.quantity) }),
    }
  })

  const identification = count > 1 ? 'over' : 'exact'
  const headline = count > 1 ? 'Over-identified' : 'Exactly identified'
  const explanation = explain(count, observed !== null)
  const origin = `Calibrated to a price of ${price}, a quantity of ${brief(total)} and an elasticity of ${brief(e)}.`
  const model: MarketModel = {
    format: FORMAT,
    kind: 'market',
    name,
    notes: [origin, `${headline}.`, explanation, ...notes].join(' '),
    parameters,
    markets: [{ name: 'Market', price: formula }],
    cost: isRising ? 'd*q^2/2' : 'c*q',
    firms,
  }
  return {
    model,
    point: plants.map(({ quantity, isFringe }) => (isFringe ? tidy(quantity) : quantity)),
    plants,
    price,
    elasticity: { observed, fitted: e },
    identification,
    headline,
    explanation,
    notes,
  }
}

function explain(count: number, hasElasticity: boolean): string {
  if (count === 1)
    return `The ${hasElasticity ? 'elasticity' : 'one margin'} fixes demand, and leaves nothing with which to test the model.`
  const margins = count - Number(hasElasticity)
  const data = `${margins} margin${margins > 1 ? 's' : ''}${hasElasticity ? ' and the elasticity' : ''}`
  return `Demand has one free parameter, which is fitted to ${data} by least squares.`
}
