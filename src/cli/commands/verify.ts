import type { Command } from 'commander'
import { applyChanges } from '../../model/change.ts'
import { replyTables } from '../../studies/solve/report.ts'
import { verifyPoint } from '../../studies/solve/verify.ts'
import { parsePoint } from '../arguments.ts'
import { exitByVerdict } from '../exit.ts'
import { modelCommand, type ModelOptions, withModel } from '../model-input.ts'
import { printAnswer } from '../output.ts'
import { stoppable } from '../stoppable.ts'
import { assessmentText, tableText } from '../text.ts'

export function addVerify(program: Command): void {
  modelCommand(program, 'verify')
    .description('say whether a point is an equilibrium, and who would leave it')
    .requiredOption(
      '--point <a,b,…>',
      'sales row by row, and within a row market by market; or prices, with inf for a withdrawn product',
      parsePoint,
    )
    .action(verify)
}

function verify(file: string, { point, set = [], json }: ModelOptions & { point: number[] }): Promise<void> {
  return withModel(file, async (original) => {
    const { model } = applyChanges(original, set)
    const assessment = await stoppable((signal) => verifyPoint({ model, point }, { signal }))
    printAnswer(json, assessment, () => [
      ...assessmentText(model.name, assessment, model.units),
      ...replyTables(assessment).map(tableText),
    ])
    exitByVerdict(assessment.verdict)
  })
}
