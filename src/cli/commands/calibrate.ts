import type { Command } from 'commander'

export function addCalibrate(program: Command): void {
  program.command('calibrate', { hidden: true })
}
