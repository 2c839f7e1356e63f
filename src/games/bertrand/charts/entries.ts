/** The charts of a result in prices. Those here need only the stored result. */
import { splitLargest } from '../../../report/largest.ts'
import { colourOf, NOBODY } from '../../../report/palette.ts'
import type { Plot, Series } from '../../../report/plot.ts'
import type { ChartEntry } from '../../charts.ts'
import type { Assessment } from '../../result.ts'
import type { ProductOutcome } from '../outcome/outcomes.ts'

/** Beyond these, a chart has no room for the names, and shows the products with the largest shares. */
const MOST_BARS = 30
const MOST_IN_MATRIX = 14

type Shown = ProductOutcome & { row: number }

export function priceCharts(result: Assessment): ChartEntry[] {
  const products = (result.products ?? []).map((product, row) => ({ ...product, row }))
  const [bars, matrix] = [MOST_BARS, MOST_IN_MATRIX].map((most) => largestOf(products, most))
  const names = products.map(({ name }) => name)
  const hasMatrices =
    products.length > 1 && result.diversions?.some((row) => row.some((entry) => entry !== null))
  const wide = products.length > 8
  // Until the user chooses, the profit is that of the owner that would deviate.
  const first = Math.max(0, names.indexOf(result.deviation?.moves.at(0)?.name ?? ''))
  const matrices: ChartEntry[] = [
    {
      id: 'diversions',
      title: 'Diversions',
      group: 'lead',
      wide,
      plot: () => diversionsPlot(result, ...matrix),
    },
    {
      id: 'elasticities',
      title: 'Elasticities',
      group: 'welfare',
      wide,
      plot: () => elasticitiesPlot(result, ...matrix),
    },
  ]
  return [
    {
      id: 'markups',
      title: 'Cost and markup',
      group: 'lead',
      wide: wide || !hasMatrices,
      plot: () => markupsPlot(...bars),
    },
    ...(hasMatrices ? matrices : []),
    { id: 'shares', title: 'Shares', group: 'welfare', wide, plot: () => sharesPlot(result, ...bars) },
    {
      id: 'profit',
      title: 'Profit, other prices fixed',
      group: 'replies',
      wide: true,
      choice: { label: 'Price of', names, first },
    },
  ]
}

function largestOf(products: Shown[], most: number): [shown: Shown[], note?: string] {
  const { largest, rest } = splitLargest(products, ({ share }) => share ?? 0, most)
  return rest.length > 0
    ? [largest, `The ${most} largest of ${products.length.toLocaleString('en-US')} products.`]
    : [largest]
}

const axisOf = (title: string, products: Shown[]): Plot['x'] => ({
  title,
  categories: products.map(({ name }) => name),
})

function markupsPlot(products: Shown[], note?: string): Plot {
  const part = (label: string, colour: string, key: 'marginalCost' | 'tax' | 'markup'): Series => ({
    label,
    colour,
    shape: 'bars',
    points: products.map((product, x) => ({ x, y: product.price === null ? 0 : (product[key] ?? 0) })),
  })
  return {
    title: 'Cost and markup',
    x: {
      title: 'Product',
      categories: products.map(({ name, price }) => (price === null ? `${name} (withdrawn)` : name)),
    },
    y: { title: 'Price' },
    bars: 'stacked',
    series: [
      part('Marginal cost', NOBODY, 'marginalCost'),
      ...(products.some(({ tax }) => tax) ? [part('Tax', colourOf(1), 'tax')] : []),
      part('Markup', colourOf(0), 'markup'),
    ],
    note,
  }
}

function sharesPlot({ sharesOf }: Assessment, products: Shown[], note?: string): Plot {
  return {
    title: 'Shares',
    x: axisOf('Product', products),
    y: { title: `Share of ${sharesOf === 'spending' ? 'spending' : 'output'}, %` },
    bars: 'stacked',
    series: products.map(({ name, row, share }, x) => ({
      label: name,
      colour: colourOf(row),
      unlisted: true,
      shape: 'bars',
      points: [{ x, y: 100 * (share ?? 0) }],
    })),
    note,
  }
}

/** The first product is in the top row, as in a table. */
function heatOf(
  products: Shown[],
  titles: Record<'title' | 'x' | 'y' | 'heat' | 'missing', string>,
  valueAt: (row: number, column: number) => number | null,
): Plot {
  const rows = [...products].reverse()
  const cells = rows.flatMap((from, y) =>
    products.map((to, x) => ({ x, y, value: valueAt(from.row, to.row) })),
  )
  return {
    title: titles.title,
    x: axisOf(titles.x, products),
    y: axisOf(titles.y, rows),
    series: [],
    heat: { title: titles.heat, missing: titles.missing, cells },
  }
}

function diversionsPlot({ diversions = [] }: Assessment, products: Shown[], note?: string): Plot {
  const titles = {
    title: 'Diversions',
    x: 'Gained by',
    y: 'Lost by',
    heat: 'Diversion, %',
    missing: 'Does not apply',
  }
  const percent = (share: number | null): number | null => share && 100 * share
  return { ...heatOf(products, titles, (j, k) => (j === k ? null : percent(diversions[j][k]))), note }
}

function elasticitiesPlot({ elasticities = [] }: Assessment, products: Shown[], note?: string): Plot {
  const titles = {
    title: 'Elasticities',
    x: 'In the price of',
    y: 'Of the sales of',
    heat: 'Elasticity',
    missing: 'Sells nothing',
  }
  return { ...heatOf(products, titles, (j, k) => elasticities[j][k]), note }
}
