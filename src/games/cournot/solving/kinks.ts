/**
 * The first-order conditions where a total may sit on a kink in demand, as under a price cap. There sellers face a
 * mix of the two slopes. Its weight is found by the method of multipliers: it leans with the distance from the kink,
 * and after each solve starts from where it leant to, until nothing is left of that distance.
 */
import { apply, minus, plus, over, times, ONE, ZERO } from '../../../maths/formula/build.ts'
import { compileOfMany } from '../../../maths/formula/compile.ts'
import { derivative } from '../../../maths/formula/derivative.ts'
import { type Tree, isComparison, variable, constant } from '../../../maths/formula/tree.ts'
import { clamp } from '../../../maths/scalar/bisect.ts'
import { sumOf, largestDifference, largest } from '../../../maths/vector.ts'
import { type Work, quietly } from '../../../maths/work.ts'
import { adaptive } from '../../../methods/adaptive.ts'
import { DEFAULT_TOLERANCE, within } from '../../../methods/method.ts'
import { settle } from '../../../methods/problem/fixed-point.ts'
import type { Operator } from '../../../methods/problem/inequality.ts'
import { problemOf } from '../../../methods/problem/problem.ts'
import type { Market } from '../demand.ts'
import { type Industry, totalsOf, operatorOf, type Owner } from '../industry.ts'
import { steepnessAt } from '../metric.ts'
import { variablesOf } from '../verdict/reply.ts'

/** The weight goes from one slope to the other over this share of the totals. */
const WIDTH = 0.02
const MOST_ROUNDS = 40
const LARGEST_DENSE = 80
const FIRST_SPELL = 50
const MOST_SPELLS = 8
const MOST_ITERATIONS = 20_000
const PATIENCE = 1500
const SETTLED = 1e-11

/** Null if the weights do not settle. One owner may `lean` to either side, which gives an end of the continuum. */
export function* solveOnKinks(
  industry: Industry,
  from: Float64Array,
  lean?: { owner: Owner; by: number },
): Work<Float64Array | null> {
  const count = industry.markets.length
  const totals = totalsOf(industry, from)
  /** The totals, the lean, and then each kink's weight on its first branch. */
  const values = [...totals, 0]
  const weights: ((values: number[]) => number)[] = []

  function mixed(tree: Tree): Tree {
    if (tree.kind !== 'apply') return tree
    if (!isComparison(tree.operator)) return apply(tree.operator, ...tree.operands.map(mixed))
    const [a, b, then, otherwise] = tree.operands
    const lead = tree.operator.startsWith('<') ? minus(b, a) : minus(a, b)
    const width =
      WIDTH * sumOf(totals, (total, m) => Math.abs(total * compileOfMany(derivative(lead, m))(totals)))
    if (!(width > 0 && width < Infinity)) return tree
    const common = plus(variable(values.push(0.5) - 1), over(lead, constant(width)))
    weights.push(compileOfMany(common))
    const weight = plus(common, variable(count))
    const [first, second] = [mixed(then), mixed(otherwise)]
    const mix = plus(second, times(weight, minus(first, second)))
    return apply('>=', weight, ONE, first, apply('<=', weight, ZERO, second, mix))
  }

  function withTotals(present: Float64Array): number[] {
    for (let m = 0; m < count; m++) values[m] = present[m]
    return values
  }

  const markets = industry.markets.map((market): Market => {
    const slopes = [...market.slopes.keys()].map((m) => {
      const slope = compileOfMany(mixed(derivative(market.price, m)))
      return [m, (present: Float64Array) => slope(withTotals(present))] as const
    })
    return { ...market, slopes: new Map(slopes) }
  })
  const forAll = operatorOf({ ...industry, markets })
  const [by, own, leaning] = [
    lean?.by ?? 0,
    lean ? variablesOf(lean.owner) : [],
    new Float64Array(industry.names.length),
  ]
  const operator: Operator = (point, out) => {
    forAll(point, out)
    if (!lean) return
    values[count] = by
    forAll(point, leaning)
    values[count] = 0
    for (const i of own) out[i] = leaning[i]
  }
  const problem = problemOf({ ...industry, operator }, 'scaled')
  const point = from.slice()
  const step = 1 / largest(steepnessAt(industry, totals))
  const even = problemOf({ ...industry, operator }, 'equal')

  /** Golden Ratio steps come near, and in a small market Newton's then finish. */
  function* solveAtWeights(): Work<boolean> {
    const isSmall = point.length <= LARGEST_DENSE
    for (let spell = 0; spell < (isSmall ? MOST_SPELLS : 1); spell++) {
      if (isSmall && (yield* settle(even, point, step))) return true
      const steps = adaptive(problem, { point, tolerance: DEFAULT_TOLERANCE })
      const stop = yield* quietly(
        within(steps, isSmall ? FIRST_SPELL * 2 ** spell : MOST_ITERATIONS, PATIENCE),
      )
      if (stop !== 'iteration-limit') return stop === 'converged'
    }
    return false
  }

  for (let round = 0; round < MOST_ROUNDS && (yield* solveAtWeights()); round++) {
    const next = weights.map((weight) =>
      clamp(weight(withTotals(totalsOf(industry, point))), Math.min(0, -by), Math.max(1, 1 - by)),
    )
    if (largestDifference(next, values.splice(count + 1, next.length, ...next)) <= SETTLED) return point
  }
  return null
}
