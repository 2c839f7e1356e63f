import type { StatedInequality } from '../../games/inequality/from-model.ts'
import { operatorAt } from '../../methods/problem/inequality.ts'
import { dot } from '../../maths/vector.ts'
import { outcomesAt } from '../../games/cournot/outcome/accounts.ts'
import { ownSlope } from '../../games/cournot/demand.ts'
import type { Industry } from '../../games/cournot/industry.ts'
import { judge } from '../../games/cournot/verdict/judge.ts'
import { situationAt, type Situation } from '../../games/cournot/situation.ts'
import { judgeInequality } from '../../games/inequality/gap.ts'
import { finiteOrNull } from '../../verdict/finding.ts'
import { formatBriefly } from '../../report/numbers.ts'
import type { Assessment } from '../../games/result.ts'
import { inequalitySentence, marketSentence } from '../../verdict/sentence.ts'

/** A model, ready to be solved. */
export type Prepared = Industry | StatedInequality

export const isIndustry = (prepared: Prepared): prepared is Industry => 'owners' in prepared

type Findings = Omit<Assessment, 'seconds' | 'iterations'>
type OfKind = Omit<Findings, 'point' | 'constraints'>

/** The verdict and the outcomes. `state` has the variables, then the shadow prices. */
export function assess(prepared: Prepared, state: Float64Array): Findings {
  const count = prepared.names.length
  return {
    ...(isIndustry(prepared) ? assessMarket(prepared, state) : assessInequality(prepared, state)),
    point: Array.from(state.subarray(0, count)),
    constraints: prepared.constraints.map(({ name, coefficients, limit }, k) => ({
      name,
      use: dot(coefficients, state),
      limit,
      shadowPrice: state[count + k],
    })),
  }
}

function assessMarket(industry: Industry, state: Float64Array): OfKind {
  const { finding, replies } = judge(industry, state)
  const situation = situationAt(industry, state)
  return {
    ...finding,
    ...marketSentence(
      finding,
      industry.owners.every(({ conduct }) => conduct === 1),
    ),
    warnings: demandWarnings(industry, situation),
    ...outcomesAt(industry, situation, replies),
    variables: [],
  }
}

function demandWarnings({ markets }: Industry, { totals }: Situation): string[] {
  return markets.flatMap((market, m) => {
    const where = markets.length > 1 ? ` in ${market.name}` : ''
    const price = market.priceAt(totals)
    return [
      ...(price < 0
        ? [`The price${where} is negative (${formatBriefly(price)}): sellers pay buyers to take the good.`]
        : []),
      ...(ownSlope(markets, m, totals) > 0
        ? [`Demand${where} slopes upward here: more output raises the price.`]
        : []),
    ]
  })
}

function assessInequality(inequality: StatedInequality, state: Float64Array): OfKind {
  const x = state.slice(0, inequality.names.length)
  const finding = judgeInequality(inequality, x, state.slice(x.length))
  const slope = operatorAt(inequality, x)
  return {
    ...finding,
    ...inequalitySentence(finding),
    warnings: [],
    consumerSurplus: null,
    producerSurplus: null,
    welfare: null,
    markets: [],
    firms: [],
    owners: [],
    variables: inequality.terms.map(({ name, cost }, i) => ({
      name,
      value: x[i],
      operator: finiteOrNull(slope[i]),
      cost: finiteOrNull(cost.at(x[i])),
      binding: x[i] >= cost.hi ? 'max' : x[i] <= cost.lo ? 'min' : null,
    })),
  }
}
