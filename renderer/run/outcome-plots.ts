import type { MeritOrder } from '../../src/games/cournot/charts/merit-order.ts'
import { taxRevenueOf, type Assessment } from '../../src/games/result.ts'
import { restLabel, splitLargest } from '../../src/report/largest.ts'
import { BENCHMARK_TITLES, hasFigures, type Benchmark } from '../../src/studies/benchmarks/report.ts'
import type { Plot, Series } from '../charts/plot.ts'
import { colourOf, colourOfRows, NOBODY, SURPLUS_COLOURS } from '../ui/palette.ts'

const MOST_OWNERS = 10

/** An owner has the colour of its first plant. */
export const ownerColour = ({ firms }: Pick<Assessment, 'firms'>, name: string) =>
  colourOf(firms.findIndex(({ owner }) => owner === name))

export function meritOrderPlot({ demand, netDemand, blocks, spare, outcome }: MeritOrder): Plot {
  const optional = (series: Series) => (series.points.length > 0 ? [series] : [])
  // A block's area is its cost only if the axis starts at zero.
  const hasNegativeCost = blocks.some(({ points }) => points.some(({ y }) => y !== null && y < 0))
  return {
    title: `Merit order: ${demand.label}`,
    x: { title: 'Sales', min: 0 },
    y: { title: 'Price and marginal cost', min: hasNegativeCost ? undefined : 0 },
    series: [
      ...blocks.map(({ row, ...curve }): Series => ({
        ...curve,
        colour: colourOfRows(row),
        shape: 'area',
      })),
      ...optional({ label: 'Spare capacity', points: spare, colour: NOBODY }),
      { label: 'Demand', points: demand.points },
      ...optional({ label: 'Net of tax', points: netDemand ?? [], shape: 'dashed' }),
      { label: 'Outcome', points: [outcome], shape: 'dot', unlisted: true },
    ],
  }
}

/** For each of the largest owners, and for the rest together, its per cent of each market. */
function sharesByOwner({ markets, firms, owners }: Assessment) {
  const { largest, rest } = splitLargest(owners, ({ output }) => output, MOST_OWNERS)
  const entry = (label: string, colour = NOBODY) => ({ label, colour, shares: markets.map(() => 0) })
  const named = new Map(largest.map(({ name }) => [name, entry(name, ownerColour({ firms }, name))]))
  const others = entry(restLabel(rest.length))
  for (const { owner, sales } of firms) {
    for (const { market, quantity } of sales) {
      const m = markets.findIndex(({ name }) => name === market)
      ;(named.get(owner) ?? others).shares[m] += quantity && (100 * quantity) / markets[m].quantity
    }
  }
  return [...named.values(), ...(rest.length > 0 ? [others] : [])]
}

/** One market has a bar an owner, and several a bar each. */
export function sharesPlot(result: Assessment): Plot {
  const owners = sharesByOwner(result)
  const isOne = result.markets.length === 1
  return {
    title: 'Shares',
    x: isOne
      ? { title: 'Owner', categories: owners.map(({ label }) => label) }
      : { title: 'Market', categories: result.markets.map(({ name }) => name) },
    y: { title: 'Share of sales, %', max: isOne ? undefined : 100 },
    bars: 'stacked',
    series: owners.map(({ label, colour, shares }, o) => ({
      ...{ label, colour, unlisted: isOne },
      shape: 'bars',
      points: shares.map((y, m) => ({ x: isOne ? o : m, y })),
    })),
  }
}

type Split = Pick<Assessment, 'consumerSurplus' | 'producerSurplus' | 'markets'> & {
  deadweightLoss?: number | null
}

const PARTS: [label: string, colour: string, value: (split: Split) => number | null][] = [
  ['Consumers', SURPLUS_COLOURS.consumers, ({ consumerSurplus }) => consumerSurplus],
  ['Firms', SURPLUS_COLOURS.firms, ({ producerSurplus }) => producerSurplus],
  ['Government', SURPLUS_COLOURS.government, (split) => taxRevenueOf(split) || null],
  ['Deadweight loss', SURPLUS_COLOURS.lost, ({ deadweightLoss = null }) => deadweightLoss],
]

/** A result alone has a bar a part. Beside its benchmarks, each outcome has one bar of all its parts. */
export function surplusPlot(result: Assessment, benchmarks: Benchmark[] = []): Plot {
  const compared = benchmarks.filter(hasFigures)
  const isAlone = compared.length === 0
  const splits: Split[] = isAlone ? [result] : compared
  const parts = PARTS.filter(([, , value]) => splits.some((split) => value(split) !== null))
  return {
    title: 'Split of surplus',
    x: isAlone
      ? { title: 'Goes to', categories: parts.map(([label]) => label) }
      : { title: 'Outcome', categories: compared.map(({ name }) => BENCHMARK_TITLES[name]) },
    y: { title: 'Surplus' },
    bars: 'stacked',
    series: parts.map(([label, colour, value], p) => ({
      ...{ label, colour, unlisted: isAlone },
      shape: 'bars',
      points: splits.map((split, s) => ({ x: isAlone ? p : s, y: value(split) })),
    })),
  }
}
