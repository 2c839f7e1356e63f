/** The charts that need the game itself. No verdict rests on them. */
import { clamp } from '../../../maths/scalar/bisect.ts'
import { finiteOrNull } from '../../../maths/vector.ts'
import { silently } from '../../../maths/work.ts'
import { stateOf } from '../../../methods/plan.ts'
import { colourOf } from '../../../report/palette.ts'
import type { Plot, Series } from '../../../report/plot.ts'
import { sample } from '../../../report/samples.ts'
import type { Charts } from '../../charts.ts'
import { traceReactions } from '../../reactions.ts'
import { marginalCostAt } from '../costs.ts'
import { hasPlainAims, scaleOf, type PriceMarket } from '../market.ts'
import type { PriceGame } from '../route.ts'
import { boundByBoxes } from '../verdict/by-boxes.ts'
import { withinBounds } from '../verdict/judge.ts'
import { brokenAmong, Position, situationAt } from '../verdict/position.ts'
import { bestReplyOf, tidied } from '../verdict/reply.ts'

const STEPS = 240
/** Beyond this many products, the best price is read off the curve. */
const MOST_SEARCHED = 40

export function chartsOf(game: PriceGame): Charts {
  return {
    plots: {
      profit: (point, product) =>
        profitAlong(game, withinBounds(game, stateOf(game, point, ['point'])), product),
    },
    profitAt(i, point) {
      const position = new Position(situationAt(game, Float64Array.from(point)), game.products[i].owner)
      return position.payoffAt(position.prices, position.market.demand.at(position.prices))
    },
    reactionTo: (i, rival) => reactionTo(game, i, rival),
    reactionCurve: (i, reaches) =>
      traceReactions(
        (rival) => reactionTo(game, i, rival),
        game.terms[1 - i].cost,
        reaches[i],
        reaches[1 - i],
      ),
  }
}

/** The best price of product i when the other's is `rival`. NaN if it has none, or withdraws. */
function reactionTo(market: PriceMarket, i: number, rival: number): number {
  const owner = market.products[i].owner
  const positionAt = (own: number): Position =>
    new Position(
      situationAt(
        market,
        market.start.map((_, j) => (j === i ? own : rival)),
      ),
      owner,
    )
  const first = positionAt(market.start[i])
  const [j] = first.own
  const position = positionAt(silently(first.climb(first.prices)).prices[j])
  if (brokenAmong(position.market, position.sales, position.own) !== undefined) return NaN
  if (silently(bestReplyOf(position)).hasNoMaximum) return NaN
  return finiteOrNull(tidied(position, position.best)[j]) ?? NaN
}

function profitAlong(market: PriceMarket, point: Float64Array, product: number): Plot {
  const { owner, name, minPrice, maxPrice, unitTax, kept } = market.products[product]
  const position = new Position(situationAt(market, point), owner)
  const { prices, own, concerns } = position
  const j = own[market.owners[owner].products.indexOf(product)]
  const payoffAt = (price: number): number => {
    const moved = prices.map((old, k) => (k === j ? price : old))
    const sales = position.market.demand.at(moved)
    return brokenAmong(position.market, sales, own) === undefined ? position.payoffAt(moved, sales) : NaN
  }
  if (minPrice < maxPrice && concerns.length <= MOST_SEARCHED)
    silently<unknown>(own.length === 1 ? bestReplyOf(position) : boundByBoxes(position, [j], prices, 0.05))
  const best = position.unbounded ? NaN : position.refutes ? position.best[j] : prices[j]
  const marked = [prices[j], best].filter(Number.isFinite)
  const highest = Math.max(...marked, 0) || scaleOf(market, product)
  const cost = clamp(
    (marginalCostAt(market.products[product], 0) + unitTax) / kept || 0,
    0,
    Math.min(...marked, highest),
  )
  // From just below cost, where the picture is not yet all loss, to where sales have mostly gone.
  const span = highest - cost || highest / 4
  const [from, to] =
    minPrice < maxPrice
      ? [Math.max(minPrice, cost - span / 20), Math.min(maxPrice, highest + 1.5 * span)]
      : [minPrice, maxPrice]
  const points = sample(payoffAt, from, to, marked, STEPS)
  const colour = colourOf(product)
  const dot = (label: string, price: number, shape: Series['shape']): Series[] =>
    Number.isFinite(price)
      ? [
          {
            label,
            points: [{ x: price, y: finiteOrNull(payoffAt(price)) }],
            shape,
            ...(shape === 'dot' && { colour }),
          },
        ]
      : []
  const withdrawn =
    market.products[product].fixedCost > 0 && maxPrice === Infinity ? finiteOrNull(payoffAt(Infinity)) : null
  const [who, what] = [market.owners[owner].name, hasPlainAims(market.owners[owner]) ? 'Profit' : 'Payoff']
  return {
    title: `${what} of ${who}, other prices fixed`,
    x: { title: `Price of ${name}` },
    y: { title: `${what} of ${who}` },
    series: [
      { label: what, points, colour },
      ...(withdrawn === null
        ? []
        : [
            {
              label: 'If withdrawn',
              shape: 'dashed' as const,
              points: [from, to].map((x) => ({ x, y: withdrawn })),
            },
          ]),
      ...dot('Choice', prices[j], 'dot'),
      ...dot('Best reply', best, 'ring'),
    ],
    note:
      own.length > 1
        ? `This is the whole ${what.toLowerCase()} of ${who}, with its other prices held fixed.`
        : undefined,
  }
}
