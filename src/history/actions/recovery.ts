import { copyHistory, restoreBackup, setAside } from '../backup.ts'
import { inspect } from '../inspect.ts'
import { openExistingHistory } from '../open.ts'
import { MIGRATIONS } from '../schema.ts'
import { onHistory } from '../sqlite.ts'
import { DiskError, FileMistake } from '../../tables/file-errors.ts'
import { refuseToOverwrite } from '../../tables/output-file.ts'

export interface HistoryState {
  file: string
  /** Why the file cannot serve as the history: it is damaged, foreign or newer. */
  fault: string | null
}

export interface Replacement {
  /** Where the former history now lies. Null if there was none. */
  aside: string | null
}

/** Looks at the history without altering it. */
export function checkHistory({ history: file }: { history: string }): HistoryState {
  try {
    onHistory(file, () => inspect(file, MIGRATIONS.length))
  } catch (error) {
    if (error instanceof FileMistake) return { file, fault: error.mistakes[0].cause }
    // A failing disk is no reason to replace the file, and each job that meets it says so.
    if (!(error instanceof DiskError)) throw error
  }
  return { file, fault: null }
}

export function backUpHistory({ history, file }: { history: string; file: string }): void {
  refuseToOverwrite(file, history, 'the history')
  openExistingHistory(history).close()
  copyHistory(history, file)
}

export function restoreHistory({ history, file }: { history: string; file: string }): Replacement {
  return { aside: restoreBackup(file, history) }
}

export function startNewHistory({ history }: { history: string }): Replacement {
  return { aside: setAside(history) }
}
