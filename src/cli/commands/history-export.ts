import { type Command, InvalidArgumentError } from 'commander'
import { historyFile } from '../../history/location.ts'
import { exportIterates } from '../../jobs/export.ts'
import { iterateAt, openRun, type StoredRun } from '../../jobs/history.ts'
import { historyOption, iteratesOption, jsonOption } from '../arguments.ts'
import { printAnswer, showProgress } from '../output.ts'
import { stoppable } from '../stoppable.ts'
import { endingText, resultText } from '../text.ts'

interface Options {
  history?: string
  iterates?: string
  json?: boolean
}

export function addHistoryExport(parent: Command): void {
  parent
    .command('export')
    .description("print a run's result, and write its iterates")
    .argument('<id>', 'the number of a run, from "history list"', parseId)
    .addOption(iteratesOption())
    .addOption(historyOption())
    .addOption(jsonOption())
    .action(exportRun)
}

function parseId(text: string): number {
  if (/^\d+$/.test(text)) return Number(text)
  throw new InvalidArgumentError('Write the number of a run, from "history list".')
}

async function exportRun(id: number, { history = historyFile(), iterates, json }: Options): Promise<void> {
  const run = openRun({ history, id })
  if (iterates) {
    const onProgress = ({ iteration }: { iteration: number }) =>
      showProgress(`Writing iterate ${iteration} of ${run.iterations}. Ctrl-C stops.`)
    await stoppable((signal) => exportIterates({ history, id, file: iterates }, { signal, onProgress }))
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
