import { Curve, pointAt } from '../../../maths/scalar/curve.ts'
import { type Term, withinBounds } from '../../../methods/problem/inequality.ts'
import type { Industry, Owner } from '../industry.ts'
import { metricAt } from '../metric.ts'
import { variablesOf } from '../verdict/reply.ts'

/** The market in which the leaders' sales are given. Each becomes a plant that can make just that. */
export function withLeadersHeld(industry: Industry, state: Float64Array): Industry {
  const { names, sales, motives } = industry
  const owners = industry.owners.map((owner, o): Owner => {
    const held = (i: number): Term => ({
      name: names[i],
      cost: new Curve([pointAt(state[i], 0)]),
      first: i,
      count: 1,
    })
    return motives?.get(o)?.leads ? { ...owner, plants: variablesOf(owner).map(held) } : owner
  })
  const terms = owners.flatMap(({ plants }) => plants).sort((a, b) => a.first - b.first)
  const { markets, surpluses, operator, constraints } = industry
  const followers: Industry = {
    ...{ names, markets, sales, owners, terms, surpluses, operator, constraints, ball: null },
    motives: new Map([...(motives ?? [])].filter(([, { leads }]) => !leads)),
    start: withinBounds(terms, industry.start),
    metricAt: (point) => metricAt(followers, point),
  }
  return followers
}
