import type { Stop } from '../../methods/iterate.ts'
import type { MethodName, Settings } from '../../methods/settings.ts'
import type { Model } from '../../games/kinds.ts'
import { type Difference, differencesOf } from '../../model/differences.ts'
import type { Result } from '../../games/result.ts'
import { type Column, type Table, tableOf } from '../../report/tables.ts'

/** A change within this share of the figures is the solvers' rounding. */
const NEGLIGIBLE = 1e-10
const MOST_SIDE_BY_SIDE = 5

export interface ComparedRun {
  id: number
  name: string
  method: MethodName
  stop: Stop | null
  iterations: number | null
  seconds: number | null
  model: Model
  settings: Settings
  result: Result | null
}

type Labelled = ComparedRun & { label: string }
type Figure = [name: string, value: number | null]

/** The first of these that tells all the runs apart: their names, their methods, or their numbers. */
export function labelsOf(runs: Pick<ComparedRun, 'id' | 'name' | 'method'>[]): string[] {
  const candidates = [runs.map(({ name }) => name), runs.map(({ method }) => method)]
  return (
    candidates.find((labels) => new Set(labels).size === runs.length) ?? runs.map(({ id }) => `Run ${id}`)
  )
}

export const isVerified = ({ result }: Pick<ComparedRun, 'result'>) => result?.verdict === 'equilibrium'

function changeOf(from: number | null, to: number | null): number | null {
  if (from === null || to === null) return null
  return Math.abs(to - from) <= NEGLIGIBLE * Math.max(Math.abs(from), Math.abs(to)) ? 0 : to - from
}

/** Against the size of the baseline, so that a smaller loss is a rise. */
function relativeChangeOf(from: number | null, to: number | null): number | null {
  const change = changeOf(from, to)
  if (!change) return change
  return from ? change / Math.abs(from) : null
}

const headingOf = (run: Labelled) => (isVerified(run) ? run.label : `${run.label} (unverified)`)

interface Measure {
  id: string
  title: string
  /** What a figure's name is. */
  heading: string
  /** Figures of one unit share their decimals. Those of several units keep their own digits. */
  kind?: Table['columns'][0]['kind']
  figuresOf: (result: Result) => Figure[]
}

/** Every name that any run has: with the runs side by side, or if they are many, one under another. */
function changesTable(runs: Labelled[], { id, title, heading, kind = 'number', figuresOf }: Measure): Table {
  const figures = runs.map(({ result }) => new Map(result ? figuresOf(result) : []))
  const names = [...new Set(figures.flatMap((ofRun) => [...ofRun.keys()]))]
  const value = (name: string, run: number) => figures[run].get(name) ?? null
  const change = (name: string, run: number) => changeOf(value(name, 0), value(name, run))
  const relative = (name: string, run: number) => relativeChangeOf(value(name, 0), value(name, run))
  if (runs.length > MOST_SIDE_BY_SIDE) {
    const rows = names.flatMap((name) => runs.map((_, run) => [name, run] as const))
    return tableOf(id, title, rows, [
      [heading, 'text', ([name]) => name],
      ['Run', 'text', ([, run]) => headingOf(runs[run])],
      ['Value', kind, (row) => value(...row)],
      ['Change', kind, (row) => change(...row)],
      ['% change', 'share', (row) => relative(...row)],
    ])
  }
  const columns = runs.flatMap((run, i): (Column<string> | false)[] => {
    const of = runs.length > 2 ? `, ${run.label}` : ''
    return [
      [headingOf(run), kind, (name) => value(name, i)],
      i > 0 && [`Change${of}`, kind, (name) => change(name, i)],
      i > 0 && [`% change${of}`, 'share', (name) => relative(name, i)],
    ]
  })
  return tableOf(id, title, names, [[heading, 'text', (name) => name], ...columns])
}

const BY_NAME: Measure[] = [
  {
    id: 'outputs',
    title: 'Output by firm',
    heading: 'Firm',
    figuresOf: ({ firms }) => firms.map(({ name, output }) => [name, output]),
  },
  {
    id: 'profits',
    title: 'Profit by firm',
    heading: 'Firm',
    figuresOf: ({ firms }) => firms.map(({ name, profit }) => [name, profit]),
  },
  {
    id: 'variables',
    title: 'Variables',
    heading: 'Variable',
    figuresOf: ({ variables }) => variables.map(({ name, value }) => [name, value]),
  },
  {
    id: 'shadow-prices',
    title: 'Shadow prices',
    heading: 'Constraint',
    figuresOf: ({ constraints }) => constraints.map(({ name, shadowPrice }) => [name, shadowPrice]),
  },
]

/** Markets are matched by name, unless no run has more than one. */
function outcomesOf(result: Result, byName: boolean, withTaxes: boolean): Figure[] {
  const { markets, consumerSurplus, producerSurplus, welfare } = result
  if (markets.length === 0) return []
  const taxes = markets.reduce<number | null>(
    (sum, { taxRevenue }) => (sum === null || taxRevenue === null ? null : sum + taxRevenue),
    0,
  )
  return [
    ...markets.flatMap(({ name, price, quantity, hhi }): Figure[] => {
      const where = byName ? ` in ${name}` : ''
      return [
        [`Price${where}`, price],
        [`Output${where}`, quantity],
        [`HHI${where}`, hhi],
      ]
    }),
    ['Consumer surplus', consumerSurplus],
    ['Profit', producerSurplus],
    ...(withTaxes ? [['Tax revenue', taxes] satisfies Figure] : []),
    ['Welfare', welfare],
  ]
}

/** The baseline comes first. A table with nothing to show is left out. */
export function comparisonTables(compared: ComparedRun[]): Table[] {
  const labels = labelsOf(compared)
  const runs = compared.map((run, i) => ({ ...run, label: labels[i] }))
  const markets = runs.map(({ result }) => result?.markets ?? [])
  const byName = markets.some(({ length }) => length > 1)
  const withTaxes = markets.flat().some(({ taxRevenue }) => taxRevenue !== 0)
  const tables = [
    tableOf('runs', 'Runs', runs, [
      ['Run', 'text', ({ label }) => label],
      runs.some(({ label, name }) => label !== name) && ['Name', 'text', ({ name }) => name],
      runs.some(({ label, method }) => label !== method) && ['Method', 'text', ({ method }) => method],
      ['Verdict', 'text', ({ result }) => result?.headline ?? 'No verdict'],
      ['Ending', 'text', ({ stop }) => stop?.replace('-', ' ') ?? 'running'],
      ['Iterations', 'brief', ({ iterations }) => iterations],
      ['Gap', 'brief', ({ result }) => result?.gap ?? null],
      ['Seconds', 'number', ({ seconds }) => seconds],
    ]),
    tableOf('inputs', 'Inputs that differ', differencesOf(runs), [
      ['Input', 'text', ({ input }) => input],
      ...labels.map((label, i): Column<Difference> => [label, 'text', ({ values }) => values[i]]),
    ]),
    changesTable(runs, {
      id: 'outcomes',
      title: 'Outcomes',
      heading: 'Outcome',
      kind: 'brief',
      figuresOf: (result) => outcomesOf(result, byName, withTaxes),
    }),
    ...BY_NAME.map((measure) => changesTable(runs, measure)),
  ]
  return tables.filter(({ rows }) => rows.length > 0)
}
