import { costAmounts } from '../../input/cost-formula.ts'
import { ownerOf, type Amount } from '../../input/fields.ts'
import { moveAmounts, OWNER_FIELDS } from '../../input/moves.ts'
import { ZERO } from '../../maths/formula/build.ts'
import { Curve } from '../../maths/scalar/curve.ts'
import { Segment } from '../../maths/scalar/segment.ts'
import { Smooth } from '../../maths/scalar/smooth.ts'
import type { Inequality } from '../../methods/problem/inequality.ts'
import { type Game, leadershipOf } from '../game.ts'
import type { Kind } from '../kind.ts'
import { chartsOf } from './charts/charts.ts'
import { explorationOf } from './exploration.ts'
import { priceMarketOf, VARIABLES } from './from-model.ts'
import { scaleOf, withLeadersHeld, type PriceMarket } from './market.ts'
import { outcomesAt } from './outcome/accounts.ts'
import { PRICE_PRESENTATION } from './outcome/presentation.ts'
import { KEYS_READ, modelWarnings } from './outcome/warnings.ts'
import { ownershipOf } from './ownership.ts'
import { lastDigits, repliesOf, route } from './route.ts'
import { priceModel, type DemandModel, type PriceModel, type ProductRow } from './schema.ts'
import { demandSettings } from './settings.ts'
import { stepsOrBack } from './solving/steps.ts'
import { targetsAt } from './solving/targets.ts'
import { judge, withinBounds } from './verdict/judge.ts'
import { situationAt } from './verdict/position.ts'
import { priceSentence } from './verdict/sentence.ts'

const TERMS = ['minPrice', 'maxPrice', 'capacity', 'unitTax', 'salesTax'] as const

/** Owners choose prices. */
export const BERTRAND: Kind<PriceModel> = {
  ...PRICE_PRESENTATION,
  schema: priceModel,
  rowList: 'products',
  fields: { products: ['quality', 'intercept', ...TERMS, 'copies'], owners: OWNER_FIELDS },
  unreadFields: ({ demand: { system } }) => [
    ...(['quality', 'intercept'] as const).filter((key) => !KEYS_READ[system].includes(key)),
    ...(system === 'linear' || system === 'aids' ? ['copies'] : system === 'identical' ? ['capacity'] : []),
  ],
  settings: demandSettings,
  variableNames: () => VARIABLES,
  rowAmounts: (model, row: ProductRow) => [
    ...costAmounts(model, row),
    ...TERMS.map((key) => row[key]),
    ...demandAmountsOf(model.demand, row),
  ],
  modelAmounts: (model) => [...amountsOf(model.demand), ...moveAmounts(model)],
  hasOwners: true,
  isDuopoly: ({ products }) => products.length === 2 && new Set(products.map(ownerOf)).size === 2,
  prepare: (model) => gameOf(priceMarketOf(model), model),
}

function demandAmountsOf(demand: DemandModel, row: ProductRow): (Amount | undefined)[] {
  if (demand.system === 'formulas') return [row.demand ?? demand.formula]
  if (demand.system === 'identical') return []
  if (demand.system === 'linear' || demand.system === 'aids') return [row.intercept]
  const consumers = demand.system === 'logit' ? (demand.consumers ?? []) : []
  return [
    row.quality,
    ...consumers.map(({ tastes = {} }) => (Object.hasOwn(tastes, row.name) ? tastes[row.name] : undefined)),
  ]
}

function amountsOf(demand: DemandModel): (Amount | undefined)[] {
  switch (demand.system) {
    case 'logit':
      return [
        demand.priceSensitivity,
        demand.size,
        demand.nesting,
        ...(demand.consumers ?? []).flatMap((type) => [type.weight, type.priceSensitivity]),
      ]
    case 'ces':
      return [demand.budget, demand.substitution, demand.nesting]
    case 'linear':
      return demand.slopes.flat()
    case 'aids':
      return [demand.budget, demand.elasticity, ...demand.slopes.flat()]
    case 'formulas':
      return []
    case 'identical':
      return [demand.formula]
  }
}

/** T is each price less its target, h is nothing, and K is the box of the price bounds. */
function inequalityOf(market: PriceMarket): Omit<Inequality, 'start'> {
  const nothing = new Smooth(ZERO)
  const open = new Curve([new Segment(nothing, 0, Infinity)])
  const terms = market.products.map(({ name, minPrice, maxPrice }, first) => {
    const isOpen = minPrice === 0 && maxPrice === Infinity
    const cost = isOpen ? open : new Curve([new Segment(nothing, minPrice, maxPrice)])
    return { name, cost, first, count: 1 }
  })
  return {
    names: terms.map(({ name }) => name),
    terms,
    ball: null,
    constraints: [],
    operator: (prices, out) =>
      targetsAt(market, prices).forEach(
        (target, j) => (out[j] = target === prices[j] ? 0 : prices[j] - target),
      ),
    metricAt: (prices) => prices.map(() => 1),
    allowsInfinity: market.demand.allowsWithdrawal,
  }
}

function gameOf(market: ReturnType<typeof priceMarketOf>, model: PriceModel): Game<PriceModel> {
  const game = Object.assign(market, inequalityOf(market))
  const abilities: Omit<Game<PriceModel>, keyof Inequality> = {
    form: {
      words: { entry: 'The first-order condition', source: 'demand' },
      meaning:
        'As an inequality, the game has no h, and T is how far each price is above the one that its first-order condition asks for.',
      isAffine: () => false,
      slopes: () => [],
      formulas: () => null,
      sources: (prices) => [[], prices],
      *isSolvedBy(prices) {
        yield
        return targetsAt(market, prices).every(
          (target, j) => target === prices[j] || Math.abs(target - prices[j]) <= 1e-9 * scaleOf(market, j),
        )
      },
    },
    route: (problem, beginning) => route(game, problem, beginning),
    firstPhase: () => 'markups',
    newton: { suits: () => true, steps: (_, beginning) => stepsOrBack(market, beginning, true) },
    replies: repliesOf(market),
    lastDigits: (point) => lastDigits(market, point),
    judge: (state) => judge(market, state),
    outcome(state, { finding, replies }) {
      const situation = situationAt(market, withinBounds(market, state))
      return {
        ...priceSentence(finding, situation),
        warnings: [...market.warnings, ...modelWarnings(model)],
        ...outcomesAt(situation, replies),
      }
    },
    exploration: explorationOf(game),
    charts: chartsOf(game),
    ownership: ownershipOf(market, model),
    motives: market.motives,
    leadership: leadershipOf(
      market.motives,
      (o) => ({ name: market.owners[o].name, own: market.owners[o].products }),
      {
        hold: (prices) => gameOf({ ...withLeadersHeld(market, prices), warnings: [] }, model),
      },
    ),
  }
  return Object.assign(game, abilities)
}
