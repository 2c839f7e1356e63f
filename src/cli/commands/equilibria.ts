import type { Command } from 'commander'
import { studyEquilibria } from '../../studies/equilibria/study.ts'
import type { SearchProgress } from '../../studies/equilibria/find.ts'
import { applyChanges } from '../../model/change.ts'
import { listTables } from '../../studies/equilibria/report.ts'
import { historyOption, parseNumber } from '../arguments.ts'
import { reportFailure } from '../exit.ts'
import { modelCommand, type ModelOptions, withModel } from '../model-input.ts'
import { printAnswer, showProgress } from '../output.ts'
import { historyFrom } from '../solver-options.ts'
import { stoppable } from '../stoppable.ts'
import { tableText } from '../text.ts'

interface Options extends ModelOptions {
  starts?: number
  seed?: number
  save?: boolean
  history?: string
}

export function addEquilibria(program: Command): void {
  modelCommand(program, 'equilibria')
    .description('list the equilibria, and say whether there can be others')
    .option('--starts <count>', 'starts to try where the search is not exhaustive', parseNumber)
    .option('--seed <number>', 'the seed of those starts (default: 1)', parseNumber)
    .option('--save', "keep the list in the window's history")
    .addOption(historyOption('keep the list in this history instead'))
    .action(listEquilibria)
}

function onProgress({ stage, share, found }: SearchProgress): void {
  const doing = stage === 'exhaustive' ? 'Searching every output' : 'Trying starts'
  showProgress(`${doing}: ${Math.floor(100 * share)}%, ${found} found. Ctrl-C stops, and keeps them.`)
}

function listEquilibria(file: string, options: Options): Promise<void> {
  return withModel(file, async (original) => {
    const { model } = applyChanges(original, options.set ?? [])
    const request = { model, starts: options.starts, seed: options.seed, history: historyFrom(options) }
    const { id, list, failure } = await stoppable((signal) =>
      studyEquilibria(request, { signal, onProgress }),
    )
    printAnswer(options.json, id === null ? list : { id, ...list }, () => [
      model.name,
      `${list.headline}. ${list.explanation}`,
      ...listTables(list.equilibria).map(tableText),
      id === null ? '' : `Saved as study ${id} in ${String(request.history)}.`,
    ])
    if (failure) reportFailure(failure)
  })
}
