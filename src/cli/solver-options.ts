import type { Command } from 'commander'
import { historyFile } from '../history/location.ts'
import { DEFAULT_TOLERANCE } from '../methods/method.ts'
import {
  checkSettings,
  DEFAULT_MAX_ITERATIONS,
  METHODS,
  type Settings,
  settingsSchema,
} from '../methods/settings.ts'
import { historyOption, parseNumber, parseNumbers } from './arguments.ts'
import { presetOption, withPreset } from './preset.ts'

export interface SolverOptions extends Settings {
  preset?: string
  save?: boolean
  history?: string
}

export function addSolverOptions(command: Command, kept: 'run' | 'study' = 'run'): Command {
  return command
    .option('--method <name>', `${METHODS.join(', ')} (default: auto)`)
    .addOption(presetOption())
    .option('--step <λ>', 'the step; for adaptive, the first one', parseNumber)
    .option('--alpha <α>', "α of the paper's method", parseNumber)
    .option('--start <a,b,…>', 'the starting point; one number serves all', parseNumbers)
    .option('--anchor <a,b,…>', 'z⁰ (default: the start)', parseNumbers)
    .option('--tolerance <number>', `stop at this residual (default: ${DEFAULT_TOLERANCE})`, parseNumber)
    .option(
      '--max-iterations <count>',
      `stop after this many (default: ${DEFAULT_MAX_ITERATIONS})`,
      parseNumber,
    )
    .option('--time-limit <seconds>', 'stop after this long', parseNumber)
    .option('--save', `keep the ${kept} in the window's history`)
    .addOption(historyOption(`keep the ${kept} in this history instead`))
}

export function settingsFrom(options: SolverOptions): Settings {
  return checkSettings(
    Object.fromEntries(Object.entries(withPreset(options)).filter(([key]) => key in settingsSchema.shape)),
  )
}

export function historyFrom({ history, save }: SolverOptions): string | undefined {
  return history ?? (save ? historyFile() : undefined)
}
