import type { FirmOutcome, MarketOutcome, OwnerOutcome } from '../market/outcomes.ts'
import type { Assessment } from './result.ts'

type Cell = string | number | null

/** One table, as the window, the terminal and every export show it. */
export interface Table {
  id: string
  title: string
  columns: { title: string; kind: 'text' | 'number' | 'share' }[]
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

export function keyFigures(result: Assessment): { label: string; value: number | null }[] {
  const { markets, consumerSurplus, producerSurplus, welfare, gap } = result
  if (markets.length === 0) return [{ label: 'Gap', value: gap }]
  const [{ price, quantity, hhi }] = markets
  const taxes = markets.reduce((sum, { taxRevenue }) => sum + (taxRevenue ?? NaN), 0)
  const ofOneMarket = [
    { label: 'Price', value: price },
    { label: 'Output', value: quantity },
    { label: 'HHI', value: hhi },
  ]
  return [
    ...(markets.length === 1 ? ofOneMarket : []),
    { label: 'Consumer surplus', value: consumerSurplus },
    { label: 'Profit', value: producerSurplus },
    ...(taxes ? [{ label: 'Tax revenue', value: taxes }] : []),
    { label: 'Welfare', value: welfare },
  ]
}

/** A simple market has one table. The others appear with what they describe. */
export function resultTables(result: Assessment): Table[] {
  const { markets, firms, owners, variables, constraints } = result
  const hasGroups = owners.length < firms.length
  const tables = [
    marketsTable(markets.length > 1 ? markets : []),
    firmsTable(firms, hasGroups),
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

function marketsTable(markets: MarketOutcome[]): Table {
  return tableOf('markets', 'Markets', markets, [
    ['Market', 'text', ({ name }) => name],
    ['Price', 'number', ({ price }) => price],
    ['Quantity', 'number', ({ quantity }) => quantity],
    ['Elasticity', 'number', ({ elasticity }) => elasticity],
    ['HHI', 'number', ({ hhi }) => hhi],
    ['Consumer surplus', 'number', ({ consumerSurplus }) => consumerSurplus],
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
]

function firmsTable(firms: FirmOutcome[], hasGroups: boolean): Table {
  return tableOf('firms', 'Firms', firms, [
    ['Firm', 'text', ({ name }) => name],
    hasGroups && ['Owner', 'text', ({ owner }) => owner],
    ...ACCOUNTS,
    ['Marginal cost', 'number', ({ marginalCost }) => marginalCost],
    ['Lerner index', 'number', ({ lernerIndex }) => lernerIndex],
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
