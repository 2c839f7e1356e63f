import { closeSync, openSync, readSync } from 'node:fs'
import { onFile } from './file-errors.ts'

/** Stops one byte past `most`, so the caller can tell a file that is too long. A pipe does not tell its size. */
export function readUpTo(file: string, most: number): Uint8Array {
  return onFile(file, () => {
    const descriptor = openSync(file, 'r')
    try {
      const bytes = Buffer.allocUnsafe(most + 1)
      let [size, more] = [0, 0]
      do size += more = readSync(descriptor, bytes, size, bytes.length - size, null)
      while (more > 0 && size < bytes.length)
      // A view would take the whole buffer with it to another process.
      return size > most ? bytes : new Uint8Array(bytes.subarray(0, size))
    } finally {
      closeSync(descriptor)
    }
  })
}
