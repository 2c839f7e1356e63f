import { tableOf, type Table, type Column, type KeyFigure } from '../../../report/tables.ts'
import type { Presentation } from '../../kind.ts'
import { repliesTable } from '../../replies-table.ts'
import { type Assessment, taxRevenueOf, surplusCell } from '../../result.ts'
import { marketCharts } from '../charts/entries.ts'
import type { MarketOutcome, FirmOutcome, OwnerOutcome } from './outcomes.ts'

const MOST_NAMES = 8

export const MARKET_PRESENTATION: Presentation = {
  describes: ({ firms }) => firms.length > 0,
  words: {
    row: 'Firm',
    choice: 'Output',
    choices: 'Outputs',
    verified: 'Equilibrium',
    refuted: 'Not an equilibrium',
  },
  variables: ({ firms, markets }) =>
    firms.flatMap(({ name, sales }, row) =>
      sales.map(({ market }) => ({ name: markets.length > 1 ? `${name} @ ${market}` : name, row })),
    ),
  goods: ({ markets }) => markets,
  sellers: ({ firms }) => firms,
  concentration: ({ markets, firms }) =>
    markets.map(({ name, hhi, quantity: whole }) => ({
      name,
      whole,
      hhi,
      sizes: firms.map(({ sales, fringe }) =>
        fringe ? 0 : (sales.find(({ market }) => market === name)?.quantity ?? 0),
      ),
    })),
  keyFigures: marketFigures,
  furtherFigures: ({ markets }) =>
    markets.length === 1 ? [{ label: 'Elasticity', value: markets[0].elasticity }] : [],
  note: whyNoSurplus,
  // A simple market has one table. The others appear with what they describe.
  tables({ markets, firms, owners }, marksLimits) {
    const hasGroups = firms.some(({ name, owner }) => owner !== name.trim())
    return [
      marketsTable(markets.length > 1 ? markets : []),
      firmsTable(firms, hasGroups, marksLimits),
      ownersTable(hasGroups ? owners : []),
      salesTable(markets.length > 1 ? firms : [], markets),
    ]
  },
  charts: (result) =>
    marketCharts(
      result,
      MARKET_PRESENTATION.variables(result).map(({ name }) => name),
    ),
  replyTable: (result) => repliesTable(result, ['Plant', 'Output']),
  summaryColumns: ({ markets }) => [
    ['Active firms', 'text', describeActive],
    ...markets.map(({ name }, m): Column<Assessment> => [
      markets.length > 1 ? `Price in ${name}` : 'Price',
      'number',
      (result) => result.markets[m].price,
    ]),
    markets.length === 1 && ['Output', 'number', (result) => result.markets[0].quantity],
    ['Consumer surplus', 'number', ({ consumerSurplus }) => consumerSurplus],
    ['Profit', 'number', ({ producerSurplus }) => producerSurplus],
    ['Welfare', 'number', ({ welfare }) => welfare],
  ],
}

const activeIn = ({ firms }: Assessment): string[] =>
  firms.filter(({ output }) => output > 0).map(({ name }) => name)

function describeActive(result: Assessment): string {
  const names = activeIn(result)
  if (names.length > MOST_NAMES) return `${names.length} of ${result.firms.length}`
  return names.join(', ') || 'None'
}

function marketFigures(result: Assessment): KeyFigure[] {
  const { markets, consumerSurplus, surplusIs, producerSurplus, welfare } = result
  const [{ price, quantity, hhi, modifiedHhi }] = markets
  const taxes = taxRevenueOf(result)
  const ofOneMarket = [
    { label: 'Price', value: price },
    { label: 'Output', value: quantity },
    { label: 'HHI', value: hhi },
    ...(modifiedHhi === undefined ? [] : [{ label: 'Modified HHI', value: modifiedHhi }]),
  ]
  return [
    ...(markets.length === 1 ? ofOneMarket : []),
    { label: 'Consumer surplus', value: consumerSurplus, words: surplusIs },
    { label: 'Profit', value: producerSurplus },
    ...(taxes ? [{ label: 'Tax revenue', value: taxes }] : []),
    { label: 'Welfare', value: welfare, words: surplusIs },
  ]
}

function whyNoSurplus({ surplusIs, markets }: Assessment): string | null {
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

export function marketsTable(markets: MarketOutcome[]): Table {
  return tableOf('markets', markets.length === 1 ? 'Market' : 'Markets', markets, [
    ['Market', 'text', ({ name }) => name],
    ['Price', 'number', ({ price }) => price],
    ['Output', 'number', ({ quantity }) => quantity],
    ['Elasticity', 'number', ({ elasticity }) => elasticity],
    ['HHI', 'number', ({ hhi }) => hhi],
    markets.some((market) => 'modifiedHhi' in market) && [
      'Modified HHI',
      'number',
      ({ modifiedHhi }) => modifiedHhi ?? null,
    ],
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
  return tableOf('sales', 'Output by market', firms, [
    ['Firm', 'text', ({ name }) => name],
    ...markets.map(soldIn),
  ])
}
