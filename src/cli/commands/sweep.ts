import type { Command } from 'commander'
import { historyFile } from '../../history/location.ts'
import { refuse } from '../../input/mistake.ts'
import type { Sweep } from '../../studies/sweep/definition.ts'
import { type DesignOptions, designFrom } from '../../studies/sweep/design.ts'
import { answerOf } from '../../studies/sweep/report/answer.ts'
import { pointsTable } from '../../studies/sweep/report/tables.ts'
import {
  resumeSweep,
  runSweep,
  storedSweep,
  type SweepContext,
  type SweepEnding,
  type SweepProgress,
  gatherPoints,
} from '../../studies/sweep/run.ts'
import { csvTable } from '../../tables/csv.ts'
import { OutputFile, refuseToOverwrite } from '../../tables/output-file.ts'
import { parsePath } from '../arguments.ts'
import { addCsvOptions, csvFormatFrom, type CsvOptions } from '../csv-options.ts'
import { modelCommand, type ModelOptions, withModel, protectModel } from '../model-input.ts'
import { printAnswer, printNote, showProgress } from '../output.ts'
import { addSolverOptions, historyFrom, settingsFrom, type SolverOptions } from '../solver-options.ts'
import { stoppable } from '../stoppable.ts'
import { addDesignOptions, parseCount } from '../sweep-options.ts'
import { sweepText } from '../sweep-output.ts'

/** As a shell reports Ctrl-C. */
const INTERRUPTED = 130

/** A study fixes all else. */
const WITH_RESUME = [
  'resume',
  'history',
  'save',
  'threads',
  'json',
  'csv',
  'csvSeparator',
  'csvDecimal',
  'csvBom',
]

interface Options extends ModelOptions, SolverOptions, DesignOptions, CsvOptions {
  resume?: number
  threads?: number
  csv?: string
}

export function addSweep(program: Command): void {
  const command = addDesignOptions(modelCommand(program, 'sweep'))
    .description('solve and verify a grid of one or two parameters, or Monte Carlo draws')
    .option('--resume <id>', 'finish a saved study, or print a finished one; give no model', parseCount)
    .option('--threads <count>', 'how many points to solve at once (default: one a core)', parseCount)
    .option('--csv <file>', 'write a row a point, with every outcome', parsePath)
  command.registeredArguments[0].argOptional()
  addSolverOptions(addCsvOptions(command), 'study').action(sweep)
}

function sweep(file: string | undefined, options: Options): Promise<void> {
  const { resume: id, threads, csv } = options
  if (id !== undefined) {
    if (file !== undefined || Object.keys(options).some((key) => !WITH_RESUME.includes(key)))
      refuse(['--resume'], 'A study keeps its own model, parameters and settings.', 'Leave them out.')
    const history = options.history ?? historyFile()
    const solve = (context: SweepContext) => resumeSweep({ history, id, threads }, context)
    return perform(storedSweep({ history, id }), history, solve, options)
  }
  if (file === undefined) refuse([], 'No model is named.', 'Give a model file, or --resume and a study.')
  return withModel(file, (model) => {
    if (csv) protectModel(csv, file)
    const planned = {
      model,
      settings: settingsFrom(options),
      design: designFrom(options, 'Add --vary NAME=FROM:TO:COUNT, or --draw NAME=uniform:LOW:HIGH.'),
      changes: options.set,
    }
    const history = historyFrom(options)
    return perform(
      planned,
      history,
      (context) => runSweep({ ...planned, history, threads }, context),
      options,
    )
  })
}

function onProgress({ done, size, secondsLeft }: SweepProgress): void {
  const left = secondsLeft === null ? '' : `, about ${Math.ceil(secondsLeft)} s left`
  showProgress(`${done} of ${size} points${left}. Ctrl-C stops.`)
}

async function perform(
  { model, design }: Sweep,
  history: string | undefined,
  solve: (context: SweepContext) => Promise<SweepEnding>,
  options: Options,
): Promise<void> {
  if (options.csv && history) refuseToOverwrite(options.csv, history, 'the history')
  // Opened first, so that a wrong path is refused before any work is done.
  const csv = options.csv === undefined ? undefined : new OutputFile(options.csv)
  try {
    const { ending, points, figures } = await stoppable((signal) =>
      gatherPoints(design, history, (onPoint) => solve({ signal, onProgress, onPoint })),
    )
    const { id, stop, warnings } = ending

    printAnswer(options.json, options.json && answerOf(ending, points, figures), () => [
      ...sweepText(model.name, figures),
      id === null ? '' : `Saved as study ${id} in ${String(history)}.`,
    ])
    warnings.forEach((warning) => printNote(`Warning: ${warning}`))
    if (stop === 'cancelled') {
      const advice = id === null ? 'A sweep run with --save can be resumed.' : `To go on, use --resume ${id}.`
      printNote(`Stopped.${csv ? ' The CSV file was not written.' : ''} ${advice}`)
      process.exitCode = INTERRUPTED
    } else if (csv) {
      csv.write(csvTable(pointsTable(figures, figures.outcomes), csvFormatFrom(options)))
      csv.commit()
    }
  } finally {
    csv?.close()
  }
}
