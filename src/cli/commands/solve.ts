import type { Command } from 'commander'
import { run, type RunProgress } from '../../jobs/run.ts'
import { applyChanges } from '../../model/change.ts'
import { formatNumber } from '../../report/numbers.ts'
import { refuseToOverwrite } from '../../tables/output-file.ts'
import { iteratesOption } from '../arguments.ts'
import { exitByVerdict, reportFailure } from '../exit.ts'
import { modelCommand, type ModelOptions, withModel } from '../model-input.ts'
import { printAnswer, showProgress } from '../output.ts'
import { addSolverOptions, historyFrom, settingsFrom, type SolverOptions } from '../solver-options.ts'
import { stoppable } from '../stoppable.ts'
import { resultText } from '../text.ts'

export function addSolve(program: Command): void {
  addSolverOptions(modelCommand(program, 'solve'))
    .description('find an equilibrium, and check it against global best replies')
    .addOption(iteratesOption())
    .action(solve)
}

function onProgress({ phase, iteration, residual }: RunProgress): void {
  showProgress(`${phase}: iteration ${iteration}, residual ${formatNumber(residual, 2)}. Ctrl-C stops.`)
}

function solve(file: string, options: ModelOptions & SolverOptions & { iterates?: string }): Promise<void> {
  return withModel(file, async (original) => {
    if (options.iterates) refuseToOverwrite(options.iterates, file, 'the model')
    const { model, settings } = applyChanges(original, options.set ?? [], settingsFrom(options))
    const request = { model, settings, history: historyFrom(options), iteratesFile: options.iterates }
    const { id, result, failures } = await stoppable((signal) => run(request, { signal, onProgress }))

    printAnswer(options.json, id === null ? result : { id, ...result }, () => [
      ...resultText(model.name, result),
      id === null || failures.length > 0 ? '' : `Saved as run ${id} in ${String(request.history)}.`,
    ])
    exitByVerdict(result.verdict)
    failures.forEach(reportFailure)
  })
}
