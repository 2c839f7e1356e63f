import type { Command } from 'commander'
import { writeModel } from '../../model/read.ts'
import { fitMarket } from '../../studies/calibration/calibrate.ts'
import { competitionOf } from '../../studies/calibration/facts.ts'
import { readObservations } from '../../studies/calibration/read-table.ts'
import { fitTables, misfitSentence, observedWords } from '../../studies/calibration/report.ts'
import { exitByVerdict } from '../exit.ts'
import { type FactOptions, factsFrom, nameFrom, readingFrom, tableCommand } from '../fact-options.ts'
import { printNote } from '../output.ts'
import { withTable } from '../table-input.ts'
import { tableText } from '../text.ts'

export function addCalibrate(program: Command): void {
  tableCommand(program, 'calibrate', 'linear, for firms that set quantities')
    .description('fit a model to a table of quantities or shares, and print it as a model file')
    .option('--json', 'print the model alone, without the fit on standard error')
    .action(calibrate)
}

function calibrate(file: string, options: FactOptions & { json?: boolean }): void {
  const facts = factsFrom(options)
  const fit = withTable(
    file,
    (source) => readObservations(source, readingFrom(options), competitionOf(facts)),
    (observations, { units }) => fitMarket(nameFrom(file, options), observations, facts, units),
  )
  const { headline, explanation, verdict } = fit.assessment
  process.stdout.write(writeModel(fit.model))
  if (!options.json) {
    const remarks = [
      `${fit.headline}. ${fit.explanation} ${misfitSentence(fit)}`.trim(),
      ...fit.notes,
      `At ${observedWords(fit)}: ${headline}. ${explanation}`,
    ]
    printNote([...fitTables(fit).map(tableText), remarks.join('\n')].join('\n\n'))
  }
  exitByVerdict(verdict)
}
