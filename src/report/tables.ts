import { sumOf } from '../maths/vector.ts'
import type {
  FirmOutcome,
  HasSurplus,
  MarketOutcome,
  OwnerOutcome,
} from '../games/cournot/outcome/outcomes.ts'
import { finiteOrNull } from '../verdict/finding.ts'
import { formatNumber } from './numbers.ts'
import type { Assessment } from '../games/result.ts'

type Cell = string | number | null

/** One table, as the window, the terminal and every export show it. */
export interface Table {
  id: string
  title: string
  /** The cells of a `number` column share their decimals. Each `brief` one has just the digits that it needs. */
  columns: { title: string; kind: 'text' | 'number' | 'brief' | 'share' }[]
  rows: Cell[][]
}

export type Column<Row> = [title: string, kind: Table['columns'][0]['kind'], cell: (row: Row) => Cell]

/** Columns given as false are left out. */
export function tableOf<Row>(
  id: string,
  title: string,
  rows: readonly Row[],
  columns: (Column<Row> | false)[],
): Table {
  const shown = columns.filter((column) => column !== false)
  return {
    id,
    title,
    columns: shown.map(([heading, kind]) => ({ title: heading, kind })),
    rows: rows.map((row) => shown.map(([, , cell]) => cell(row))),
  }
}

/** A consumer surplus or a welfare, in words where it has no value. */
export const surplusCell = (value: number | null, { surplusIs }: HasSurplus): Cell =>
  value ?? surplusIs ?? null

export const taxRevenueOf = ({ markets }: { markets: MarketOutcome[] }): number | null =>
  finiteOrNull(sumOf(markets, ({ taxRevenue }) => taxRevenue ?? NaN))

export interface KeyFigure {
  label: string
  value: number | null
  /** What stands for a surplus that has no value. */
  words?: string
}

export const figureText = ({ value, words }: KeyFigure): string => words ?? formatNumber(value)

export function keyFigures(result: Assessment): KeyFigure[] {
  const { markets, consumerSurplus, surplusIs, producerSurplus, welfare, gap } = result
  if (markets.length === 0) return [{ label: 'Gap', value: gap }]
  const [{ price, quantity, hhi }] = markets
  const taxes = taxRevenueOf(result)
  const ofOneMarket = [
    { label: 'Price', value: price },
    { label: 'Output', value: quantity },
    { label: 'HHI', value: hhi },
  ]
  return [
    ...(markets.length === 1 ? ofOneMarket : []),
    { label: 'Consumer surplus', value: consumerSurplus, words: surplusIs },
    { label: 'Profit', value: producerSurplus },
    ...(taxes ? [{ label: 'Tax revenue', value: taxes }] : []),
    { label: 'Welfare', value: welfare, words: surplusIs },
  ]
}

/** The key figures as one row, for an export. */
export function keyFiguresTable(result: Assessment): Table {
  const columns = keyFigures(result).map(({ label, value, words }): Column<null> => [
    label,
    'number',
    () => words ?? value,
  ])
  return tableOf('key-figures', 'Key figures', [null], columns)
}

/** Why a surplus has no value, if it has none. */
export function surplusNote({ surplusIs, markets }: Assessment): string | null {
  if (surplusIs === 'infinite')
    return 'Consumer surplus is infinite: the price rises so fast as sales fall that the area under demand has no bound.'
  if (surplusIs === 'undefined') {
    const asymmetry = markets.length > 1 ? 'the cross effects between markets are not symmetric, or ' : ''
    return `Consumer surplus is undefined: ${asymmetry}demand cannot be integrated from zero to these sales.`
  }
  return markets.some((market) => market.surplusIs)
    ? 'Markets with cross effects have a consumer surplus only together.'
    : null
}

/** A simple market has one table. The others appear with what they describe. A view that `marksLimits` itself needs no column for them. */
export function resultTables(result: Assessment, { marksLimits = false } = {}): Table[] {
  const { markets, firms, owners, variables, constraints } = result
  const hasGroups = firms.some(({ name, owner }) => owner !== name.trim())
  const tables = [
    marketsTable(markets.length > 1 ? markets : []),
    firmsTable(firms, hasGroups, marksLimits),
    ownersTable(hasGroups ? owners : []),
    salesTable(markets.length > 1 ? firms : [], markets),
    tableOf('variables', 'Variables', variables, [
      ['Variable', 'text', ({ name }) => name],
      ['Value', 'number', ({ value }) => value],
      ['T(x)', 'number', ({ operator }) => operator],
      ['Cost', 'number', ({ cost }) => cost],
    ]),
    tableOf('constraints', 'Constraints', constraints, [
      ['Constraint', 'text', ({ name }) => name],
      ['Use', 'number', ({ use }) => use],
      ['Limit', 'number', ({ limit }) => limit],
      ['Shadow price', 'number', ({ shadowPrice }) => shadowPrice],
    ]),
  ]
  return tables.filter(({ rows }) => rows.length > 0)
}

export function marketsTable(markets: MarketOutcome[]): Table {
  return tableOf('markets', markets.length === 1 ? 'Market' : 'Markets', markets, [
    ['Market', 'text', ({ name }) => name],
    ['Price', 'number', ({ price }) => price],
    ['Quantity', 'number', ({ quantity }) => quantity],
    ['Elasticity', 'number', ({ elasticity }) => elasticity],
    ['HHI', 'number', ({ hhi }) => hhi],
    ['Consumer surplus', 'number', (market) => surplusCell(market.consumerSurplus, market)],
    markets.some(({ taxRevenue }) => taxRevenue !== 0) && [
      'Tax revenue',
      'number',
      ({ taxRevenue }) => taxRevenue,
    ],
  ])
}

const ACCOUNTS: Column<FirmOutcome | OwnerOutcome>[] = [
  ['Output', 'number', ({ output }) => output],
  ['Share', 'share', ({ share }) => share],
  ['Revenue', 'number', ({ revenue }) => revenue],
  ['Profit', 'number', ({ profit }) => profit],
  ['Marginal cost', 'number', ({ marginalCost }) => marginalCost],
  ['Lerner index', 'number', ({ lernerIndex }) => lernerIndex],
]

function firmsTable(firms: FirmOutcome[], hasGroups: boolean, marksLimits: boolean): Table {
  return tableOf('firms', 'Firms', firms, [
    ['Firm', 'text', ({ name }) => name],
    hasGroups && ['Owner', 'text', ({ owner }) => owner],
    ...ACCOUNTS,
    !marksLimits &&
      firms.some(({ binding }) => binding) && ['Binding limit', 'text', ({ binding }) => binding],
    firms.some(({ binding }) => binding === 'max') && [
      'Value of capacity',
      'number',
      ({ capacityValue }) => capacityValue,
    ],
  ])
}

function ownersTable(owners: OwnerOutcome[]): Table {
  return tableOf<OwnerOutcome>('owners', 'Owners', owners, [
    ['Owner', 'text', ({ name }) => name],
    ...ACCOUNTS,
  ])
}

function salesTable(firms: FirmOutcome[], markets: MarketOutcome[]): Table {
  const soldIn = ({ name }: MarketOutcome): Column<FirmOutcome> => [
    name,
    'number',
    ({ sales }) => sales.find(({ market }) => market === name)?.quantity ?? null,
  ]
  return tableOf('sales', 'Sales', firms, [['Firm', 'text', ({ name }) => name], ...markets.map(soldIn)])
}
