import type { Model } from '../../games/kinds.ts'
import { abilityOf } from '../../model/prepare.ts'
import type { Plot } from '../../report/plot.ts'

export const previewCurves = ({ model }: { model: Model }) =>
  abilityOf(model, 'charts').preview?.() ?? { demand: [], costs: [] }

/** One of the charts that a result lists. `choice` is the place of its market, firm or product. */
export function drawChart(request: { model: Model; point: number[]; id: string; choice: number }): Plot {
  const { model, point, id, choice } = request
  const { plots } = abilityOf(model, 'charts')
  const draw = Object.hasOwn(plots, id) ? plots[id] : undefined
  if (!draw) throw new Error('This model has no such chart.')
  return draw(point, choice)
}
