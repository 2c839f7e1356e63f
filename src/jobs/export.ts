import { setImmediate as nextTurn } from 'node:timers/promises'
import { iterateOf, selectChunks } from '../history/chunks.ts'
import { openExistingHistory } from '../history/open.ts'
import { selectLayout } from '../history/runs.ts'
import { explainHistoryError } from '../history/sqlite.ts'
import { csvTable, type PlainTable } from '../tables/csv.ts'
import { IteratesCsv } from '../tables/iterates-csv.ts'
import { refuseToOverwrite, writeWholeFile } from '../tables/output-file.ts'
import type { JobContext } from './context.ts'
import type { RunAddress } from './history.ts'

/** Streams a run's iterates as CSV. If it fails or is cancelled it throws, and `file` is as it was. */
export async function exportIterates(
  { history, id, file }: RunAddress & { file: string },
  { signal, onProgress }: JobContext<{ iteration: number }> = {},
): Promise<void> {
  refuseToOverwrite(file, history, 'the history')
  const database = openExistingHistory(history)
  let csv: IteratesCsv | undefined
  try {
    csv = new IteratesCsv(file, selectLayout(database, id))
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

export function exportTable({ table, file }: { table: PlainTable; file: string }): void {
  writeWholeFile(file, csvTable(table))
}

export function writeBytes({ bytes, file }: { bytes: Uint8Array; file: string }): void {
  writeWholeFile(file, bytes)
}
