/**
 * A leader's best output in one market, with a proof. The total Q is the variable: each follower's output is enclosed
 * on a range of totals, and the leader makes the rest. Every equilibrium of the followers is covered, so the bound
 * holds whichever they play.
 */
import { type Interval, clip } from '../../../maths/formula/interval.ts'
import * as I from '../../../maths/formula/interval.ts'
import { splitPoint } from '../../../maths/scalar/bisect.ts'
import { areSameCurves } from '../../../maths/scalar/curve.ts'
import { globalMinimum } from '../../../maths/scalar/minimum.ts'
import { TooIntricate } from '../../../maths/scalar/roots.ts'
import { sumOf, bestOf } from '../../../maths/vector.ts'
import type { Work } from '../../../maths/work.ts'
import type { ProvedLead } from '../../game.ts'
import { firmsOf } from '../equilibria/places.ts'
import { widthOf, sumOfRanges, middleOf } from '../equilibria/ranges.ts'
import { type Regime, negatedDemand, regimesOf, type Prices } from '../equilibria/regimes.ts'
import type { Industry } from '../industry.ts'
import { isOneEquation } from '../solving/one-equation.ts'
import { followerOf, type Follower, outputsOn, mayRun, mayStayOut, responseOn } from './followers.ts'
import { LeadingProblem, pricesIn } from './problem.ts'

const BUDGET = 20_000
/** Who runs is decided once the range is this narrow, relative to its totals. */
const NARROW = 1 / 8

interface Node {
  regime: Regime
  total: Interval
  /** For each follower, whether it runs. Null where that is open. */
  runs: (boolean | null)[]
  bound: number
}

/** Null where the proof does not apply. */
export function* bestLead(industry: Industry, owner: number, state: Float64Array): Work<ProvedLead | null> {
  if (!isOneEquation(industry)) return null
  const firms = firmsOf(industry)
  const leads = (i: number): boolean => industry.motives?.get(industry.sales[i].owner)?.leads ?? false
  const followers = firms.flatMap((firm, i) => (leads(i) ? [] : [followerOf(firm, i)]))
  if (!followers.every((follower) => follower !== null)) return null
  const variable = industry.owners[owner].plants[0].first
  const held = sumOf(firms, (_, i) => (leads(i) && i !== variable ? state[i] : 0))
  try {
    const demand = negatedDemand(industry.markets[0].net)
    return yield* search(
      new LeadingProblem({ leader: firms[variable], variable, followers, held, demand, state }),
    )
  } catch (error) {
    if (error instanceof TooIntricate) return null
    throw error
  }
}

function* search(problem: LeadingProblem): Work<ProvedLead | null> {
  const { followers, demand, held } = problem.setting
  const runs = followers.map(({ shut }) => (shut ? null : true))
  let open = regimesOf(demand).flatMap((regime): Node[] => {
    const total = clip(regime.total, { lo: held, hi: Infinity })
    return total ? [{ regime, total, runs, bound: Infinity }] : []
  })
  let [ceiling, tried] = [-Infinity, 0]
  for (; open.length > 0 && tried < BUDGET; tried++) {
    yield
    const next = bestOf(open, ({ bound }) => bound)
    open = open.filter((other) => other !== next)
    const node = next.bound <= problem.goal ? next : narrowed(problem, next)
    const children = node && node.bound > problem.goal ? childrenOf(node, followers) : []
    if (node && children.length === 0) ceiling = Math.max(ceiling, node.bound)
    open.push(...children)
  }
  const best = problem.refined()
  return best && { ...best, tried, ceiling: open.reduce((most, { bound }) => Math.max(most, bound), ceiling) }
}

function childrenOf(node: Node, followers: Follower[]): Node[] {
  const { total, runs, regime } = node
  const split = regime.stretch ? splitPoint(total.lo, total.hi) : NaN
  const j = runs.indexOf(null)
  if (j < 0 || !(Number.isNaN(split) || widthOf(total) <= NARROW * total.lo))
    return Number.isNaN(split)
      ? []
      : [{ hi: split }, { lo: split }].map((end) => ({ ...node, total: { ...total, ...end } }))
  // Either none of a set of twins runs, or one does, and it may as well be this one.
  const isTwin = ({ cost, conduct, delivery }: Follower): boolean =>
    conduct.lo === followers[j].conduct.lo &&
    delivery.lo === followers[j].delivery.lo &&
    areSameCurves(cost, followers[j].cost)
  return [
    { ...node, runs: runs.map((each, k) => (k === j ? true : each)) },
    { ...node, runs: runs.map((each, k) => (each === null && isTwin(followers[k]) ? false : each)) },
  ]
}

