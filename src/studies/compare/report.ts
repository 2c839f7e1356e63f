import type { Model } from '../../games/kinds.ts'
import { type Result, hasAnswer } from '../../games/result.ts'
import type { Stop } from '../../methods/iterate.ts'
import type { MethodName, Settings } from '../../methods/settings.ts'
import type { Difference } from '../../model/differences.ts'
import { labelOf } from '../../model/words.ts'
import { type Column, type Table, tableOf } from '../../report/tables.ts'
import type { Measure } from './measures.ts'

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

/** The first of these that tells all the runs apart: their names, their methods, or their numbers. */
export function labelsOf(runs: Pick<ComparedRun, 'id' | 'name' | 'method'>[]): string[] {
  // Runs of one model go by what changed.
  const models = new Set(runs.map(({ name }) => name.split(': ')[0]))
  const names = runs.map(({ name }) =>
    models.size === 1 && name.includes(': ') ? name.slice(name.indexOf(': ') + 2) : name,
  )
  const candidates = [names, runs.map(({ method }) => method)]
  return (
    candidates.find((labels) => new Set(labels).size === runs.length) ?? runs.map(({ id }) => `Run ${id}`)
  )
}

export const isVerified = ({ result }: Pick<ComparedRun, 'result'>) => result !== null && hasAnswer(result)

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

export const headingOf = (run: Labelled) => (isVerified(run) ? run.label : `${run.label} (unverified)`)

/** Every name that any run has: with the runs side by side, or if they are many, one under another. */
function changesTable(runs: Labelled[], { id, title, heading, figures: lists }: Measure): Table {
  const kind = id === 'outcomes' ? 'mixed' : 'number'
  const figures = lists.map((list) => new Map(list))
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

/** A list of numbers, such as a start, would otherwise fill the table. */
const withFewDigits = (value: string | number) =>
  typeof value === 'string'
    ? value.replace(/\d+\.\d{9,}/g, (digits) => String(Number(Number(digits).toPrecision(8))))
    : value

/** The baseline comes first. A table with nothing to show is left out. */
export function comparisonTables(
  compared: ComparedRun[],
  differences: Difference[],
  measures: Measure[],
): Table[] {
  const labels = labelsOf(compared)
  const runs = compared.map((run, i) => ({ ...run, label: labels[i] }))
  // How a run went matters where that is what differs, or where it went wrong.
  const showsSolving =
    !runs.every(isVerified) || differences.every(({ input }) => input.startsWith('solver.'))
  const tables = [
    tableOf('runs', 'Runs', runs, [
      ['Run', 'text', ({ label }) => label],
      runs.some(({ label, name }) => !name.endsWith(label)) && ['Name', 'text', ({ name }) => name],
      runs.some(({ label, method }) => label !== method) && ['Method', 'text', ({ method }) => method],
      ['Verdict', 'text', ({ result }) => result?.headline ?? 'No verdict'],
      showsSolving && ['Ending', 'text', ({ stop }) => stop?.replace('-', ' ') ?? 'running'],
      showsSolving && ['Iterations', 'brief', ({ iterations }) => iterations],
      showsSolving && ['Gap', 'brief', ({ result }) => result?.gap ?? null],
      showsSolving && ['Seconds', 'number', ({ seconds }) => seconds],
    ]),
    tableOf('inputs', 'Inputs that differ', differences, [
      ['Input', 'text', ({ input }) => labelOf(input)],
      ...labels.map((label, i): Column<Difference> => [
        label,
        'exact',
        ({ values }) => withFewDigits(values[i]),
      ]),
    ]),
    ...measures.map((measure) => changesTable(runs, measure)),
  ]
  return tables.filter(({ rows }) => rows.length > 0)
}
