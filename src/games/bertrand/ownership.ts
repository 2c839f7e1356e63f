import { withoutMoves } from '../../input/moves.ts'
import { ModelReader } from '../../input/reader.ts'
import { afterDeal, freeParameter, withSaving } from '../../input/saving.ts'
import type { Ownership, Transfer } from '../game.ts'
import type { Assessment } from '../result.ts'
import { VARIABLES } from './from-model.ts'
import type { PriceMarket } from './market.ts'
import type { PriceModel } from './schema.ts'
import { screensOf } from './screens.ts'

/** A loss below this share of the sums at stake is rounding. */
const NEGLIGIBLE = 1e-10

export function ownershipOf(market: PriceMarket, model: PriceModel): Ownership<PriceModel> {
  return {
    merged: (transfer) => ({ model: mergedModel(model, transfer), notes: [] }),
    screens: (transfer, point) => screensOf(market, transfer, point),
    surplusChange: (before, after) => (after.consumerSurplus ?? NaN) - (before.consumerSurplus ?? NaN),
    benchmarks() {
      const cartel = {
        ...withoutMoves(model),
        priceTakers: undefined,
        products: model.products.map((row) => (row.fringe ? row : { ...row, owner: 'The cartel' })),
      }
      const competitive = {
        ...withoutMoves(model),
        priceTakers: true,
        products: model.products.map(({ minPrice, maxPrice, ...row }) => row),
      }
      const untaxed = {
        ...competitive,
        products: competitive.products.map(({ unitTax, salesTax, ...row }) => row),
      }
      const isTaxed = market.products.some(({ kept, unitTax }) => kept !== 1 || unitTax !== 0)
      const models: ReturnType<Ownership<PriceModel>['benchmarks']> = [
        ['cartel', cartel],
        ['competitive', competitive],
      ]
      return isTaxed ? [...models, ['untaxed', untaxed]] : models
    },
    deadweightLoss,
    // To a seller, a higher cost of every unit is the same as a higher unit tax.
    withCostRise(point, share) {
      const lowest = point.reduce((least, price) => (price > 0 && price < least ? price : least), Infinity)
      const rise = share * (lowest < Infinity ? lowest : 1)
      const products = model.products.map((row, j) => ({
        ...row,
        unitTax: market.products[j].unitTax + rise,
      }))
      return { model: { ...model, products }, rise }
    },
  }
}

function mergedModel(model: PriceModel, transfer: Transfer): PriceModel {
  const reader = new ModelReader(model, 'products', VARIABLES)
  const parameter = freeParameter([model, ...model.products])
  const products = model.products.map((row, r) => {
    const { side, after } = transfer.plants[r]
    if (side === 'outsider') return row
    return {
      ...(side === 'insider' && transfer.saving > 0 ? withSaving(reader, model, row, parameter) : row),
      owner: after,
    }
  })
  return { ...afterDeal(model, transfer, parameter), products }
}

function deadweightLoss(outcome: Assessment, efficient: Assessment): number {
  const loss = (efficient.welfare ?? NaN) - (outcome.welfare ?? NaN)
  return Math.abs(loss) <= NEGLIGIBLE * Math.abs(efficient.welfare ?? 0) ? 0 : loss
}
