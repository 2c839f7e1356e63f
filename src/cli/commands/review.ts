import type { Command } from 'commander'
import { readObservations } from '../../studies/calibration/read-table.ts'
import { dealSentence, isVerified } from '../../studies/merger/report/merger.ts'
import { screenTables, THRESHOLDS_NOTE } from '../../studies/merger/report/screens.ts'
import {
  findingSentence,
  isReviewed,
  type Review,
  reviewNotes,
  reviewTables,
} from '../../studies/review/report/review.ts'
import { type ReviewProgress, reviewMerger } from '../../studies/review/review.ts'
import { designFrom, type DesignOptions } from '../../studies/sweep/design.ts'
import { jsonOption } from '../arguments.ts'
import { addDealOptions, dealFrom, type DealOptions } from '../deal-options.ts'
import { exitByVerdict, reportFailure } from '../exit.ts'
import { type FactOptions, factsFrom, nameFrom, readingFrom, tableCommand } from '../fact-options.ts'
import { printAnswer, showProgress } from '../output.ts'
import { addSolverOptions, historyFrom, settingsFrom, type SolverOptions } from '../solver-options.ts'
import { stoppable } from '../stoppable.ts'
import { addDesignOptions } from '../sweep-options.ts'
import { placedInTable, withTable } from '../table-input.ts'
import { tableText } from '../text.ts'

interface Options extends FactOptions, DealOptions, DesignOptions, SolverOptions {
  json?: boolean
}

export function addReview(program: Command): void {
  const command = tableCommand(program, 'review', 'every one that the data identify').description(
    'simulate one deal on one table under each demand system, with ranges for its assumptions',
  )
  addSolverOptions(addDesignOptions(addDealOptions(command)), 'study')
    .addOption(jsonOption())
    .action(review)
}

function reviewText(found: Review): string[] {
  const { merger, label } = found.systems.filter(isReviewed)[0]
  return [
    found.name,
    `${dealSentence(merger)}\n${findingSentence(found)}`,
    ...reviewTables(found).map((table) => `${table.title}\n${tableText(table)}`),
    ...screenTables(merger).map((table) => `${table.title} (${label})\n${tableText(table)}`),
    [...reviewNotes(found), THRESHOLDS_NOTE].join('\n'),
  ]
}

async function review(file: string, options: Options): Promise<void> {
  const { observations, units } = withTable(
    file,
    (source) => readObservations(source, readingFrom(options), 'price'),
    (rows, reading) => ({ observations: rows, units: reading.units }),
  )
  const history = historyFrom(options)
  const onProgress = ({ label, done, size }: ReviewProgress) =>
    showProgress(`${label}: ${done} of ${size}. Ctrl-C stops.`)
  const {
    id,
    failure,
    review: found,
  } = await stoppable(async (signal) => {
    const isVaried = options.vary ?? options.draw ?? options.draws ?? options.seed
    const request = {
      ...{ name: nameFrom(file, options), observations, units, history },
      facts: factsFrom(options),
      deal: dealFrom(
        options,
        observations.map(({ name, owner = name }) => owner),
      ),
      settings: settingsFrom(options),
      design:
        isVaried === undefined
          ? undefined
          : designFrom(options, 'Add --vary NAME=FROM:TO:COUNT, or --draw NAME=uniform:LOW:HIGH.'),
    }
    return reviewMerger(request, { signal, onProgress })
  }).catch((error: unknown) => {
    throw placedInTable(file, error)
  })

  printAnswer(options.json, id === null ? found : { id, ...found }, () => [
    ...reviewText(found),
    id === null ? '' : `Saved as study ${id} in ${String(history)}.`,
  ])
  const isSettled =
    !found.wasStopped && found.systems.filter(isReviewed).every(({ merger }) => isVerified(merger))
  exitByVerdict(isSettled ? 'equilibrium' : 'unproven')
  if (failure) reportFailure(failure)
}
