import { restLabel, splitLargest } from '../../../report/largest.ts'
import { colourOf, NOBODY } from '../../../report/palette.ts'
import type { Plot } from '../../../report/plot.ts'
import type { ChartEntry } from '../../charts.ts'
import type { Assessment } from '../../result.ts'

const MOST_OWNERS = 10

export function marketCharts(result: Assessment, variables: string[]): ChartEntry[] {
  const market = { label: 'Market', names: result.markets.map(({ name }) => name) }
  // Until the user chooses, the profit is that of the firm that would deviate.
  const first = Math.max(0, variables.indexOf(result.deviation?.moves.at(0)?.name ?? ''))
  return [
    { id: 'diagram', title: 'Demand, cost and surplus', group: 'lead', wide: true, choice: market },
    { id: 'meritOrder', title: 'Merit order', group: 'welfare', wide: true, choice: market },
    { id: 'shares', title: 'Shares', group: 'welfare', plot: () => sharesPlot(result) },
    {
      id: 'profit',
      title: 'Profit, others fixed',
      group: 'replies',
      choice: { label: 'Firm', names: variables, first },
    },
    { id: 'costs', title: 'Demand and costs', group: 'replies', choice: market },
  ]
}

/** For each of the largest owners, and for the rest together, its per cent of each market. */
function sharesByOwner({ markets, firms, owners }: Assessment) {
  const { largest, rest } = splitLargest(owners, ({ output }) => output, MOST_OWNERS)
  const entry = (label: string, colour = NOBODY) => ({ label, colour, shares: markets.map(() => 0) })
  const named = new Map(
    largest.map(({ name }) => [name, entry(name, colourOf(firms.findIndex(({ owner }) => owner === name)))]),
  )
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
function sharesPlot(result: Assessment): Plot {
  const owners = sharesByOwner(result)
  const isOne = result.markets.length === 1
  return {
    title: 'Shares',
    x: isOne
      ? { title: 'Owner', categories: owners.map(({ label }) => label) }
      : { title: 'Market', categories: result.markets.map(({ name }) => name) },
    y: { title: 'Share of output, %', max: isOne ? undefined : 100 },
    bars: 'stacked',
    series: owners.map(({ label, colour, shares }, o) => ({
      ...{ label, colour, unlisted: isOne },
      shape: 'bars',
      points: shares.map((y, m) => ({ x: isOne ? o : m, y })),
    })),
  }
}
