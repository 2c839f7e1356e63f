import { codeOf } from '../tables/file-errors.ts'
import { copyHistory } from './backup.ts'
import { versionOf } from './inspect.ts'
import { APPLICATION_ID } from './schema.ts'
import { type Database, writeDurably } from './sqlite.ts'

const WAL_ATTEMPTS = 200

/** Brings a blank or older history up to date, wholly or not at all. */
export function migrate(database: Database, migrations: readonly string[]): void {
  const readVersion = () => versionOf(database, database.name, migrations.length)
  if (readVersion() === 0) prepareBlankFile(database)
  writeDurably(database, () => {
    // Read again under the write lock: another process may have got here first.
    const version = readVersion()
    if (version > 0 && version < migrations.length)
      copyHistory(database.name, `${database.name}.version-${version}.backup`)
    for (const migration of migrations.slice(version)) database.exec(migration)
    database.pragma(`application_id = ${APPLICATION_ID}`)
    database.pragma(`user_version = ${migrations.length}`)
  })
}

function prepareBlankFile(database: Database): void {
  for (let attempt = 1; ; attempt++) {
    try {
      // In this order: once the log is on, the others silently stay as they are. Large pages suit iterates.
      database.pragma('page_size = 16384')
      database.pragma('auto_vacuum = INCREMENTAL')
      database.pragma('journal_mode = WAL')
      return
    } catch (error) {
      // SQLite does not wait when two processes change the journal mode at once.
      if (!codeOf(error).startsWith('SQLITE_BUSY') || attempt === WAL_ATTEMPTS) throw error
    }
  }
}
