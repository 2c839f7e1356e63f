import { existsSync, statSync } from 'node:fs'
import { FileMistake } from '../tables/file-errors.ts'
import { APPLICATION_ID } from './schema.ts'
import { connect, damagedFile, type Database, foreignFile } from './sqlite.ts'

const SMALLEST_DATABASE_BYTES = 512
/** Above this size, reading every page at each opening would be felt. */
const FULL_CHECK_BYTES = 16 * 2 ** 20

let lastSoundState = ''

/** The version of a history, or 0 for a blank file. Refuses a foreign or newer one. */
export function versionOf(database: Database, file: string, newest: number): number {
  const { application, version, tables } = database
    .prepare(
      `SELECT application_id AS application, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as Record<string, number>
  if (application === 0 && version === 0 && tables === 0) return 0
  if (application !== APPLICATION_ID || version < 1) throw foreignFile(file)
  if (version <= newest) return version
  throw new FileMistake(
    file,
    `This history has version ${version}, from a newer Oligopoly Workbench, so it was left as it is.`,
    `Update the program, which reads up to version ${newest}, or name another file.`,
  )
}

/** A writable connection would fold an existing log into the file; a read-only one would leave a new log behind. */
export const connectGently = (file: string) => connect(file, { readonly: existsSync(`${file}-wal`) })

/**
 * Finds a file's version without altering it, and refuses a damaged one too. It goes through SQLite, since
 * closing a descriptor of our own would drop the locks of this process's other connections.
 */
export function inspect(file: string, newest: number): number {
  const found = statSync(file, { throwIfNoEntry: false })
  if (!found) return 0
  if (!found.isFile() || (found.size > 0 && found.size < SMALLEST_DATABASE_BYTES)) throw foreignFile(file)
  const database = connectGently(file)
  try {
    const version = versionOf(database, file, newest)
    // The slider over iterates opens the history many times a second.
    const state = [file, found.ino, found.size, found.mtimeMs, found.ctimeMs].join()
    if (state === lastSoundState) return version
    const check = found.size <= FULL_CHECK_BYTES || version === 0 ? 'quick_check(1)' : 'quick_check(runs)'
    if (database.pragma(check, { simple: true }) !== 'ok') throw damagedFile(file)
    lastSoundState = state
    return version
  } finally {
    database.close()
  }
}
