import { stateOf } from '../../../methods/plan.ts'
import type { Industry } from '../industry.ts'
import { situationAt } from '../situation.ts'
import { preview, profitAlong, demandAndCosts } from './curves.ts'
import { diagramAt } from './diagram.ts'
import { meritOrderAt } from './merit-order.ts'
import { reactionTo, reactionCurve } from './reactions.ts'

export type Charts = ReturnType<typeof chartsOf>

export function chartsOf(industry: Industry) {
  const at = (point: number[]) => situationAt(industry, stateOf(industry, point, ['point']))
  return {
    preview: () => preview(industry),
    plots: {
      diagram: (point: number[], market: number) => diagramAt(industry, at(point), market),
      meritOrder: (point: number[], market: number) => meritOrderAt(industry, at(point), market),
      profit: (point: number[], variable: number) => profitAlong(industry, at(point), variable),
      costs: (point: number[], market: number) => demandAndCosts(industry, at(point), market),
    },
    reactionTo: (i: number, rival: number, reach: number) => reactionTo(industry, i, rival, reach),
    reactionCurve: (i: number, reaches: number[]) => reactionCurve(industry, i, reaches),
  }
}
