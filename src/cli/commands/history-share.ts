import type { Command } from 'commander'
import { historyFile } from '../../history/location.ts'
import { importArchive, shareEntries } from '../../history/actions/share.ts'
import { importSentence } from '../../report/imports.ts'
import { historyOption, jsonOption, parsePath } from '../arguments.ts'
import { printAnswer } from '../output.ts'
import { stoppable } from '../stoppable.ts'
import { parseId } from './history-export.ts'

interface Options {
  history?: string
  json?: boolean
}

export function addHistoryShare(parent: Command): void {
  parent
    .command('share')
    .description('write runs and studies to one file, for another copy to import')
    .argument('<id...>', 'their numbers, from "history list"', (text, ids?: number[]) => [
      ...(ids ?? []),
      parseId(text),
    ])
    .requiredOption('--to <file.oligo>', 'the file to write', parsePath)
    .addOption(historyOption())
    .addOption(jsonOption())
    .action(share)
  parent
    .command('import')
    .description('add the runs and studies of a shared file that the history lacks')
    .argument('<file>', 'a file from "history share", or from Share in the window', parsePath)
    .addOption(historyOption("add to this history instead of the window's"))
    .addOption(jsonOption())
    .action(importFile)
}

async function share(
  ids: number[],
  { history = historyFile(), to: file, json }: Options & { to: string },
): Promise<void> {
  await stoppable((signal) => shareEntries({ history, ids, file }, { signal }))
  printAnswer(json, { file, ids }, () => [`Saved ${file}`])
}

async function importFile(file: string, { history = historyFile(), json }: Options): Promise<void> {
  const imported = await stoppable((signal) => importArchive({ history, file }, { signal }))
  printAnswer(json, imported, () => [importSentence(imported)])
}
