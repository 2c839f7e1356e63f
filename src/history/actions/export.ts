import { setImmediate as nextTurn } from 'node:timers/promises'
import { iterateOf, selectChunks } from '../chunks.ts'
import { openExistingHistory } from '../open.ts'
import { selectLayout } from '../runs.ts'
import { explainHistoryError } from '../sqlite.ts'
import type { Report } from '../../report/cells.ts'
import { latexOf } from '../../report/latex.ts'
import { type CsvFormat, csvTable, type PlainTable } from '../../tables/csv.ts'
import { IteratesCsv } from '../../tables/iterates-csv.ts'
import { refuseToOverwrite, writeWholeFile } from '../../tables/output-file.ts'
import { workbookOf } from '../../tables/xlsx.ts'
import type { JobContext } from '../../methods/context.ts'
import type { RunAddress } from './browse.ts'

interface Destination {
  file: string
  /** The path of the database, which no export may replace. */
  history?: string
}

/** Streams a run's iterates as CSV. If it fails or is cancelled it throws, and `file` is as it was. */
export async function exportIterates(
  { history, id, file, format }: RunAddress & { file: string; format?: CsvFormat },
  { signal, onProgress }: JobContext<{ iteration: number }> = {},
): Promise<void> {
  refuseToOverwrite(file, history, 'the history')
  const database = openExistingHistory(history)
  let csv: IteratesCsv | undefined
  try {
    csv = new IteratesCsv(file, selectLayout(database, id), format)
    for (const chunk of selectChunks(database, id)) {
      const count = chunk.steps.length
      for (let row = 0; row < count; row++) csv.record(iterateOf(chunk, row))
      onProgress?.({ iteration: chunk.first + count - 1 })
      await nextTurn()
      signal?.throwIfAborted()
    }
    csv.finish()
  } catch (error) {
    throw explainHistoryError(history, error)
  } finally {
    csv?.close()
    database.close()
  }
}

export function exportTable(request: Destination & { table: PlainTable; format?: CsvFormat }): void {
  write(request, csvTable(request.table, request.format))
}

export async function exportWorkbook(request: Destination & Report): Promise<void> {
  write(request, await workbookOf(request))
}

export function exportLatex(request: Destination & Report): void {
  write(request, latexOf(request))
}

export function writeBytes(request: Destination & { bytes: Uint8Array }): void {
  write(request, request.bytes)
}

function write({ file, history }: Destination, data: string | Uint8Array): void {
  if (history) refuseToOverwrite(file, history, 'the history')
  writeWholeFile(file, data)
}
