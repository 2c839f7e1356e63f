import type { Command } from 'commander'
import { rowsOf } from '../../games/kinds.ts'
import { ownerOf } from '../../input/fields.ts'
import { applyChanges } from '../../model/change.ts'
import { spelledOut } from '../../model/copies.ts'
import {
  dealSentence,
  type Merger,
  mergerTables,
  savingSentence,
  STAGE_WORDS,
} from '../../studies/merger/report/merger.ts'
import { THRESHOLDS_NOTE } from '../../studies/merger/report/screens.ts'
import { type MergerProgress, simulateMerger } from '../../studies/merger/simulate.ts'
import { addDealOptions, dealFrom, type DealOptions } from '../deal-options.ts'
import { exitByVerdict, reportFailure } from '../exit.ts'
import { modelCommand, type ModelOptions, withModel } from '../model-input.ts'
import { printAnswer, showProgress } from '../output.ts'
import { addSolverOptions, historyFrom, settingsFrom, type SolverOptions } from '../solver-options.ts'
import { stoppable } from '../stoppable.ts'
import { tableText } from '../text.ts'

type Options = ModelOptions & SolverOptions & DealOptions

export function addMerger(program: Command): void {
  const command = modelCommand(program, 'merger').description(
    'compare the equilibria before and after a merger',
  )
  addSolverOptions(addDealOptions(command), 'study').action(merger)
}

function mergerText(merger: Merger): string[] {
  const verdicts = Object.entries({ Before: merger.before, After: merger.after }).flatMap(
    ([side, result]) => [
      `${side}: ${result.headline}. ${result.explanation}`,
      ...result.warnings.map((warning) => `Warning: ${warning}`),
    ],
  )
  return [
    [dealSentence(merger), ...verdicts, ...merger.notes].join('\n'),
    ...mergerTables(merger).map(tableText),
    savingSentence(merger),
    THRESHOLDS_NOTE,
  ]
}

function merger(file: string, options: Options): Promise<void> {
  return withModel(file, async (original) => {
    const { model, settings } = applyChanges(original, options.set ?? [], settingsFrom(options))
    const deal = dealFrom(options, rowsOf(spelledOut(model)).map(ownerOf))
    const history = historyFrom(options)
    const onProgress = ({ stage }: MergerProgress) => showProgress(`${STAGE_WORDS[stage]} Ctrl-C stops.`)
    const {
      id,
      failure,
      merger: simulated,
    } = await stoppable((signal) =>
      simulateMerger({ model, settings, deal, history }, { signal, onProgress }),
    )

    const { before, after } = simulated
    printAnswer(options.json, id === null ? simulated : { id, ...simulated }, () => [
      model.name,
      ...mergerText(simulated),
      id === null ? '' : `Saved as study ${id} in ${String(history)}.`,
    ])
    exitByVerdict(before.verdict === 'equilibrium' ? after.verdict : before.verdict)
    if (failure) reportFailure(failure)
  })
}
