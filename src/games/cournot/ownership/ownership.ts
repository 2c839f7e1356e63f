import { withoutHeading } from '../../../maths/formula/heading.ts'
import { sumOf, finiteOrNull } from '../../../maths/vector.ts'
import { stateOf } from '../../../methods/plan.ts'
import type { Ownership, Transfer } from '../../game.ts'
import { priceFallsWithCosts } from '../equilibria/uniqueness.ts'
import type { Industry } from '../industry.ts'
import type { Outcomes } from '../outcome/outcomes.ts'
import { hasSymmetricEffects, willingnessBetween } from '../outcome/surplus.ts'
import type { MarketModel } from '../schema.ts'
import { situationAt } from '../situation.ts'
import { asCartel, asPriceTakers, untaxed, deadweightLoss } from './benchmarks.ts'
import { mergedModel } from './merged-model.ts'

export function ownershipOf(industry: Industry, model: MarketModel): Ownership<MarketModel> {
  const { markets } = industry
  return {
    merged: (transfer) => mergedModel(model, transfer),
    observedPoint: () => observedOutputs(model),
    surplusChange: (before, after) => consumerSurplusChange(industry, before, after),
    pricesFallWithCosts: () => !model.owners && !model.firstMoves && priceFallsWithCosts(industry),
    textbookSaving: (transfer, before) =>
      (model.owners ?? model.firstMoves) ? null : textbookSaving(industry, transfer, before),
    benchmarks() {
      const models: ['cartel' | 'competitive' | 'untaxed', MarketModel][] = [
        ['cartel', asCartel(model)],
        ['competitive', asPriceTakers(model)],
      ]
      const isTaxed =
        markets.some(({ unitTax, salesTax }) => unitTax !== 0 || salesTax !== 0) ||
        industry.sales.some(({ taxes }) => taxes)
      return isTaxed ? [...models, ['untaxed', untaxed(asPriceTakers(model))]] : models
    },
    deadweightLoss: (outcome, efficient) => deadweightLoss(markets, outcome, efficient),
    // To a seller, a higher cost of every unit is the same as a higher unit tax.
    withCostRise(point, share) {
      const scales = situationAt(industry, stateOf(industry, point, ['point'])).scales.filter(
        (scale) => scale > 0,
      )
      const rise = share * (scales.length > 0 ? Math.min(...scales) : 1)
      const taxed = model.markets.map(({ unitTax = 0, ...market }) => ({
        ...market,
        unitTax: typeof unitTax === 'number' ? unitTax + rise : `(${withoutHeading(unitTax)}) + ${rise}`,
      }))
      return { model: { ...model, markets: taxed }, rise }
    },
  }
}

/** The outputs that a calibration kept because its equilibrium does not fix them, if every row still has one. */
function observedOutputs({ markets, firms }: MarketModel): number[] | undefined {
  const outputs = firms.map(({ parameters }) => parameters?.observed)
  return markets.length === 1 && outputs.every((output) => typeof output === 'number') ? outputs : undefined
}

function consumerSurplusChange({ markets }: Industry, before: Outcomes, after: Outcomes): number {
  const [from, to] = [before, after].map((side) =>
    Float64Array.from(side.markets, ({ quantity }) => quantity),
  )
  if (![from, to].every((totals) => hasSymmetricEffects(markets, totals))) return NaN
  const spending = (side: Outcomes) =>
    sumOf(side.markets, ({ price, quantity }) => quantity && quantity * (price ?? NaN))
  return willingnessBetween(markets, from, to, [...markets.keys()]) - (spending(after) - spending(before))
}

/**
 * 2s₁s₂ / (e(s₁ + s₂) − s₁² − s₂²), which ignores the shift of output between plants. Null unless two Cournot
 * owners merge whole in one market.
 */
function textbookSaving(industry: Industry, { owners, plants }: Transfer, before: Outcomes): number | null {
  if (owners.length !== 2 || before.markets.length !== 1 || plants.some(({ side }) => side === 'divested'))
    return null
  if (industry.owners.some(({ name, conduct }) => owners.includes(name) && conduct !== 1)) return null
  const [first, second] = owners.map(
    (owner) => before.owners.find(({ name }) => name === owner)?.share ?? NaN,
  )
  const elasticity = -(before.markets[0].elasticity ?? NaN)
  const saving = (2 * first * second) / (elasticity * (first + second) - first ** 2 - second ** 2)
  return saving >= 0 ? finiteOrNull(saving) : null
}
