import { existsSync, readdirSync, realpathSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf } from '../tables/file-errors.ts'
import { connect, type Database, write } from './sqlite.ts'

// A live run or study holds a lock on an empty file beside the history, and the system frees it when the process dies.
// A process number would not do, as it is reused; nor would a heartbeat, which stops while a laptop sleeps.

const lockPrefix = (history: string) => `${realpathSync(history)}-run-`
const lockFile = (database: Database, id: number) => `${lockPrefix(database.name)}${id}`

/** Marks an entry as live until the returned function is called, or this process ends. */
export function holdEntry(database: Database, id: number): () => void {
  const file = lockFile(database, id)
  const lock = connect(file)
  lock.pragma('journal_mode = MEMORY')
  lock.exec('BEGIN EXCLUSIVE')
  return () => {
    lock.close()
    removeLock(file)
  }
}

function removeLock(file: string): void {
  try {
    rmSync(file, { force: true })
  } catch {
    // Windows refuses while another process looks at the file. Unlocked, it means nothing.
  }
}

function isHeld(file: string): boolean {
  let lock: Database | undefined
  try {
    lock = connect(file, { readonly: true, timeout: 0 })
    lock.pragma('user_version')
    return false
  } catch (error) {
    // A lock that exists but cannot be read may belong to another user's live run.
    return codeOf(error).startsWith('SQLITE_BUSY') || existsSync(file)
  } finally {
    lock?.close()
  }
}

/** Goes by the locks alone, since the history may be unreadable. */
export function hasLiveEntries(history: string): boolean {
  const prefix = lockPrefix(history)
  const folder = dirname(prefix)
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .some((file) => file.startsWith(prefix) && isHeld(file))
}

const INTERRUPTIONS = {
  runs: `stop = 'interrupted', verdict = 'unproven'`,
  studies: `stop = 'interrupted'`,
}

export function markInterrupted(database: Database): void {
  for (const [table, interruption] of Object.entries(INTERRUPTIONS)) {
    const unfinished = database.prepare<[], number>(`SELECT id FROM ${table} WHERE stop IS NULL`).pluck()
    for (const id of unfinished.all()) {
      const file = lockFile(database, id)
      if (isHeld(file)) continue
      write(database, () => {
        // Look again under the write lock: a study may have been resumed meanwhile.
        if (isHeld(file)) return
        database.prepare(`UPDATE ${table} SET ${interruption} WHERE id = ? AND stop IS NULL`).run(id)
        removeLock(file)
      })
    }
  }
}
