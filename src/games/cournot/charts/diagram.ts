import { sumOf } from '../../../maths/vector.ts'
import { NOBODY, SURPLUS_COLOURS } from '../../../report/palette.ts'
import { roundUp, type Plot, type Series } from '../../../report/plot.ts'
import { sample } from '../../../report/samples.ts'
import type { Industry } from '../industry.ts'
import type { Situation } from '../situation.ts'
import { sampleOf, sellersIn, type Seller } from './sellers.ts'
import {
  falls,
  horizontalSum,
  sliceCount,
  slicesOf,
  spareOf,
  thinned,
  UNSEEN,
  upTo,
  type Corner,
} from './supply.ts'

/** The curves go on to this multiple of the output, past the axis, which a ghost may hold wider. */
const REACH = 4
const HALVINGS = 50

const hasFixedCost = ({ plant: { cost } }: Seller) =>
  cost.pieces.some((piece) => cost.jumpsTo(piece, piece.lo))

/** What is sold costs `incurred`, unit by unit. `least` is the cheapest way to make any total. */
function costLines(sellers: Seller[], reach: number) {
  const count = sliceCount(sellers)
  const stretches = sellers.map((seller) => {
    // A plant's sales here count as the last units of its output. Those that its Min forces come first.
    const from = seller.output - seller.sold
    const free = Math.min(seller.output, Math.max(from, seller.plant.cost.lo))
    return {
      forced: slicesOf(seller, from, free, count),
      chosen: slicesOf(seller, free, seller.output, count),
    }
  })
  const forced = horizontalSum(stretches.flatMap((stretch) => stretch.forced))
  const chosen = stretches.flatMap((stretch) => stretch.chosen)
  const spare = spareOf(
    sellers.filter((seller) => seller.output > 0 || !hasFixedCost(seller)),
    reach,
    count,
  )
  const after = forced.at(-1)?.x
  const all = [...chosen, ...spare]
  return {
    incurred: [...forced, ...horizontalSum(chosen, after)],
    // Cheap units that come only after dear ones cannot be taken first.
    least: all.some(falls) ? undefined : upTo([...forced, ...horizontalSum(all, after)], reach),
  }
}

/** Where the cheapest supply meets demand, or ends. */
function efficientOutput(least: Corner[], priceAt: (total: number) => number): number {
  let [low, high] = [0, least.at(-1)?.x ?? 0]
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2
    if (priceAt(middle) > (upTo(least, middle).at(-1)?.y ?? NaN)) low = middle
    else high = middle
  }
  return low
}

/** The diagram of the textbooks: each area is the surplus that it is named for. */
export function diagramAt(industry: Industry, { point, totals, size }: Situation, m: number): Plot {
  const { markets, constraints } = industry
  const market = markets[m]
  const all = sellersIn(industry, m, point)
  const sellers = sampleOf(all)
  const output = totals[m]
  const reach = REACH * (output || size)
  const priceAt = (total: number) => market.priceAt(totals.map((other, k) => (k === m ? total : other)))
  const [price, net] = [market.priceAt(totals), market.netAt(totals)]
  const { incurred, least } = costLines(sellers, reach)

  // Demand that is infinite at zero would flatten the rest of the picture.
  const isBounded = Number.isFinite(priceAt(0))
  const heights = [
    isBounded ? priceAt(0) : priceAt(reach / REACH / 3),
    1.1 * price,
    1.1 * net,
    least?.at(0)?.y ?? 0,
  ]
  const top = roundUp(Math.max(0, ...heights.filter(Number.isFinite)) || 1)
  const demandBetween = (from: number, to: number): Corner[] => {
    const points = sample(priceAt, Math.min(from, to), Math.max(from, to))
    const corners = points.flatMap(({ x, y }) =>
      y === null && x > 0 ? [] : [{ x, y: Math.min(y ?? Infinity, REACH * top) }],
    )
    const line = thinned(corners, UNSEEN * top)
    return from > to ? line.reverse() : line
  }
  const level = (y: number): Corner[] => [
    { x: 0, y },
    { x: output, y },
  ]
  const region = (label: string, colour: string, ...outline: Corner[][]): Series[] =>
    output > 0 && Number.isFinite(price) ? [{ label, colour, shape: 'region', points: outline.flat() }] : []

  const efficient = least ? efficientOutput(least, priceAt) : output
  const paid = thinned(incurred, UNSEEN * top)
  const cheapest = least && thinned(upTo(least, efficient), UNSEEN * top)
  const areaUnder = (line: Corner[]) =>
    sumOf(line.slice(1), ({ x, y }, k) => ((x - line[k].x) * (y + line[k].y)) / 2)
  const waste = least ? areaUnder(incurred) - areaUnder(upTo(least, output)) : 0
  const floor = Math.min(0, price, net, paid.at(0)?.y ?? 0)
  const title = 'Demand, cost and surplus'
  return {
    title: markets.length > 1 ? `${title}: ${market.name}` : title,
    x: { title: 'Output', min: 0, max: roundUp(Math.min(reach, 1.12 * Math.max(output || size, efficient))) },
    y: { title: 'Price', min: Number.isFinite(floor) ? floor : 0, max: top },
    series: [
      { label: 'Demand', points: demandBetween(0, reach) },
      {
        label: 'Marginal cost',
        points: least ? thinned(least, UNSEEN * top) : paid,
        colour: SURPLUS_COLOURS.cost,
      },
      { label: 'Price', points: level(price), shape: 'dashed', unlisted: true },
      {
        label: 'Output',
        points: [
          { x: output, y: floor },
          { x: output, y: price },
        ],
        shape: 'dashed',
        unlisted: true,
      },
      { label: 'Outcome', points: [{ x: output, y: price }], shape: 'dot', unlisted: true },
      ...region(
        'Consumer surplus',
        SURPLUS_COLOURS.consumers,
        demandBetween(0, output),
        level(price).reverse(),
      ),
      ...region('Profit', SURPLUS_COLOURS.firms, level(net), [...paid].reverse()),
      ...(net === price
        ? []
        : region(
            net < price ? 'Tax revenue' : 'Subsidy',
            SURPLUS_COLOURS.government,
            level(price),
            level(net).reverse(),
          )),
      ...(cheapest
        ? region('Deadweight loss', NOBODY, paid, demandBetween(output, efficient), cheapest.reverse())
        : []),
    ],
    note: [
      waste > 0.005 * Math.abs(price) * output &&
        'The loss under the profit is output made at dearer plants while cheaper ones could make it.',
      !least && 'Some marginal costs fall, so only those incurred are drawn, and no deadweight loss.',
      sellers.some(hasFixedCost) && 'The areas leave out fixed costs.',
      !isBounded && 'Consumer surplus goes on above the picture.',
      efficient > (1 - 1e-6) * reach && 'The loss goes on beyond the picture.',
      least && constraints.length > 0 && 'The loss is measured as if there were no quota or cap.',
      sellers !== all && 'The costs are drawn from a sample of the firms.',
      markets.length > 1 && 'Output in the other markets is held fixed.',
    ]
      .filter(Boolean)
      .join(' '),
  }
}
