import { apply, plus, substitute, times, ZERO } from '../../../maths/formula/build.ts'
import { canJump, constant, dependsOn, variable, X, type Tree } from '../../../maths/formula/tree.ts'
import { Curve, curveOf, pointAt } from '../../../maths/scalar/curve.ts'
import { valueAsWritten } from '../../../maths/scalar/pieces.ts'
import { dot, sumOf } from '../../../maths/vector.ts'
import type { Work } from '../../../maths/work.ts'
import { totalOf, type Term } from '../../../methods/problem/inequality.ts'
import { replyTo, SLOPE_TOLERANCE, TOLERANCE, type Reply } from '../../../verdict/finding.ts'
import { improve } from '../../../verdict/improve.ts'
import { JointLoss } from '../../../verdict/joint-loss.ts'
import { reachOf } from '../../../verdict/local-solution.ts'
import { membersOf, type Programme, type Sum } from '../../../verdict/programme.ts'
import type { Industry, Owner } from '../industry.ts'
import { concernsOf } from '../motives.ts'
import type { Situation } from '../situation.ts'

/** How an owner meets the shared constraints: within the room that its rivals leave, or at the shadow prices. */
export type Sharing = 'within limits' | 'at shadow prices'

export const variablesOf = ({ plants }: Owner): number[] => plants.flatMap(membersOf)

export function* replyOf(
  industry: Industry,
  owner: Owner,
  situation: Situation,
  sharing?: Sharing,
): Work<Reply & { programme: Programme }> {
  const programme = programmeOf(industry, owner, situation, sharing)
  const names = variablesOf(owner).map((i) => industry.names[i])
  return replyTo(programme, yield* improve(programme), owner.name, names)
}

/** The owner's profit, negated, over its own sales, with its rivals' held fixed. */
export function programmeOf(
  industry: Industry,
  owner: Owner,
  situation: Situation,
  sharing: Sharing = 'within limits',
): Programme {
  const { point, shadowPrices, slacks, size } = situation
  const variables = variablesOf(owner)
  const own = (values: Float64Array): Float64Array => Float64Array.from(variables, (i) => values[i])
  const current = own(point)
  let next = 0
  const terms = owner.plants.map((plant) => ({ ...plant, first: (next += plant.count) - plant.count }))
  const constraints = industry.constraints.map(({ name, coefficients }, k) => {
    const mine = own(coefficients)
    return { name, coefficients: mine, limit: dot(mine, current) + slacks[k] }
  })
  const charges = current.map((_, j) =>
    sumOf(constraints, ({ coefficients }, k) => shadowPrices[k] * coefficients[j]),
  )
  const isPriced = sharing === 'at shadow prices'
  return {
    terms,
    ...revenueOf(industry, owner, situation, terms),
    slope: charges.map((charge, j) => industry.sales[variables[j]].delivery + (isPriced ? charge : 0)),
    constraints: isPriced ? [] : constraints,
    current,
    shadowPrices,
    allowance: allowanceOf(industry, owner, situation),
    size,
  }
}

/** With conduct θ the owner expects the total Q + θ(y − q). It cannot sell where the price is undefined. */
function revenueOf(
  industry: Industry,
  owner: Owner,
  { point, totals }: Situation,
  terms: Term[],
): Pick<Programme, 'sums' | 'joint'> {
  const { markets, sales } = industry
  const variables = variablesOf(owner)
  const served = [...new Set(variables.map((i) => sales[i].market))]
  const members = served.map((m) => [...variables.keys()].filter((j) => sales[variables[j]].market === m))
  const expected = (m: number): Tree => {
    const c = served.indexOf(m)
    if (c < 0) return constant(totals[m])
    const rest = totals[m] - owner.conduct * sumOf(members[c], (j) => point[variables[j]])
    return plus(constant(rest), times(constant(owner.conduct), variable(c)))
  }
  const averages = served.map((m) => apply('negate', substitute(markets[m].net, expected)))
  const concerns = concernsOf(industry, sales[variables[0]].owner, point).map((concern) =>
    apply('negate', substitute(concern, expected)),
  )
  const readsOthers = (tree: Tree, c: number): boolean => served.some((_, k) => k !== c && dependsOn(tree, k))
  const isJoint =
    averages.some(readsOthers) || concerns.some((concern, m) => readsOthers(concern, served.indexOf(m)))
  const sums = averages.map((average, c): Sum => {
    const [lo, hi] = reachOf({ terms }, members[c])
    const concern = substitute(concerns.at(served[c]) ?? ZERO, () => X)
    const loss = curveOf(
      isJoint
        ? ZERO
        : plus(
            times(
              X,
              substitute(average, () => X),
            ),
            concern,
          ),
      lo,
      hi,
    )
    const idle = valueAsWritten(concern, Number.MIN_VALUE * 2 ** 60)
    const points = lo === 0 && Number.isNaN(loss.at(0)) && Number.isFinite(idle) ? [pointAt(0, idle)] : []
    // A total that misses a step in demand by rounding has the higher price, here as in the outcomes.
    const sold = sumOf(members[c], (j) => point[variables[j]])
    const earned =
      -sold * markets[served[c]].netAt(totals) + (concerns.length > 0 ? valueAsWritten(concern, sold) : 0)
    if (!isJoint && canJump(average) && loss.at(sold) - earned > TOLERANCE * Math.abs(earned))
      points.push(pointAt(sold, earned))
    return { members: members[c], loss: points.length > 0 ? new Curve([...points, ...loss.pieces]) : loss }
  })
  return {
    sums,
    joint: isJoint
      ? new JointLoss(averages, concerns.filter((concern) => concern.kind !== 'number').reduce(plus, ZERO))
      : null,
  }
}

/** At stake is the revenue, or its excess over marginal cost if that is less. Sunk costs never count. */
function allowanceOf(
  { markets, sales }: Industry,
  owner: Owner,
  { point, totals, scales }: Situation,
): Programme['allowance'] {
  const variables = variablesOf(owner)
  const perUnit = Float64Array.from(variables, (i) => SLOPE_TOLERANCE * scales[sales[i].market])
  const revenue = sumOf(
    variables,
    (i) => point[i] && point[i] * (markets[sales[i].market].netAt(totals) - sales[i].delivery),
  )
  const atMargin = sumOf(owner.plants, (plant) => {
    const output = totalOf(plant, point)
    return output && output * plant.cost.marginalAt(output)
  })
  const stake = Math.min(Math.abs(revenue), Math.abs(revenue - atMargin)) || 0
  return { fixed: TOLERANCE * stake + sumOf(variables, (i, j) => perUnit[j] * point[i]), perUnit }
}
