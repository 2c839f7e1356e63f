import { parse } from 'node:path'
import { type Command, Option } from 'commander'
import { fitMarket } from '../../studies/calibration/calibrate.ts'
import type { MarketFacts } from '../../studies/calibration/cournot.ts'
import { writeModel } from '../../model/read.ts'
import { fitTables, misfitSentence } from '../../studies/calibration/report.ts'
import { readObservations } from '../../studies/calibration/read-table.ts'
import { parseNumber, parsePath } from '../arguments.ts'
import { exitByVerdict } from '../exit.ts'
import { printNote } from '../output.ts'
import { addTableOptions, correctionsOf, type TableOptions, withTable } from '../table-input.ts'
import { tableText } from '../text.ts'

interface Options extends MarketFacts, TableOptions {
  name?: string
  json?: boolean
}

export function addCalibrate(program: Command): void {
  const command = program
    .command('calibrate')
    .description('fit a market to a table of quantities or shares, and print it as a model file')
    .argument(
      '<table>',
      'a CSV or xlsx file: name, quantity or share, and any of owner, margin, capacity',
      parsePath,
    )
    .option('--price <number>', 'the observed price (required)', parseNumber)
    .option('--elasticity <number>', 'of demand, with either sign', parseNumber)
    .option('--quantity <number>', 'the total, if the table has shares (default: 100)', parseNumber)
    .addOption(
      new Option('--demand <form>', 'the demand curve').choices(['linear', 'isoelastic']).default('linear'),
    )
    .addOption(
      new Option('--cost <form>', 'marginal cost').choices(['constant', 'rising']).default('constant'),
    )
    .option('--name <text>', "the model's name (default: the file's)")
  addTableOptions(command)
    .option('--json', 'print the model alone, without the fit on standard error')
    .action(calibrate)
}

function calibrate(file: string, options: Options): void {
  const fit = withTable(
    file,
    (source) => readObservations(source, correctionsOf(options)),
    (observations) =>
      fitMarket(options.name?.trim() || parse(file).name.trim() || 'Market', observations, options),
  )
  const { headline, explanation, verdict } = fit.assessment
  process.stdout.write(writeModel(fit.model))
  if (!options.json) {
    const remarks = [
      `${fit.headline}. ${fit.explanation} ${misfitSentence(fit)}`.trim(),
      ...fit.notes,
      `At the observed outputs: ${headline}. ${explanation}`,
    ]
    printNote([...fitTables(fit).map(tableText), remarks.join('\n')].join('\n\n'))
  }
  exitByVerdict(verdict)
}
