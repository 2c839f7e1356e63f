import { existsSync, mkdirSync, realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { codeOf, FileMistake } from '../tables/file-errors.ts'
import { inspect } from './inspect.ts'
import { markInterrupted } from './liveness.ts'
import { migrate } from './migrate.ts'
import { MIGRATIONS } from './schema.ts'
import { connect, type Database, explainHistoryError, onHistory, requireSqlite } from './sqlite.ts'

/** A backup has its log off, and several programs need it to use one history at once. */
function turnLogOn(database: Database): void {
  try {
    database.pragma('journal_mode = WAL')
  } catch (error) {
    // A backup that cannot be written can still be read.
    if (!/^SQLITE_(READONLY|CANTOPEN|BUSY)/.test(codeOf(error))) throw error
  }
}

/** Opens a history, creating or migrating it as needed. The caller closes it. */
export function openHistory(name: string, migrations = MIGRATIONS): Database {
  requireSqlite(name)
  return onHistory(name, () => {
    const file = existsSync(name) ? realpathSync(name) : resolve(name)
    const version = inspect(file, migrations.length)
    mkdirSync(dirname(file), { recursive: true })
    const database = connect(file)
    try {
      if (version < migrations.length) migrate(database, migrations)
      turnLogOn(database)
      markInterrupted(database)
      return database
    } catch (error) {
      database.close()
      throw error
    }
  })
}

/** Reading never creates a history. */
export function openExistingHistory(file: string): Database {
  if (existsSync(file)) return openHistory(file)
  throw new FileMistake(file, 'There is no history here.', 'Check the path, or save a run first.')
}

function useAndClose<T>(file: string, database: Database, use: (database: Database) => T): T {
  try {
    return onHistory(file, () => use(database))
  } finally {
    database.close()
  }
}

/** Reads in one transaction, so that a run being written by another process holds still. */
export function readHistory<T>(file: string, read: (database: Database) => T): T {
  return useAndClose(file, openExistingHistory(file), (database) => database.transaction(read)(database))
}

export function changeHistory<T>(file: string, change: (database: Database) => T): T {
  return useAndClose(file, openHistory(file), change)
}

/** One transaction around work that waits on a file. It then closes the history, which rolls back a failure. */
export async function inTransaction<T>(
  database: Database,
  mode: 'DEFERRED' | 'IMMEDIATE',
  work: () => Promise<T>,
): Promise<T> {
  try {
    database.pragma('synchronous = FULL')
    database.exec(`BEGIN ${mode}`)
    const value = await work()
    database.exec('COMMIT')
    return value
  } catch (error) {
    throw explainHistoryError(database.name, error)
  } finally {
    database.close()
  }
}
