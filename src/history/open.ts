import { existsSync, mkdirSync, realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { inspect } from './inspect.ts'
import { markInterruptedRuns } from './liveness.ts'
import { migrate } from './migrate.ts'
import { MIGRATIONS } from './schema.ts'
import { connect, type Database, onHistory, requireSqlite } from './sqlite.ts'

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
      markInterruptedRuns(database)
      return database
    } catch (error) {
      database.close()
      throw error
    }
  })
}

/** A history that does not exist reads as empty, and is not created. */
export function openHistoryToRead(file: string): Database {
  if (existsSync(file)) return openHistory(file)
  requireSqlite(file)
  return connect(':memory:').exec(MIGRATIONS.join(';'))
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
  return useAndClose(file, openHistoryToRead(file), (database) => database.transaction(read)(database))
}

export function changeHistory<T>(file: string, change: (database: Database) => T): T {
  return useAndClose(file, openHistory(file), change)
}
