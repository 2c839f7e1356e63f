import type { PriceModel, ProductRow } from '../../../games/bertrand/schema.ts'
import { FORMAT } from '../../../input/fields.ts'
import { LIMITS, withCommas } from '../../../input/limits.ts'
import { checkFacts, DEMAND_WORDS, type MarketFacts } from '../facts.ts'
import {
  brief,
  type Identification,
  inPerCent,
  listOf,
  type Observation,
  refuseSetting,
} from '../observations.ts'
import { aidsDemand, choiceDemand, linearDemand } from './demands.ts'
import { estimate, type Estimation, momentsOf } from './estimate.ts'
import { type Measure, observedMarket, type Product } from './products.ts'
import { choiceSystem, type Estimates, meanPriceOf, nestsOf, proportionalSystem } from './systems.ts'

const LIST = new Intl.ListFormat('en-GB')

/** A figure of the whole market: as it was given, if it was, and as the model has it. */
export type Figure = [label: string, given: number | null, fitted: number]

export interface PriceCalibration extends Identification {
  model: PriceModel
  /** The observed prices. */
  point: number[]
  products: Product[]
  sharesOf: Measure
  figures: Figure[]
  nesting: number
}

/** Without a column of nests, a nesting sets all the products against the outside good. */
function withNests(products: Product[], { demand, nesting }: MarketFacts, notes: string[]): Product[] {
  const hasColumn = products.some(({ nest }) => nest !== undefined)
  if (demand === 'pcaids' && hasColumn)
    notes.push('PCAIDS diverts sales in proportion to shares, so the nests are not used.')
  if (hasColumn || !nesting || demand === 'pcaids') return products
  notes.push('The table has no nests, so all its products are taken as one.')
  return products.map((product) => ({ ...product, nest: 'All' }))
}

function knownOf(
  products: Product[],
  outsideShare: number | undefined,
  facts: MarketFacts,
): Partial<Estimates> {
  if (facts.demand === 'pcaids') return { outsideShare: 0, nesting: 0 }
  const { priceSensitivity, substitution, nesting } = facts
  const response =
    facts.demand === 'ces'
      ? substitution && substitution - 1
      : priceSensitivity && Math.abs(priceSensitivity) * meanPriceOf(products)
  const hasNests = new Set(nestsOf(products)).size < products.length
  return { response, outsideShare, nesting: nesting ?? (hasNests ? undefined : 0) }
}

function checkSuits(
  products: Product[],
  outsideShare: number | undefined,
  { demand, elasticity }: MarketFacts,
): void {
  if ((demand === 'linear' || demand === 'pcaids') && products.length > LIMITS.model.relatedProducts) {
    const cause = `This demand takes ${withCommas(LIMITS.model.relatedProducts)} products at most.`
    refuseSetting('demand', cause, 'Group the smallest, or choose logit or CES.')
  }
  const owners = new Set(products.map(({ name, owner = name }) => owner))
  if (demand === 'pcaids' && products.length < 2)
    refuseSetting('demand', 'PCAIDS needs two products or more.', 'Choose logit or CES.')
  if (demand === 'pcaids') return
  if (outsideShare === 0 && owners.size === 1)
    refuseSetting(
      'outsideShare',
      'With one owner and no outside good, no price would be too high.',
      'Give a share above 0.',
    )
  if (elasticity === undefined) return
  if (demand === 'ces' && Math.abs(elasticity) < 1)
    refuseSetting(
      'elasticity',
      "Under CES demand the market's elasticity is 1 or more.",
      'Leave it out, or choose another demand.',
    )
  if (demand !== 'ces' && outsideShare === 0)
    refuseSetting(
      'elasticity',
      "Without an outside good the market's total cannot fall.",
      'Leave it out, or give an outside share above 0.',
    )
}

function identificationOf({ unknowns, moments }: Estimation, demand: string): Omit<Identification, 'notes'> {
  const data = (['margin', 'own elasticity', 'elasticity'] as const).flatMap((kind) => {
    const count = moments.filter((moment) => moment.kind === kind).length
    if (kind === 'elasticity') return count > 0 ? "the market's elasticity" : []
    return count > 1 ? `${count} ${kind.replace(/y$/, 'ie')}s` : count > 0 ? `one ${kind}` : []
  })
  const words = {
    response:
      demand === 'ces' ? 'the substitution' : demand === 'pcaids' ? 'the slopes' : 'the price sensitivity',
    outsideShare: 'the outside share',
    nesting: 'the nesting',
  }
  const [figures, sought] = [LIST.format(data), LIST.format(unknowns.map((key) => words[key]))]
  if (moments.length > unknowns.length) {
    const explanation = sought
      ? `Least squares on ${figures} gives ${sought}.`
      : `Demand is as given, and is tested against ${figures}.`
    return { identification: 'over', headline: 'Over-identified', explanation }
  }
  const source = sought ? `The fit takes ${sought} from ${figures}` : 'Demand is as given'
  return {
    identification: 'exact',
    headline: 'Exactly identified',
    explanation: `${source}, which leaves nothing with which to test the model.`,
  }
}

