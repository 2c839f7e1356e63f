import { randomUUID } from 'node:crypto'
import { chmodSync, copyFileSync, existsSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { explainFileError, FileMistake, onFile } from '../tables/file-errors.ts'
import { refuseToOverwrite } from '../tables/output-file.ts'
import { connectGently, inspect } from './inspect.ts'
import { hasLiveEntries } from './liveness.ts'
import { MIGRATIONS } from './schema.ts'
import { connect, damagedFile, explainHistoryError, foreignFile, isDamage, onHistory } from './sqlite.ts'

/** What SQLite keeps beside a database. They belong to it, and would spoil another put in its place. */
const COMPANIONS = ['-wal', '-shm', '-journal']

/** Makes a checked copy of a history, as of one moment, in a passing file beside `target`. */
function withCopy<T>(source: string, target: string, use: (copy: string) => T): T {
  const copy = join(dirname(target), `.${randomUUID()}.part`)
  const reader = onHistory(source, () => connectGently(source))
  try {
    reader.pragma('synchronous = FULL')
    reader.prepare('VACUUM INTO ?').run(copy)
    checkCopy(copy, source)
    return use(copy)
  } catch (error) {
    throw isDamage(error) ? explainHistoryError(source, error) : explainFileError(target, error)
  } finally {
    reader.close()
    for (const end of ['', ...COMPANIONS]) rmSync(copy + end, { force: true })
  }
}

/** VACUUM leaves the copy's log off, so that it is one file, which can be read where nothing can be written. */
function checkCopy(copy: string, source: string): void {
  const database = connect(copy)
  try {
    if (database.pragma('integrity_check(1)', { simple: true }) !== 'ok') throw damagedFile(source)
  } finally {
    database.close()
  }
}

/** Others may write to the history meanwhile. `target` is replaced wholly or not at all. */
export function copyHistory(source: string, target: string): void {
  const old = onFile(target, () => statSync(target, { throwIfNoEntry: false }))
  if (old && (!old.isFile() || existsSync(`${target}-wal`)))
    throw new FileMistake(target, 'This is in use, or is no ordinary file.', 'Choose another file.')
  withCopy(source, target, (copy) => renameSync(copy, target))
}

/** Renames a history, whatever its state, and gives its new path. Null if there was none. */
export function setAside(history: string): string | null {
  if (!existsSync(history)) return null
  if (hasLiveEntries(history))
    throw new FileMistake(history, 'A run or study is still going on.', 'Wait for it, or stop it first.')
  const moment = new Date().toISOString().replace(/[:.]/g, '-')
  const aside = join(dirname(history), `history-until-${moment}.sqlite`)
  const file = realpathSync(history)
  onFile(history, () => {
    renameSync(history, aside)
    // Those of a linked file lie beside its target, and stay there.
    if (file !== realpathSync(aside))
      for (const end of COMPANIONS) if (existsSync(file + end)) renameSync(file + end, aside + end)
  })
  return aside
}

/**
 * A backup whose log is on cannot be opened in a read-only folder or on a network share. So it is first copied,
 * with any log that it has, to a passing file beside `target`.
 */
function withLocalFile<T>(backup: string, target: string, use: (file: string) => T): T {
  const file = join(dirname(target), `.${randomUUID()}.part`)
  const source = onFile(backup, () => realpathSync(backup))
  try {
    onFile(backup, () => {
      for (const end of ['', '-wal'].filter((end) => existsSync(source + end))) {
        copyFileSync(source + end, file + end)
        chmodSync(file + end, 0o600)
      }
    })
    return use(file)
  } catch (error) {
    if (!(error instanceof FileMistake) || error.mistakes[0].place !== file) throw error
    throw new FileMistake(backup, error.mistakes[0].cause, error.mistakes[0].remedy)
  } finally {
    for (const end of ['', ...COMPANIONS]) rmSync(file + end, { force: true })
  }
}

/** The history is set aside only once a sound copy of the backup stands ready beside it. */
export function restoreBackup(backup: string, history: string): string | null {
  if (!onFile(backup, () => statSync(backup, { throwIfNoEntry: false }))?.isFile()) throw foreignFile(backup)
  refuseToOverwrite(history, backup, 'the backup, which is the history itself')
  return withLocalFile(backup, history, (file) => {
    if (onHistory(file, () => inspect(file, MIGRATIONS.length)) === 0) throw foreignFile(file)
    return withCopy(file, history, (copy) => {
      const aside = setAside(history)
      // A history that was deleted by hand may have left its log.
      for (const end of COMPANIONS) rmSync(history + end, { force: true })
      renameSync(copy, history)
      return aside
    })
  })
}
