import type { Command } from 'commander'
import { addHistoryExport } from './history-export.ts'
import { addHistoryList } from './history-list.ts'
import { addHistoryShare } from './history-share.ts'

export function addHistory(program: Command): void {
  const history = program
    .command('history')
    .description('read and share the runs and studies that were saved')
  addHistoryList(history)
  addHistoryExport(history)
  addHistoryShare(history)
}
