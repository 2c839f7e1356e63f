import type { Command } from 'commander'
import { applyChanges } from '../../model/change.ts'
import { abilityOf, keepPrepared } from '../../model/prepare.ts'
import { formatNumber } from '../../report/numbers.ts'
import { benchmarks } from '../../studies/benchmarks/benchmarks.ts'
import { keepBenchmarks } from '../../studies/benchmarks/storage.ts'
import { run, type RunProgress } from '../../studies/solve/run.ts'
import { iteratesOption } from '../arguments.ts'
import { exitByVerdict, reportFailure } from '../exit.ts'
import { modelCommand, type ModelOptions, withModel, protectModel } from '../model-input.ts'
import { printAnswer, showProgress } from '../output.ts'
import { addSolverOptions, historyFrom, settingsFrom, type SolverOptions } from '../solver-options.ts'
import { stoppable } from '../stoppable.ts'
import { benchmarksText, resultText } from '../text.ts'

export function addSolve(program: Command): void {
  addSolverOptions(modelCommand(program, 'solve'))
    .description('find an equilibrium, and check it against global best replies')
    .addOption(iteratesOption())
    .option('--benchmarks', 'add the competitive and the cartel outcome, deadweight loss and pass-through')
    .action(solve)
}

function onProgress({ phase, iteration, residual }: RunProgress): void {
  showProgress(`${phase}: iteration ${iteration}, residual ${formatNumber(residual, 2)}. Ctrl-C stops.`)
}

interface Options extends ModelOptions, SolverOptions {
  iterates?: string
  benchmarks?: boolean
}

function solve(file: string, options: Options): Promise<void> {
  return withModel(file, async (original) => {
    if (options.iterates) protectModel(options.iterates, file)
    const { model, settings } = applyChanges(original, options.set ?? [], settingsFrom(options))
    const request = { model, settings, history: historyFrom(options), iteratesFile: options.iterates }
    // An inequality has no benchmarks, and is refused before anything is solved or saved.
    if (options.benchmarks) abilityOf(keepPrepared(model), 'ownership')
    const { id, result, failures, beside } = await stoppable(async (signal) => {
      const ended = await run(request, { signal, onProgress })
      const asked = options.benchmarks &&
        !signal.aborted && { model, result: ended.result, timeLimit: settings.timeLimit }
      const solved = asked ? await benchmarks(asked, { signal }) : undefined
      const { history } = request
      if (solved && history && ended.id !== null && ended.failures.length === 0 && !signal.aborted)
        keepBenchmarks({ history, id: ended.id, benchmarks: solved })
      return { ...ended, beside: solved }
    })

    printAnswer(options.json, { id: id ?? undefined, ...result, benchmarks: beside }, () => [
      ...resultText(model.name, result, model.units),
      ...(beside ? benchmarksText(beside) : []),
      id === null || failures.length > 0 ? '' : `Saved as run ${id} in ${String(request.history)}.`,
    ])
    exitByVerdict(result.verdict)
    failures.forEach(reportFailure)
  })
}
