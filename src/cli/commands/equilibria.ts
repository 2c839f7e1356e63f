import type { Command } from 'commander'

export function addEquilibria(program: Command): void {
  program.command('equilibria', { hidden: true })
}
