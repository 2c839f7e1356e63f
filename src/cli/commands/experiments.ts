import type { Command } from 'commander'
import { runExperiments, type ExperimentsProgress } from '../../studies/paper/run-experiments.ts'
import {
  allExperimentsTable,
  conclusionOf,
  DEFAULT_MATRICES,
  DISCLAIMER,
  experimentTable,
  groupBy,
  summaryTable,
} from '../../studies/paper/report/experiments.ts'
import { csvTable } from '../../tables/csv.ts'
import { OutputFile, refuseToOverwrite } from '../../tables/output-file.ts'
import { historyOption, jsonOption, parseNumber, parsePath } from '../arguments.ts'
import { addCsvOptions, csvFormatFrom, type CsvOptions } from '../csv-options.ts'
import { printAnswer, showProgress } from '../output.ts'
import { historyFrom } from '../solver-options.ts'
import { stoppable } from '../stoppable.ts'
import { tableText } from '../text.ts'

interface Options extends CsvOptions {
  matrices?: number
  seed?: number
  csv?: string
  save?: boolean
  history?: string
  json?: boolean
}

export function addExperiments(program: Command): void {
  const command = program
    .command('experiments')
    .description("rebuild the paper's Tables 1 to 4, beside the same runs with α = 1")
    .option('--matrices <count>', `how many matrices to draw (default: ${DEFAULT_MATRICES})`, parseNumber)
    .option('--seed <number>', "the first matrix's seed; the others follow it (default: 1)", parseNumber)
    .option('--csv <file.csv>', 'write every run to this file', parsePath)
  addCsvOptions(command)
    .option('--save', "keep the study in the window's history")
    .addOption(historyOption('keep the study in this history instead'))
    .addOption(jsonOption())
    .action(experiments)
}

const onProgress = ({ done, size }: ExperimentsProgress) =>
  showProgress(`Run ${done} of ${size}. Ctrl-C stops.`)

async function experiments(options: Options): Promise<void> {
  const { matrices, seed, csv } = options
  const history = historyFrom(options)
  if (csv && history) refuseToOverwrite(csv, history, 'the history')
  // Opened first, so that a bad path costs no work.
  const file = csv ? new OutputFile(csv) : null
  try {
    const answer = await stoppable((signal) =>
      runExperiments({ matrices, seed, history }, { signal, onProgress }),
    )
    const { id, isComplete, rows } = answer
    const tables = [...groupBy(rows, ({ table }) => table).map(experimentTable), summaryTable(rows)]
    printAnswer(options.json, answer, () => [
      ...tables.map((table) => `${table.title}\n${tableText(table)}`),
      [conclusionOf(rows), DISCLAIMER].join('\n').trim(),
      isComplete ? '' : 'Stopped before the end.',
      id === null ? '' : `Saved as study ${id} in ${String(history)}.`,
    ])
    file?.write(csvTable(allExperimentsTable(rows), csvFormatFrom(options)))
    file?.commit()
  } finally {
    file?.close()
  }
}
