import type { Command } from 'commander'
import { rowsOf } from '../../games/kinds.ts'
import { applyChanges } from '../../model/change.ts'
import { testMonopolist } from '../../studies/merger/monopolist.ts'
import { isSettled, monopolistSentence, monopolistTable } from '../../studies/merger/report/monopolist.ts'
import { parseShare } from '../arguments.ts'
import { splitNames } from '../deal-options.ts'
import { exitByVerdict } from '../exit.ts'
import { modelCommand, type ModelOptions, withModel } from '../model-input.ts'
import { printAnswer } from '../output.ts'
import { stoppable } from '../stoppable.ts'
import { tableText } from '../text.ts'

interface Options extends ModelOptions {
  products: string
  rise?: number
}

export function addMonopolist(program: Command): void {
  modelCommand(program, 'monopolist')
    .description('test whether a sole seller of some products would raise a price')
    .requiredOption('--products <A,B,…>', 'the products of the candidate market')
    .option('--rise <share>', 'the rise that one price must reach (default: 5%)', parseShare)
    .action(monopolist)
}

function monopolist(file: string, options: Options): Promise<void> {
  return withModel(file, async (original) => {
    const { model, settings } = applyChanges(original, options.set ?? [], {})
    const products = splitNames(
      options.products,
      rowsOf(model).map(({ name }) => name),
    )
    const test = await stoppable((signal) =>
      testMonopolist({ model, settings, products, rise: options.rise }, { signal }),
    )
    printAnswer(options.json, test, () => [
      model.name,
      monopolistSentence(test),
      tableText(monopolistTable(test)),
    ])
    exitByVerdict(isSettled(test) ? 'equilibrium' : 'unproven')
  })
}
