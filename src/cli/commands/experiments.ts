import type { Command } from 'commander'

export function addExperiments(program: Command): void {
  program.command('experiments', { hidden: true })
}
