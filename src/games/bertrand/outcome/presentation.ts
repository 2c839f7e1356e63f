import { sumOf } from '../../../maths/vector.ts'
import { tableOf, type Cell, type Column, type KeyFigure, type Table } from '../../../report/tables.ts'
import type { Presentation } from '../../kind.ts'
import { repliesTable } from '../../replies-table.ts'
import type { Assessment } from '../../result.ts'
import { priceCharts } from '../charts/entries.ts'
import type { ProductOutcome } from './outcomes.ts'

/** A matrix of more products than this is no table to read. The JSON still has it. */
const MOST_IN_TABLE = 30
const LIMIT_WORDS = { minPrice: 'lowest price', maxPrice: 'highest price', capacity: 'capacity' }

export const productsOf = ({ products = [] }: Assessment): ProductOutcome[] => products
const priceCell = (price: number | null): Cell => (price === null || price === Infinity ? 'withdrawn' : price)

export const PRICE_PRESENTATION: Presentation = {
  describes: (result) => productsOf(result).length > 0,
  words: {
    row: 'Product',
    choice: 'Price',
    choices: 'Prices',
    verified: 'Equilibrium',
    refuted: 'Not an equilibrium',
  },
  variables: (result) => productsOf(result).map(({ name }, row) => ({ name, row })),
  goods: productsOf,
  sellers: (result) => productsOf(result).map((product) => ({ ...product, output: product.quantity ?? 0 })),
  concentration: (result) => [
    {
      name: 'All products',
      whole: 1,
      hhi: result.hhi ?? null,
      sizes: productsOf(result).map(({ share, fringe }) => (fringe ? 0 : (share ?? NaN))),
    },
  ],
  keyFigures,
  note: ({ surplusIs }) =>
    surplusIs === 'infinite'
      ? 'Consumer surplus is infinite: sales fall so slowly as the price rises that the area under demand has no bound.'
      : surplusIs
        ? 'Consumer surplus is undefined: it needs symmetric cross effects and buyers who leave at high prices, and typed formulas do not give it.'
        : null,
  tables(result) {
    const hasGroups = productsOf(result).some(({ name, owner }) => owner !== name.trim())
    return [
      productsTable(result, hasGroups),
      tableOf('owners', 'Owners', hasGroups ? result.owners : [], [
        ['Owner', 'text', ({ name }) => name],
        ['Output', 'number', ({ output }) => output],
        [shareTitle(result), 'share', ({ share }) => share],
        ['Revenue', 'number', ({ revenue }) => revenue],
        ['Profit', 'number', ({ profit }) => profit],
      ]),
      matrixTable(result, 'elasticities', 'Table of elasticities', 'Sales of', 'number'),
      matrixTable(result, 'diversions', 'Table of diversions', 'Lost by', 'share'),
    ]
  },
  charts: priceCharts,
  replyTable: (result) => repliesTable(result, ['Product', 'Price'], priceCell),
  summaryColumns: (first) => [
    productsOf(first).length > 1 && [
      'Products on sale',
      'brief',
      (result) => productsOf(result).filter(({ quantity }) => quantity).length,
    ],
    ['Average price', 'number', averagePrice],
    ['Consumer surplus', 'number', ({ consumerSurplus }) => consumerSurplus],
    ['Profit', 'number', ({ producerSurplus }) => producerSurplus],
    ['Welfare', 'number', ({ welfare }) => welfare],
  ],
}

const shareTitle = ({ sharesOf }: Assessment): string =>
  sharesOf === 'spending' ? 'Share of spending' : 'Share'
const outputOf = (result: Assessment): number => sumOf(productsOf(result), ({ quantity }) => quantity ?? NaN)

/** Weighted by quantity. */
function averagePrice(result: Assessment): number | null {
  const average =
    sumOf(productsOf(result), ({ price, quantity }) => (price ?? 0) * (quantity ?? NaN)) / outputOf(result)
  return Number.isFinite(average) ? average : null
}

function keyFigures(result: Assessment): KeyFigure[] {
  const { hhi = null, consumerSurplus, surplusIs, producerSurplus, taxRevenue, welfare } = result
  const output = outputOf(result)
  return [
    { label: 'Average price', value: averagePrice(result) },
    { label: 'Output', value: Number.isFinite(output) ? output : null },
    { label: 'HHI', value: hhi },
    ...(result.modifiedHhi === undefined ? [] : [{ label: 'Modified HHI', value: result.modifiedHhi }]),
    { label: 'Consumer surplus', value: consumerSurplus, words: surplusIs },
    { label: 'Profit', value: producerSurplus },
    ...(taxRevenue ? [{ label: 'Tax revenue', value: taxRevenue }] : []),
    { label: 'Welfare', value: welfare, words: surplusIs },
  ]
}

function productsTable(result: Assessment, hasGroups: boolean): Table {
  const products = productsOf(result)
  return tableOf('products', 'Products', products, [
    ['Product', 'text', ({ name }) => name],
    hasGroups && ['Owner', 'text', ({ owner }) => owner],
    ['Price', 'number', ({ price }) => priceCell(price)],
    ['Output', 'number', ({ quantity }) => quantity],
    [shareTitle(result), 'share', ({ share }) => share],
    ['Marginal cost', 'number', ({ marginalCost }) => marginalCost],
    ['Markup', 'number', ({ markup }) => markup],
    ['Lerner index', 'number', ({ lernerIndex }) => lernerIndex],
    ['Profit', 'number', ({ profit }) => profit],
    products.some(({ binding }) => binding) && [
      'Binding limit',
      'text',
      ({ binding }) => (binding ? LIMIT_WORDS[binding] : ''),
    ],
  ])
}

function matrixTable(
  result: Assessment,
  id: 'elasticities' | 'diversions',
  title: string,
  heading: string,
  kind: 'number' | 'share',
): Table {
  const products = productsOf(result)
  const matrix = result[id] ?? []
  const isShown =
    products.length > 1 &&
    products.length <= MOST_IN_TABLE &&
    matrix.some((row) => row.some((entry) => entry !== null))
  const columns = (isShown ? products : []).map(({ name }, k): Column<number> => [
    `${id === 'diversions' ? 'To' : 'In price of'} ${name}`,
    kind,
    (j) => (id === 'diversions' && j === k ? '' : matrix[j][k]),
  ])
  return tableOf<number>(id, title, isShown ? [...products.keys()] : [], [
    [heading, 'text', (j) => products[j].name],
    ...columns,
  ])
}
