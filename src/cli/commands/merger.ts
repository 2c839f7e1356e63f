import type { Command } from 'commander'
import { type Model, rowsOf } from '../../games/kinds.ts'
import { spelledOut } from '../../model/copies.ts'
import { ownerOf } from '../../input/fields.ts'
import { applyChanges } from '../../model/change.ts'
import { type Deal, nameAmong } from '../../studies/merger/deal.ts'
import {
  dealSentence,
  type Merger,
  mergerTables,
  savingSentence,
  STAGE_WORDS,
} from '../../studies/merger/report.ts'
import { type MergerProgress, simulateMerger } from '../../studies/merger/simulate.ts'
import { parseNumber } from '../arguments.ts'
import { exitByVerdict, reportFailure } from '../exit.ts'
import { modelCommand, type ModelOptions, withModel } from '../model-input.ts'
import { printAnswer, showProgress } from '../output.ts'
import { addSolverOptions, historyFrom, settingsFrom, type SolverOptions } from '../solver-options.ts'
import { stoppable } from '../stoppable.ts'
import { tableText } from '../text.ts'

interface Options extends ModelOptions, SolverOptions {
  owners: string
  saving?: number
  divest?: Deal['divest']
}

export function addMerger(program: Command): void {
  const command = modelCommand(program, 'merger')
    .description('compare the equilibria before and after a merger')
    .requiredOption('--owners <A,B,…>', 'the owners that merge')
    .option(
      '--saving <share>',
      'the part of their variable cost that they save, such as 0.1 or 10%',
      parseSaving,
    )
    .option(
      '--divest <plant[=buyer]>',
      'sell a plant, to a new owner unless one is named (repeatable)',
      collectSale,
    )
  addSolverOptions(command).action(merger)
}

const parseSaving = (text: string) =>
  text.endsWith('%') ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text)

function collectSale(text: string, earlier: Deal['divest'] = []): Deal['divest'] {
  const [plant, ...buyer] = text.split('=')
  return [...earlier, { plant, buyer: buyer.join('=') }]
}

/** Splits at commas, but not within a name such as "Acme, Inc.". */
function splitOwners(text: string, model: Model): string[] {
  const known = [...new Set(rowsOf(spelledOut(model)).map(ownerOf))]
  const [pieces, owners] = [text.split(','), [] as string[]]
  while (pieces.length > 0) {
    let count = pieces.length
    while (count > 1 && !nameAmong(pieces.slice(0, count).join(','), known)) count--
    owners.push(pieces.splice(0, count).join(','))
  }
  return owners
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
  ]
}

function merger(file: string, options: Options): Promise<void> {
  return withModel(file, async (original) => {
    const { model, settings } = applyChanges(original, options.set ?? [], settingsFrom(options))
    const deal = {
      owners: splitOwners(options.owners, model),
      saving: options.saving,
      divest: options.divest,
    }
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
