import { setDeleted, updateLabels } from '../labels.ts'
import { changeHistory } from '../open.ts'
import type { LabelChange } from '../query.ts'
import { fileBytes, purgeDeleted, shrink } from '../space.ts'
import { type Database, writeDurably } from '../sqlite.ts'
import type { Selection } from './browse.ts'

/** Changes all of the entries, or none. */
function changeEach({ history, ids }: Selection, change: (database: Database, id: number) => void): void {
  changeHistory(history, (database) =>
    writeDurably(database, () => ids.forEach((id) => change(database, id))),
  )
}

export function labelEntries(request: Selection & { change: LabelChange }): void {
  changeEach(request, (database, id) => updateLabels(database, id, request.change))
}

/** Moves entries to the bin, where they stay whole until it is emptied. */
export function deleteEntries(selection: Selection): void {
  changeEach(selection, (database, id) => setDeleted(database, id, true))
}

export function restoreEntries(selection: Selection): void {
  changeEach(selection, (database, id) => setDeleted(database, id, false))
}

/** Gives the ids that are gone for good, and the bytes that the file gave back. */
export function emptyBin({ history }: { history: string }): { ids: number[]; freed: number } {
  return changeHistory(history, (database) => {
    const before = fileBytes(database)
    const ids = purgeDeleted(database)
    shrink(database)
    return { ids, freed: Math.max(0, before - fileBytes(database)) }
  })
}
