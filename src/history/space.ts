import { type Database, write, writeDurably } from './sqlite.ts'

/** Few enough that a run being stored by another process never waits long. */
const PAGES_AT_A_TIME = 4096

const read = (database: Database, pragma: string) => database.pragma(pragma, { simple: true }) as number

/** The size of the file, once its log is folded in. */
export const fileBytes = (database: Database) => read(database, 'page_count') * read(database, 'page_size')

/** Removes what is in the bin for good, and gives the ids. */
export function purgeDeleted(database: Database): number[] {
  const purge = database.prepare<[], number>('DELETE FROM entries WHERE deleted RETURNING id').pluck()
  return writeDurably(database, () => purge.all())
}

/** Hands the unused pages back to the disk. */
export function shrink(database: Database): void {
  const rounds = Math.ceil(read(database, 'freelist_count') / PAGES_AT_A_TIME)
  for (let round = 0; round < rounds; round++)
    write(database, () => database.exec(`PRAGMA incremental_vacuum(${PAGES_AT_A_TIME})`))
  database.pragma('wal_checkpoint(PASSIVE)')
}
