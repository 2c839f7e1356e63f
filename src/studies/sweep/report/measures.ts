import { splitLargest, totalOf } from '../../../report/largest.ts'
import type { Result } from '../../../games/result.ts'

/** More would make a table too wide to use. Each run still holds them all. */
const MOST_ROWS = 100

/** Stands for all but the largest rows. */
export const REST = 'The rest together'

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
  /** The figures of its rows can be added up. */
  adds?: boolean
  kind?: 'share' | 'brief'
}

const each = <Row extends { name: string }>(rows: Row[], value: (row: Row) => number | null) =>
  rows.slice(0, MOST_ROWS).map((row): Reading => [row.name, value(row)])

function largestOf<Row extends { name: string }>(
  rows: Row[],
  size: (row: Row) => number,
  value: (row: Row) => number | null,
  adds: boolean,
): Reading[] {
  const { largest, rest } = splitLargest(rows, size, MOST_ROWS)
  const readings = each(largest, value)
  if (adds && rest.length > 0) readings.push([REST, totalOf(rest.map(value))])
  return readings
}

const outputOf = ({ output }: { output: number }) => output

const ofMarkets = (key: 'price' | 'quantity' | 'hhi' | 'elasticity' | 'taxRevenue'): Measure => ({
  read: ({ markets }) => (markets.length === 1 ? [['', markets[0][key]]] : each(markets, (it) => it[key])),
})

const ofIndustry = (value: (result: Result) => number | null): Measure => ({
  read: (result) => (result.markets.length > 0 ? [['', value(result)]] : []),
})

const ofFirms = (
  key: 'output' | 'share' | 'revenue' | 'profit' | 'marginalCost' | 'lernerIndex',
): Measure => {
  const adds = key !== 'marginalCost' && key !== 'lernerIndex'
  return { read: ({ firms }) => largestOf(firms, outputOf, (firm) => firm[key], adds), adds }
}

const ofSolve = (value: (result: Result) => number | null): Measure => ({
  read: (result) => [['', value(result)]],
  ofSolve: true,
})

function salesOf({ firms, markets }: Result): Reading[] {
  if (markets.length <= 1) return []
  const sales = firms.flatMap(({ name, sales }) =>
    sales.map(({ market, quantity }) => ({ name: `${name} @ ${market}`, output: quantity })),
  )
  return largestOf(sales, outputOf, outputOf, true)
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
    kind: 'brief',
  },
  Output: ofFirms('output'),
  Share: { ...ofFirms('share'), kind: 'share' },
  Revenue: ofFirms('revenue'),
  Profit: ofFirms('profit'),
  'Marginal cost': ofFirms('marginalCost'),
  'Lerner index': ofFirms('lernerIndex'),
  "Owner's profit": {
    read: ({ owners, firms }) =>
      owners.length < firms.length ? largestOf(owners, outputOf, ({ profit }) => profit, true) : [],
    adds: true,
  },
  Sales: { read: salesOf, adds: true },
  Value: { read: ({ variables }) => each(variables, ({ value }) => value) },
  Use: { read: ({ constraints }) => each(constraints, ({ use }) => use) },
  'Shadow price': { read: ({ constraints }) => each(constraints, ({ shadowPrice }) => shadowPrice) },
  Iterations: { ...ofSolve(({ iterations }) => iterations), kind: 'brief' },
  Gap: ofSolve(({ gap }) => gap),
  Seconds: ofSolve(({ seconds }) => seconds.prepare + seconds.solve + seconds.verify),
}

export const titleOf = ({ measure, of }: Outcome) => (of ? `${measure}: ${of}` : measure)
