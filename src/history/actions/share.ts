import { pipeline } from 'node:stream/promises'
import { constants, createGzip } from 'node:zlib'
import { packedLines } from '../archive/pack.ts'
import { readArchive } from '../archive/read.ts'
import { Unpacker } from '../archive/unpack.ts'
import { inTransaction, openExistingHistory, openHistory } from '../open.ts'
import type { Imported } from '../../report/imports.ts'
import { OutputFile, refuseToOverwrite } from '../../tables/output-file.ts'
import type { JobContext } from '../../methods/context.ts'
import type { Selection } from './browse.ts'

/** Writes runs and studies to one file. If it fails or is cancelled it throws, and `file` is as it was. */
export async function shareEntries(
  { history, ids, file }: Selection & { file: string },
  { signal, onProgress }: JobContext<{ bytes: number }> = {},
): Promise<void> {
  refuseToOverwrite(file, history, 'the history')
  const database = openExistingHistory(history)
  await inTransaction(database, 'DEFERRED', async () => {
    const output = new OutputFile(file)
    const lines = packedLines(database, ids)
    async function write(blocks: AsyncIterable<Buffer>): Promise<void> {
      let bytes = 0
      for await (const block of blocks) {
        output.write(block)
        onProgress?.({ bytes: (bytes += block.length) })
      }
    }
    try {
      await pipeline(lines, createGzip({ level: constants.Z_BEST_SPEED, chunkSize: 2 ** 20 }), write, {
        signal,
      })
      output.commit()
    } finally {
      // A statement left open would keep the history from closing.
      lines.return(undefined)
      output.close()
    }
  })
}

/** Adds what a shared file holds and the history lacks: all of it, or on any failure nothing. */
export async function importArchive(
  { history, file }: { history: string; file: string },
  { signal }: JobContext = {},
): Promise<Imported> {
  // Read through once first, so that a bad file neither creates a history nor holds up its writers.
  const rehearsal = readArchive(file)
  try {
    while (!(await rehearsal.next()).done) signal?.throwIfAborted()
  } finally {
    await rehearsal.return(undefined)
  }

  const database = openHistory(history)
  return inTransaction(database, 'IMMEDIATE', async () => {
    const unpacker = new Unpacker(database)
    for await (const item of readArchive(file)) {
      signal?.throwIfAborted()
      unpacker.add(item)
    }
    return unpacker.finish()
  })
}
