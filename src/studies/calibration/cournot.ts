import type { FirmRow, MarketModel } from '../../games/cournot/schema.ts'
import { FORMAT } from '../../input/fields.ts'
import { sumOf } from '../../maths/vector.ts'
import {
  brief,
  inPerCent,
  mistakeAt,
  type Observation,
  quantitiesOf,
  refuseAny,
  refuseSetting,
} from './observations.ts'

/** Quantities and margins that agree to this are the same but for rounding. */
const ROUNDING = 1e-9

/** What is known of the market as a whole, and the forms to fit. */
export interface MarketFacts {
  price?: number
  /** Of demand, with either sign. */
  elasticity?: number
  /** The total, where the table has only shares. */
  quantity?: number
  demand?: 'linear' | 'isoelastic'
  cost?: 'constant' | 'rising'
}

export interface Plant extends Observation {
  quantity: number
  /** That of a fringe is 0, since each of its firms is small. */
  ownerShare: number
  atCapacity: boolean
}

export interface Calibration {
  model: MarketModel
  plants: Plant[]
  price: number
  /** In absolute value. */
  elasticity: { observed: number | null; fitted: number }
  /** With less than `exact` there is no model. */
  identification: 'exact' | 'over'
  /** The same in words: "Over-identified", and why. */
  headline: string
  explanation: string
  notes: string[]
}

/** So that 30 does not show as 30.000000000000004. */
const tidy = (value: number) => Number(value.toPrecision(14))

function checkFacts({ price, elasticity, quantity }: MarketFacts): number {
  if (price === undefined)
    refuseSetting('price', 'The price is missing.', 'Give the price that was observed.')
  for (const [key, value = 1] of Object.entries({ price, quantity })) {
    if (!(value > 0 && value < Infinity))
      refuseSetting(key, `The ${key} is not a number above 0.`, 'Write it like 1250.5.')
  }
  if (elasticity !== undefined && !(Math.abs(elasticity) > 0 && Number.isFinite(elasticity))) {
    refuseSetting('elasticity', 'The elasticity is 0, or not a number.', 'Write it like 1.2 or -1.2.')
  }
  return price
}

function plantsOf(observations: Observation[], quantities: number[]): Plant[] {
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
    ({ margin, atCapacity, isFringe, quantity }) =>
      margin !== undefined && !atCapacity && !isFringe && quantity > 0,
  )
  const moments = telling.map(({ ownerShare, margin = 0 }) => ({ share: ownerShare, margin }))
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
function marginOf({ ownerShare, atCapacity, isFringe, margin = 0 }: Plant, elasticity: number): number {
  return Math.max(ownerShare / elasticity, atCapacity || isFringe ? margin : 0)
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
          `The elasticity must be at least ${brief(plant.ownerShare)}: check it, and the margins.`,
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

function listOf(plants: Plant[]): string {
  const names = plants.slice(0, 4).map(({ name }) => name)
  return new Intl.ListFormat('en-GB').format(
    plants.length > 4 ? [...names, `${plants.length - 4} more`] : names,
  )
}

/** The plants that have the same constant cost as another of their owner's, which is then indifferent among them. */
function interchangeable(plants: Plant[], elasticity: number): Plant[] {
  const free = plants.filter(
    (plant) => !plant.isFringe && marginOf(plant, elasticity) <= plant.ownerShare / elasticity + ROUNDING,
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
        ({ atCapacity, margin = 1, ownerShare }) => atCapacity && margin < ownerShare / elasticity - ROUNDING,
      ),
      'The margin is too low for a plant that runs at capacity, and the model uses the least that fits',
    ],
    [
      plants.filter(({ quantity, atCapacity }) => quantity === 0 && !atCapacity),
      'For an idle plant the data give only a lower bound on cost, and the model uses that bound',
    ],
  ]
  return caveats.filter(([among]) => among.length > 0).map(([among, text]) => `${text}: ${listOf(among)}.`)
}

/** The Cournot model whose equilibrium is the observed market. Throws an InputError if there is none. */
export function calibrate(name: string, observations: Observation[], facts: MarketFacts): Calibration {
  const price = checkFacts(facts)
  const notes: string[] = []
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
