import type { Command } from 'commander'
import { checkAssumptions } from '../../studies/paper/check.ts'
import { applyChanges } from '../../model/change.ts'
import { costsTable, parametersText, STATUS_WORDS } from '../../studies/paper/report/assumptions.ts'
import { parseNumber, parseNumbers } from '../arguments.ts'
import { modelCommand, type ModelOptions, withModel } from '../model-input.ts'
import { printAnswer } from '../output.ts'
import { presetOption } from '../preset.ts'
import { settingsFrom, type SolverOptions } from '../solver-options.ts'
import { tableText } from '../text.ts'

export function addCheck(program: Command): void {
  modelCommand(program, 'check')
    .description("check the paper's assumptions")
    .option('--step <λ>', 'the step of Remark 3.6 (default: 1/α, which is Algorithm 1)', parseNumber)
    .option('--alpha <α>', 'the prox-convex value (default: 1 with --step, else 2L/φ)', parseNumber)
    .addOption(presetOption())
    .option('--start <a,b,…>', 'x¹ of the run that is checked; one number serves all', parseNumbers)
    .option('--anchor <a,b,…>', 'its z⁰ (default: the start)', parseNumbers)
    .action(check)
}

function check(file: string, options: ModelOptions & SolverOptions): Promise<void> {
  return withModel(file, async (original) => {
    const inputs = applyChanges(original, options.set ?? [], settingsFrom(options))
    const report = await checkAssumptions(inputs)
    printAnswer(options.json, report, () => [
      inputs.model.name,
      [parametersText(report), ...report.notes].join('\n'),
      ...report.assumptions.map(
        ({ title, status, evidence }) => `${title} [${STATUS_WORDS[status]}]\n  ${evidence}`,
      ),
      tableText(costsTable(report)),
    ])
  })
}
