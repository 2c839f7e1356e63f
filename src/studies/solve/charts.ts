import type { Model } from '../../games/kinds.ts'
import { abilityOf } from '../../model/prepare.ts'

interface AtPoint {
  model: Model
  point: number[]
}

export const previewCurves = ({ model }: { model: Model }) => abilityOf(model, 'charts').preview()

export const profitCurve = ({ model, point, variable }: AtPoint & { variable: number }) =>
  abilityOf(model, 'charts').profit(point, variable)

export const marketCurves = ({ model, point, market }: AtPoint & { market: number }) =>
  abilityOf(model, 'charts').market(point, market)

export const meritOrder = ({ model, point, market }: AtPoint & { market: number }) =>
  abilityOf(model, 'charts').meritOrder(point, market)
