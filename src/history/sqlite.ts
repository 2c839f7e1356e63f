import Sqlite from 'better-sqlite3'
import { codeOf, explainFileError, FileMistake } from '../tables/file-errors.ts'

export type Database = Sqlite.Database

const NODE_API_NEEDED = 10
const BUSY_TIMEOUT_MS = 30_000

/** better-sqlite3 loads its native library at the first connection, which would crash an older Node. */
export function requireSqlite(file: string): void {
  // Electron always comes with a build of the library that suits it.
  if (process.versions.electron || Number(process.versions.napi) >= NODE_API_NEEDED) return
  throw new FileMistake(
    file,
    `The history needs Node 22.14 or later, and this is Node ${process.versions.node}.`,
    'Update Node, or solve without --save and --history.',
  )
}

export function connect(file: string, options: Sqlite.Options = {}): Database {
  const database = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS, ...options })
  // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore this.
  database.pragma('fullfsync = ON')
  return database
}

const statements = new WeakMap<Database, Map<string, Sqlite.Statement>>()

/** Compiles a statement once for each connection: a study runs the same few for thousands of points. */
export function execute(database: Database, sql: string, ...values: unknown[]): Sqlite.RunResult {
  const known = statements.get(database) ?? new Map<string, Sqlite.Statement>()
  const statement = known.get(sql) ?? database.prepare(sql)
  statements.set(database, known.set(sql, statement))
  return statement.run(...values)
}

export function foreignFile(file: string): FileMistake {
  return new FileMistake(
    file,
    'This is not a history of Oligopoly Workbench, so it was left as it is.',
    'Name a history, or a file that does not exist yet.',
  )
}

export function damagedFile(file: string): FileMistake {
  return new FileMistake(
    file,
    'This history is damaged, so it was left as it is.',
    'Restore a backup or start a new one, with File, Restore History in the window.',
  )
}

export const isDamage = (error: unknown) => codeOf(error).startsWith('SQLITE_CORRUPT')

export function explainHistoryError(file: string, error: unknown): unknown {
  if (codeOf(error) === 'SQLITE_NOTADB') return foreignFile(file)
  return isDamage(error) ? damagedFile(file) : explainFileError(file, error)
}

export function onHistory<T>(file: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    throw explainHistoryError(file, error)
  }
}

/** Takes the write lock at the start, where SQLite waits for it: a later upgrade would fail at once. */
export function write<T>(database: Database, change: () => T): T {
  return database.transaction(change).immediate()
}

/** A write that survives a power cut once it has returned. */
export function writeDurably<T>(database: Database, change: () => T): T {
  database.pragma('synchronous = FULL')
  try {
    return write(database, change)
  } finally {
    database.pragma('synchronous = NORMAL')
  }
}
