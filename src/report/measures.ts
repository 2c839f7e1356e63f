import type { Result } from './result.ts'

/** More would make a table too wide to use. Each run still holds them all. */
const MOST_ROWS = 100

/** One figure that a result may have: a measure, and the market, firm or constraint that it is of. */
export interface Outcome {
  measure: string
  /** Empty for a measure of the whole model. */
  of: string
}

type Reading = [of: string, value: number | null]

interface Measure {
  read: (result: Result) => Reading[]
  /** Describes the solve and not the equilibrium, and so holds whatever the verdict. */
  ofSolve?: true
  kind?: 'share' | 'count'
}

const each = <Row extends { name: string }>(rows: Row[], value: (row: Row) => number | null) =>
  rows.slice(0, MOST_ROWS).map((row): Reading => [row.name, value(row)])

const ofMarkets = (key: 'price' | 'quantity' | 'hhi' | 'elasticity' | 'taxRevenue'): Measure => ({
  read: ({ markets }) => (markets.length === 1 ? [['', markets[0][key]]] : each(markets, (it) => it[key])),
})

const ofIndustry = (value: (result: Result) => number | null): Measure => ({
  read: (result) => (result.markets.length > 0 ? [['', value(result)]] : []),
})

const ofFirms = (
  key: 'output' | 'share' | 'revenue' | 'profit' | 'marginalCost' | 'lernerIndex',
): Measure => ({
  read: ({ firms }) => each(firms, (firm) => firm[key]),
})

const ofSolve = (value: (result: Result) => number | null): Measure => ({
  read: (result) => [['', value(result)]],
  ofSolve: true,
})

function salesOf({ firms, markets }: Result): Reading[] {
  const sales = firms.flatMap(({ name, sales }) =>
    sales.map(({ market, quantity }): Reading => [`${name} @ ${market}`, quantity]),
  )
  return markets.length > 1 ? sales.slice(0, MOST_ROWS) : []
}

/** All that a study can show, in the order in which it is offered. */
export const MEASURES: Record<string, Measure> = {
  Price: ofMarkets('price'),
  Quantity: ofMarkets('quantity'),
  HHI: ofMarkets('hhi'),
  'Consumer surplus': ofIndustry(({ consumerSurplus }) => consumerSurplus),
  'Total profit': ofIndustry(({ producerSurplus }) => producerSurplus),
  'Tax revenue': ofMarkets('taxRevenue'),
  Welfare: ofIndustry(({ welfare }) => welfare),
  Elasticity: ofMarkets('elasticity'),
  'Active firms': {
    ...ofIndustry(({ firms }) => firms.filter(({ output }) => output > 0).length),
    kind: 'count',
  },
  Output: ofFirms('output'),
  Share: { ...ofFirms('share'), kind: 'share' },
  Revenue: ofFirms('revenue'),
  Profit: ofFirms('profit'),
  'Marginal cost': ofFirms('marginalCost'),
  'Lerner index': ofFirms('lernerIndex'),
  "Owner's profit": {
    read: ({ owners, firms }) => (owners.length < firms.length ? each(owners, ({ profit }) => profit) : []),
  },
  Sales: { read: salesOf },
  Value: { read: ({ variables }) => each(variables, ({ value }) => value) },
  Use: { read: ({ constraints }) => each(constraints, ({ use }) => use) },
  'Shadow price': { read: ({ constraints }) => each(constraints, ({ shadowPrice }) => shadowPrice) },
  Iterations: { ...ofSolve(({ iterations }) => iterations), kind: 'count' },
  Gap: ofSolve(({ gap }) => gap),
  Seconds: ofSolve(({ seconds }) => seconds.prepare + seconds.solve + seconds.verify),
}

export const titleOf = ({ measure, of }: Outcome) => (of ? `${measure}: ${of}` : measure)