/** With a bound on the leader's profit. Null if the followers have no equilibrium in it. */
function narrowed(problem: LeadingProblem, node: Node): Node | null {
  const { leader, followers, held, demand } = problem.setting
  const { regime, total } = node
  const prices = pricesIn(regime, total)
  if (!(prices.fall.lo >= 0)) return node

  const runs = [...node.runs]
  const outputs: Interval[] = []
  for (const [j, follower] of followers.entries()) {
    const running = outputsOn(follower, prices)
    const canRun = runs[j] !== false && mayRun(follower, running, prices)
    const canStayOut = runs[j] !== true && mayStayOut(follower, prices, demand)
    if (!canRun && !canStayOut) return null
    runs[j] = canRun && canStayOut ? null : canRun
    outputs.push({ lo: canStayOut ? 0 : running.lo, hi: canRun ? running.hi : 0 })
  }
  const rest = I.subtract(I.subtract(total, I.exactly(held)), sumOfRanges(outputs))
  const own = clip(rest, leader.cost)
  const share = 1 - sumOf(followers, (follower, j) => (runs[j] ? leastShare(follower, prices) : 0))
  if (!own || share < 0) return null

  const leastCost = (price: number) =>
    globalMinimum(leader.cost, {
      center: 0,
      slope: leader.delivery.lo - price,
      stiffness: 0,
      from: own.lo,
      to: own.hi,
    })
  const plain = prices.price.hi < Infinity ? leastCost(prices.price.hi) : null
  let bound = Math.min(node.bound, plain ? -plain.lowerBound : Infinity)
  // Near a total of zero the price may have no bound, though revenue has.
  if (prices.wide)
    bound = Math.min(bound, share * Math.max(0, prices.wide.revenue.hi) - leastCost(0).lowerBound)
  if (bound > problem.goal && total.hi < Infinity && runs.every((each) => each !== null)) {
    const course = { regime, runs }
    problem.offerTotal(course, middleOf(total))
    if (plain) problem.offerOutput(course, total, plain.argument, widthOf(own) > 100 * widthOf(total))
    const piece = leader.cost.pieces.find(({ lo, hi }) => lo < rest.lo && rest.hi < hi)
    if (piece && regime.stretch) {
      // Π′ = (1 − Σ dq/dQ)(P − c′) + xP′, and Π is within that slope of its value at any point.
      const growth = I.subtract(
        I.exactly(1),
        sumOfRanges(
          followers.map((follower, j) => (runs[j] ? responseOn(follower, outputs[j], prices) : I.exactly(0))),
        ),
      )
      const margin = I.subtract(I.subtract(prices.price, leader.delivery), piece.f.slope.on(rest))
      const slope = I.subtract(I.multiply(growth, margin), I.multiply(rest, prices.fall))
      const center = slope.lo >= 0 ? total.hi : slope.hi <= 0 ? total.lo : middleOf(total)
      const rise = I.multiply(slope, { lo: total.lo - center, hi: total.hi - center }).hi
      const byMeanValue = problem.at(course, center).profit + rise
      if (byMeanValue < bound) bound = byMeanValue
    }
  }
  return { ...node, runs, bound }
}

/** q/Q = (P − c′)/(−θQP′), which near a total of zero is all that says how much a follower makes. */
function leastShare({ running, conduct, delivery }: Follower, { wide, total }: Prices): number {
  if (!wide || !(wide.response.lo > 0) || conduct.lo === 0 || !(running.hi > total.hi)) return 0
  const marginal = I.exactly(running.marginalAt(Math.max(total.hi, running.lo)) + delivery.lo)
  return (
    Math.max(0, I.divide(I.subtract(wide.elasticity, I.divide(marginal, wide.response)), conduct).lo) || 0
  )
}
