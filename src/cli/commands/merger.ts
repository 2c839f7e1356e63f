import type { Command } from 'commander'

export function addMerger(program: Command): void {
  program.command('merger', { hidden: true })
}
