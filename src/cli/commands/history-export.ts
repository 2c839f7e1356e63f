import { type Command, InvalidArgumentError } from 'commander'
import { historyFile } from '../../history/location.ts'
import { exportIterates } from '../../history/actions/export.ts'
import {
  iterateAt,
  openEntry,
  openRun,
  openStudy,
  type StoredRun,
  studyPoints,
} from '../../history/actions/browse.ts'
import { historyOption, iteratesOption, jsonOption } from '../arguments.ts'
import { addCsvOptions, csvFormatFrom, type CsvOptions } from '../csv-options.ts'
import { printAnswer, showProgress } from '../output.ts'
import { stoppable } from '../stoppable.ts'
import { alignColumns, endingText, resultText } from '../text.ts'

interface Options extends CsvOptions {
  history?: string
  iterates?: string
  json?: boolean
}

export function addHistoryExport(parent: Command): void {
  addCsvOptions(parent.command('export'))
    .description("print a run's result and write its iterates, or list a study's points")
    .argument('<id>', 'the number of a run or a study, from "history list"', parseId)
    .addOption(iteratesOption())
    .addOption(historyOption())
    .addOption(jsonOption())
    .action(exportRun)
}

export function parseId(text: string): number {
  if (/^\d+$/.test(text)) return Number(text)
  throw new InvalidArgumentError('Write the number of a run, from "history list".')
}

async function exportRun(id: number, options: Options): Promise<void> {
  const { history = historyFile(), iterates, json } = options
  if (!iterates && openEntry({ history, id }).method === null) {
    printStudy(history, id, json)
    return
  }
  const run = openRun({ history, id })
  if (iterates) {
    const onProgress = ({ iteration }: { iteration: number }) =>
      showProgress(`Writing iterate ${iteration} of ${run.iterations}. Ctrl-C stops.`)
    await stoppable((signal) =>
      exportIterates({ history, id, file: iterates, format: csvFormatFrom(options) }, { signal, onProgress }),
    )
  }
  const { name, result } = run
  if (result) printAnswer(json, { id, ...result }, () => resultText(name, result))
  else printUnfinished(history, run, json)
}

/** A run that was cut off, or still goes on, has a last iterate but no result. */
function printUnfinished(history: string, run: StoredRun, json?: boolean): void {
  const { id, name, method, stop, verdict, gap, iterations, layout } = run
  const last = iterateAt({ history, id, iteration: iterations })
  const point = [...(last?.point.subarray(0, layout.variables.length) ?? [])]
  printAnswer(json, { id, stop, verdict, gap, iterations, method, point }, () => [
    name,
    stop
      ? `${endingText({ method, stop, iterations })} The run has no result.`
      : 'This run is still going on.',
  ])
}

function printStudy(history: string, id: number, json?: boolean): void {
  const { name, kind, stop, verdict, size, definition, summary } = openStudy({ history, id })
  const points = studyPoints({ history, id })
  const runs = points.map(({ runId }) => String(runId ?? ''))
  const verdicts = points.map(({ result, failure }) => result?.verdict ?? `failed: ${String(failure)}`)
  const values = points.map(({ parameters }) =>
    Object.entries(parameters)
      .map((pair) => pair.join('='))
      .join(' '),
  )
  printAnswer(json, { id, name, kind, stop, verdict, size, definition, summary, points }, () => [
    `${name}\n${points.length} of ${size} points, ${stop ?? 'still going on'}.`,
    alignColumns([
      { cells: ['Run', ...runs], align: 'right' },
      { cells: ['Parameters', ...values], align: 'left' },
      { cells: ['Verdict', ...verdicts], align: 'left' },
    ]),
  ])
}
