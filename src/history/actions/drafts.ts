import { existsSync } from 'node:fs'
import { type Draft, removeDraft, replaceDraft, selectDrafts } from '../drafts.ts'
import { changeHistory, readHistory } from '../open.ts'

export type { Draft }

/** The most recently saved first. */
export function listDrafts({ history }: { history: string }): Draft[] {
  return existsSync(history) ? readHistory(history, selectDrafts) : []
}

/** Adds the draft, or replaces the one with its id. */
export function saveDraft({ history, draft }: { history: string; draft: Draft }): void {
  changeHistory(history, (database) => replaceDraft(database, draft))
}

export function deleteDraft({ history, id }: { history: string; id: string }): void {
  changeHistory(history, (database) => removeDraft(database, id))
}
