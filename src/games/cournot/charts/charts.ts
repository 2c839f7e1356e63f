import { stateOf } from '../../../methods/plan.ts'
import { totalsOf, type Industry } from '../industry.ts'
import { situationAt } from '../situation.ts'
import { preview, profitAlong, demandAndCosts } from './curves.ts'
import { diagramAt } from './diagram.ts'
import { meritOrderAt } from './merit-order.ts'
import { reactionTo, reactionCurve } from './reactions.ts'

export type Charts = ReturnType<typeof chartsOf>

export function chartsOf(industry: Industry) {
  const listed = industry.unsplit ?? industry
  const at = (point: number[], of = listed) => situationAt(of, stateOf(of, point, ['point']))
  return {
    preview: () => preview(listed),
    plots: {
      diagram: (point: number[], market: number) => diagramAt(listed, at(point), market),
      meritOrder: (point: number[], market: number) => meritOrderAt(listed, at(point), market),
      profit: (point: number[], variable: number) => profitAlong(industry, at(point, industry), variable),
      costs: (point: number[], market: number) => demandAndCosts(listed, at(point), market),
    },
    /** Of firm i, where each firm has one output. */
    profitAt(i: number, point: number[]): number {
      const { market, delivery } = industry.sales[i]
      const net = industry.markets[market].netAt(totalsOf(industry, Float64Array.from(point)))
      return (net - delivery) * point[i] - industry.terms[i].cost.at(point[i])
    },
    reactionTo: (i: number, rival: number, reach: number) => reactionTo(industry, i, rival, reach),
    reactionCurve: (i: number, reaches: number[]) => reactionCurve(industry, i, reaches),
  }
}
