import { version as VERSION } from '../../package.json'
import { METHOD_LIST } from '../../src/methods/list.ts'
import type { MethodName } from '../../src/methods/settings.ts'
import { columnTexts, type Report } from '../../src/report/cells.ts'
import type { Table } from '../../src/report/tables.ts'
import type { Plot } from '../../src/report/plot.ts'
import { DEFAULT_FIGURE } from '../export/figure.ts'
import { editorOf } from '../model/kinds.ts'
import { formatCount } from '../ui/text.ts'
import { modelTables } from './model-tables.ts'
import type { Subject } from './subject.ts'

/** A report as plain data, from which both the Word file and the PDF are set. */
export type Block =
  | { is: 'title' | 'heading' | 'text' | 'caption'; text: string }
  | { is: 'equation'; latex: string }
  | { is: 'table'; columns: { title: string; numeric: boolean }[]; rows: string[][] }
  | { is: 'figure'; plot: Plot }

export interface Findings extends Report {
  /** What was asked. By default, what the model's equilibrium is. */
  question?: string
  /** The data that the model was fitted to, and their fit. */
  data?: Table[]
  /** What ran, where that is not just the model's own method. */
  methods?: MethodName[]
  /** How it ended. */
  ending?: string
}

export const FIGURE = { ...DEFAULT_FIGURE, width: 6.2, height: 3.6 }
const MOST_ROWS = 200
const MOST_COLUMNS = 9
const MOST_EQUATIONS = 30

/** Only North America prints on Letter. */
export const usesLetter = () => /-(US|CA|MX)$/.test(navigator.language)

const heading = (text: string): Block => ({ is: 'heading', text })
const texts = (...all: (string | undefined)[]): Block[] =>
  all.flatMap((text) => text?.split(/\n+/).filter(Boolean) ?? []).map((text) => ({ is: 'text', text }))

/** A table too wide for the page goes on beneath itself, with its first column repeated. */
function tableBlocks(table: Table, number: number): Block[] {
  const rows = table.rows.slice(0, MOST_ROWS)
  const cells = columnTexts({ ...table, rows })
  const others = [...table.columns.keys()].slice(1, MOST_ROWS)
  const width = Math.ceil(others.length / Math.ceil(others.length / (MOST_COLUMNS - 1))) || 1
  const parts = Array.from({ length: Math.ceil(others.length / width) || 1 }, (_, part): Block => {
    const shown = [0, ...others.slice(part * width, (part + 1) * width)]
    return {
      is: 'table',
      columns: shown.map((i) => ({
        title: table.columns[i].title,
        numeric: table.columns[i].kind !== 'text',
      })),
      rows: rows.map((_, row) => shown.map((i) => cells[i][row])),
    }
  })
  const cut = [
    rows.length < table.rows.length && `${MOST_ROWS} of ${formatCount(table.rows.length)} rows`,
    MOST_ROWS < table.columns.length && `${MOST_ROWS} of ${formatCount(table.columns.length)} columns`,
  ].filter(Boolean)
  const remark = cut.length > 0 ? ` (the first ${cut.join(', and ')})` : ''
  return [{ is: 'caption', text: `Table ${number}. ${table.title}${remark}` }, ...parts]
}

const CHECK =
  'The verdict does not rest on the method. Each answer is checked afresh against the global best reply of every ' +
  'player, and is called an equilibrium only if no gain beyond rounding is possible.'

function methodBlocks(methods: MethodName[], ending: string | undefined, version = VERSION): Block[] {
  const names = methods.map((name) =>
    name === 'auto' ? 'Chosen automatically for each solve' : METHOD_LIST[name].label,
  )
  // The automatic choice rests on the adaptive method.
  const sources = methods.flatMap((name) => METHOD_LIST[name === 'auto' ? 'adaptive' : name].source ?? [])
  return texts(
    `${names.join('; ')}${ending ? ` (${ending})` : ''}. ${CHECK}`,
    ...[...new Set(sources)].map((source) => `Source: ${source}`),
    `Computed by Oligopoly Workbench ${version}.`,
  )
}

export function blocksOf(
  findings: Findings,
  { model, settings, version, question }: Subject,
  figures: Plot[],
): Block[] {
  let tables = 0
  const numbered = (all: Table[]) => all.flatMap((table) => tableBlocks(table, ++tables))
  const section = (title: string, blocks: Block[]) => (blocks.length > 0 ? [heading(title), ...blocks] : [])
  const kind = model && editorOf(model)
  const equations = model && kind ? kind.equations(model).slice(0, MOST_EQUATIONS) : []
  return [
    { is: 'title', text: findings.subject },
    ...section('The question', texts(findings.question ?? question ?? kind?.question)),
    ...section('The verdict', texts(findings.note)),
    ...section('The model', [
      ...texts(model?.notes, kind?.game),
      ...equations.map((latex): Block => ({ is: 'equation', latex })),
      ...numbered(model ? modelTables(model) : []),
    ]),
    ...section('The data and their fit', numbered(findings.data ?? [])),
    ...section('Results', [
      ...numbered(findings.tables),
      ...figures.flatMap((plot, i): Block[] => [
        { is: 'caption', text: `Figure ${i + 1}. ${plot.title}` },
        { is: 'figure', plot: { ...plot, title: '' } },
        ...texts(plot.note),
      ]),
    ]),
    ...section(
      'Method',
      methodBlocks(findings.methods ?? [settings?.method ?? 'auto'], findings.ending, version),
    ),
  ]
}
