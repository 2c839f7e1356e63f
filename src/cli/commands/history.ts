import type { Command } from 'commander'
import { addHistoryExport } from './history-export.ts'
import { addHistoryList } from './history-list.ts'

export function addHistory(program: Command): void {
  const history = program.command('history').description('read the runs that were saved')
  addHistoryList(history)
  addHistoryExport(history)
}
