/** The rebuilt experiments of Grad and Lara (2021) as tables. */
import type { Experiment } from '../experiments.ts'
import { formatBriefly } from '../../../report/numbers.ts'
import { PRESETS } from './presets.ts'
import type { Result } from '../../../games/result.ts'
import { quantile, sortedNumbers } from '../../../report/statistics.ts'
import { tableOf, type Column, type Table } from '../../../report/tables.ts'

export const DEFAULT_MATRICES = 5

export interface Measure extends Pick<Result, 'stop' | 'verdict' | 'iterations' | 'gap'> {
  /** Of the iterations alone. */
  seconds: number
  /** Null if the study is in no history. */
  runId: number | null
}

/** A measure is null where the run failed, or the study was stopped before it. */
export interface ExperimentRow extends Experiment {
  asWritten: Measure | null
  corrected: Measure | null
}

const SIDES = [
  { key: 'asWritten', suffix: '' },
  { key: 'corrected', suffix: ', α = 1' },
] as const

export const measureOf = (
  { stop, verdict, iterations, gap, seconds }: Result,
  runId: number | null,
): Measure => ({
  stop,
  verdict,
  iterations,
  gap,
  seconds: seconds.solve,
  runId,
})

export function groupBy<Row>(rows: Row[], keyOf: (row: Row) => string | number): Row[][] {
  const groups = new Map<string | number, Row[]>()
  for (const row of rows) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row])
  return [...groups.values()]
}

export const medianOf = (values: (number | null | undefined)[]): number | null =>
  quantile(sortedNumbers(values.map((value) => value ?? null)), 0.5)

function captionOf(table: number): string {
  const preset = PRESETS.find(({ tables }) => tables.includes(table))
  return `Table ${table}: ${table <= 2 ? 'example (4.1)' : 'five companies'}, ${preset?.formulas ?? ''}`
}

const SOLVED = { equilibrium: 'yes', 'not-equilibrium': 'no', unproven: 'unproven' }

const solvedText = ({ verdict, stop }: Measure): string =>
  SOLVED[verdict] + (stop === 'converged' ? '' : ` (${stop})`)

function runColumns(hasSeeds: boolean): (Column<ExperimentRow> | false)[] {
  return [
    ['ε', 'text', ({ tolerance }) => tolerance.toExponential()],
    ['Start', 'text', ({ start }) => start.join(', ')],
    hasSeeds && ['Seed', 'text', ({ seed }) => seed],
    ...SIDES.flatMap(({ key, suffix }): Column<ExperimentRow>[] => [
      [`Iterations${suffix}`, 'brief', (row) => row[key]?.iterations ?? null],
      [`Time (ms)${suffix}`, 'number', (row) => row[key] && 1000 * row[key].seconds],
      [`Gap${suffix}`, 'number', (row) => row[key]?.gap ?? null],
      [`Solved${suffix}`, 'text', (row) => row[key] && solvedText(row[key])],
    ]),
  ]
}

/** The rows of one of the paper's tables. */
export function experimentTable(rows: ExperimentRow[]): Table {
  const [{ table, seed }] = rows
  return tableOf(`table-${table}`, captionOf(table), rows, runColumns(seed !== null))
}

/** All four in one, for a CSV file. */
export function allExperimentsTable(rows: ExperimentRow[]): Table {
  return tableOf('experiments', 'All runs', rows, [
    ['Table', 'text', ({ table }) => table],
    ['λ', 'number', ({ step }) => step],
    ['α', 'number', ({ alpha }) => alpha],
    ...runColumns(true),
  ])
}

const solvedIn = (rows: ExperimentRow[], key: (typeof SIDES)[number]['key']): string =>
  `${rows.filter((row) => row[key]?.verdict === 'equilibrium').length} of ${rows.filter((row) => row[key]).length}`

export function summaryTable(rows: ExperimentRow[]): Table {
  const groups = groupBy(rows, ({ table, tolerance }) => `${table} ${tolerance}`)
  return tableOf('summary', 'Medians over starts and matrices', groups, [
    ['Table', 'text', ([{ table }]) => table],
    ['ε', 'text', ([{ tolerance }]) => tolerance.toExponential()],
    ...SIDES.flatMap(({ key, suffix }): Column<ExperimentRow[]>[] => [
      [`Iterations${suffix}`, 'brief', (group) => medianOf(group.map((row) => row[key]?.iterations))],
      [`Gap${suffix}`, 'number', (group) => medianOf(group.map((row) => row[key]?.gap))],
      [`Solved${suffix}`, 'text', (group) => solvedIn(group, key)],
    ]),
  ])
}

/** What the runs of the five companies show at the finest tolerance. Empty until there are some. */
export function conclusionOf(rows: ExperimentRow[]): string {
  const companies = rows.filter(({ seed, asWritten, corrected }) => seed !== null && asWritten && corrected)
  if (companies.length === 0) return ''
  const finest = Math.min(...companies.map(({ tolerance }) => tolerance))
  const runs = companies.filter(({ tolerance }) => tolerance === finest)
  const gap = formatBriefly(medianOf(runs.map(({ asWritten }) => asWritten?.gap)), 2)
  return (
    `With the paper's α and ε = ${finest.toExponential()}, ${solvedIn(runs, 'asWritten')} runs of the five companies end ` +
    `at a solution, and the median gap is ${gap}. With α = 1 in its place, ${solvedIn(runs, 'corrected')} do.`
  )
}

export const DISCLAIMER =
  "The tolerances, starts and matrices are our own, so the figures are not those of the paper's tables."
