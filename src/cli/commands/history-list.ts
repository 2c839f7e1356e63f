import { existsSync } from 'node:fs'
import type { Command } from 'commander'
import { historyFile } from '../../history/location.ts'
import { listRuns, type Entry } from '../../history/actions/browse.ts'
import { formatNumber } from '../../report/numbers.ts'
import { historyOption, jsonOption } from '../arguments.ts'
import { printAnswer, printNote } from '../output.ts'
import { alignColumns, type TextColumn } from '../text.ts'

export function addHistoryList(parent: Command): void {
  parent
    .command('list')
    .description('list the runs and studies, newest first')
    .option('--search <words>', 'only those with every word in their name, model, tags or note')
    .addOption(historyOption())
    .addOption(jsonOption())
    .action(list)
}

/** As 2025-03-09 14:05. */
function localTime(iso: string): string {
  const date = new Date(iso)
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000)
  return shifted.toISOString().slice(0, 16).replace('T', ' ')
}

const COLUMNS: [title: string, align: TextColumn['align'], cell: (run: Entry) => string][] = [
  ['Run', 'right', (run) => String(run.id)],
  ['Date', 'left', (run) => localTime(run.date)],
  ['Name', 'left', (run) => run.name],
  ['Method', 'left', (run) => run.method ?? `${run.kind} (${String(run.points)} points)`],
  ['Stop', 'left', (run) => run.stop ?? 'running'],
  ['Verdict', 'left', (run) => run.verdict ?? ''],
  ['Iterations', 'right', (run) => String(run.iterations ?? '')],
  ['Price', 'right', (run) => (run.price === null ? '' : formatNumber(run.price))],
  ['Tags', 'left', (run) => run.tags.join(', ')],
]

interface Options {
  history?: string
  search?: string
  json?: boolean
}

function list({ history = historyFile(), search, json }: Options): void {
  const runs = listRuns({ history, query: { text: search } })
  if (!existsSync(history)) printNote(`${history}: There is no history here yet.`)
  const none = search ? 'No runs match.' : 'No runs. Keep one with "oligo solve MODEL --save".'
  printAnswer(json, runs, () => [
    runs.length === 0
      ? none
      : alignColumns(COLUMNS.map(([title, align, cell]) => ({ cells: [title, ...runs.map(cell)], align }))),
  ])
}
