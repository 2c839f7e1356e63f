import { goodsOf, sellersOf } from '../../../games/kinds.ts'
import type { Result } from '../../../games/result.ts'
import { splitLargest, totalOf } from '../../../report/largest.ts'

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

/** One alone needs no name. */
const ofEach = <Row extends { name: string }>(
  rowsOf: (result: Result) => Row[],
  value: (row: Row) => number | null,
): Measure => ({
  read(result) {
    const rows = rowsOf(result)
    return rows.length === 1 ? [['', value(rows[0])]] : each(rows, value)
  },
})

const marketsOf = ({ markets }: Result) => markets
const taxesOf = ({ markets, taxRevenue }: Result) =>
  taxRevenue === undefined ? markets : [{ name: '', taxRevenue }]

const ofIndustry = (value: (result: Result) => number | null): Measure => ({
  read: (result) => (result.owners.length > 0 ? [['', value(result)]] : []),
})

const ofFirms = (
  key: 'output' | 'share' | 'revenue' | 'profit' | 'marginalCost' | 'lernerIndex',
): Measure => {
  const adds = key !== 'marginalCost' && key !== 'lernerIndex'
  return { read: (result) => largestOf(sellersOf(result), outputOf, (firm) => firm[key], adds), adds }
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
  Price: ofEach(goodsOf, ({ price }) => price),
  Quantity: ofEach(marketsOf, ({ quantity }) => quantity),
  HHI: ofEach(
    ({ markets, hhi }) => (hhi === undefined ? markets : [{ name: '', hhi }]),
    ({ hhi }) => hhi,
  ),
  'Consumer surplus': ofIndustry(({ consumerSurplus }) => consumerSurplus),
  'Total profit': ofIndustry(({ producerSurplus }) => producerSurplus),
  'Tax revenue': ofEach(taxesOf, ({ taxRevenue }) => taxRevenue),
  Welfare: ofIndustry(({ welfare }) => welfare),
  Elasticity: ofEach(marketsOf, ({ elasticity }) => elasticity),
  'Active firms': {
    ...ofIndustry((result) => sellersOf(result).filter(({ output }) => output > 0).length),
    kind: 'brief',
  },
  Output: ofFirms('output'),
  Share: { ...ofFirms('share'), kind: 'share' },
  Revenue: ofFirms('revenue'),
  Profit: ofFirms('profit'),
  'Marginal cost': ofFirms('marginalCost'),
  'Lerner index': ofFirms('lernerIndex'),
  "Owner's profit": {
    read: (result) =>
      result.owners.length < sellersOf(result).length
        ? largestOf(result.owners, outputOf, ({ profit }) => profit, true)
        : [],
    adds: true,
  },
  Sales: { read: salesOf, adds: true },
  'First move': { read: ({ firstMoves = [] }) => firstMoves.flatMap(({ chosen }) => Object.entries(chosen)) },
  Value: { read: ({ variables }) => each(variables, ({ value }) => value) },
  Use: { read: ({ constraints }) => each(constraints, ({ use }) => use) },
  'Shadow price': { read: ({ constraints }) => each(constraints, ({ shadowPrice }) => shadowPrice) },
  Iterations: { ...ofSolve(({ iterations }) => iterations), kind: 'brief' },
  Gap: ofSolve(({ gap }) => gap),
  Seconds: ofSolve(({ seconds }) => seconds.prepare + seconds.solve + seconds.verify),
}

export const titleOf = ({ measure, of }: Outcome) => (of ? `${measure}: ${of}` : measure)

/** Scripts read these two by the names above. The window calls output by one word. */
const WORDS: Partial<Record<string, string>> = { Quantity: 'Total output', Sales: 'Output by market' }

export const measureInWords = (measure: string) => WORDS[measure] ?? measure
export const titleInWords = ({ measure, of }: Outcome) => titleOf({ measure: measureInWords(measure), of })