/** A price that is held, or sales at capacity, meet no first-order condition, so the row's own margin gives its cost. */
function marginOf({ margin, isFringe, atCapacity }: Product, implied: number): number {
  return isFringe ? (margin ?? implied) : atCapacity ? Math.max(implied, margin ?? 0) : implied
}

function caveatsOf(products: Product[], costs: number[]): string[] {
  const negative = products.flatMap(({ name }, j) =>
    costs[j] < 0
      ? `The implied marginal cost of ${name} is negative (${brief(costs[j])}): demand is too inelastic for its price.`
      : [],
  )
  const bounded = products.filter(({ atCapacity, margin }) => atCapacity && margin === undefined)
  const conducts = products.filter(({ conduct = 1, isFringe }) => conduct !== 1 && !isFringe)
  return [
    ...(negative.length > 12
      ? [
          `The implied marginal cost is negative for ${products
            .filter((_, j) => costs[j] < 0)
            .map(({ name }) => name)
            .join(', ')}.`,
        ]
      : negative),
    ...(bounded.length > 0
      ? [
          `At capacity and without a margin, the data give only an upper bound on cost, and the model uses that bound: ${listOf(bounded)}.`,
        ]
      : []),
    ...(conducts.length > 0
      ? [`Firms that set prices have no conduct, so it is not used for ${listOf(conducts)}.`]
      : []),
  ]
}

/** The model of price competition whose equilibrium is the observed market. Throws an InputError if the data give none. */
export function calibratePrices(
  name: string,
  observations: Observation[],
  facts: MarketFacts,
): PriceCalibration {
  checkFacts(facts)
  const { demand = 'linear' } = facts
  const notes: string[] = []
  const sharesOf = demand === 'ces' || demand === 'pcaids' ? 'revenue' : 'quantity'
  const observed = observedMarket(observations, sharesOf, facts, notes)
  const products = withNests(observed.products, facts, notes)
  checkSuits(products, observed.outsideShare, facts)

  const given = facts.elasticity && Math.abs(facts.elasticity)
  const isAids = demand === 'pcaids'
  if (isAids && !given) notes.push("The market's elasticity is taken as 1.")
  const system = isAids ? proportionalSystem(products, given ?? 1) : choiceSystem(products, demand === 'ces')
  const known = knownOf(products, observed.outsideShare, facts)
  const estimation = estimate(
    system,
    momentsOf(products, isAids ? undefined : given),
    known,
    DEMAND_WORDS[demand],
  )
  const { estimates } = estimation
  const implied = system(estimates)
  const costs = products.map((product, j) => product.price * (1 - marginOf(product, implied.margins[j])))
  notes.push(...estimation.notes, ...caveatsOf(products, costs))

  const written = isAids
    ? aidsDemand(products, estimates, implied.marketElasticity)
    : demand === 'linear'
      ? linearDemand(products, estimates)
      : choiceDemand(products, estimates, demand === 'ces')
  const rows = products.map(({ name: product, owner, price, isFringe, capacity }, j): ProductRow => ({
    name: product,
    ...(owner !== undefined && !isFringe && { owner }),
    ...written.rows[j],
    parameters: { c: costs[j] },
    ...(isFringe
      ? { fringe: true, minPrice: price, maxPrice: price }
      : capacity !== undefined && { capacity }),
  }))

  const { response, outsideShare, nesting } = estimates
  const ofResponse: Figure =
    demand === 'ces'
      ? ['Substitution', facts.substitution ?? null, 1 + response]
      : ['Price sensitivity', facts.priceSensitivity ?? null, response / meanPriceOf(products)]
  const figures: Figure[] = [
    ['Elasticity of the market', given ? -given : null, 0 - implied.marketElasticity],
    ...(isAids
      ? []
      : [ofResponse, ['Outside share', known.outsideShare ?? null, outsideShare] satisfies Figure]),
    ...(isAids || known.nesting === 0 ? [] : [['Nesting', facts.nesting ?? null, nesting] satisfies Figure]),
  ]
  const identified = identificationOf(estimation, demand)
  const origin = `Calibrated to ${products.length} products with ${DEMAND_WORDS[demand]} demand, a market elasticity of ${brief(implied.marketElasticity)}${isAids ? '' : ` and an outside share of ${inPerCent(outsideShare)}`}.`
  const model: PriceModel = {
    format: FORMAT,
    kind: 'bertrand',
    name,
    notes: [origin, `${identified.headline}.`, identified.explanation, ...notes].join(' '),
    demand: written.demand,
    cost: 'c*q',
    products: rows,
  }
  return {
    model,
    point: products.map(({ price }) => price),
    products,
    sharesOf,
    figures,
    nesting,
    ...identified,
    notes,
  }
}
