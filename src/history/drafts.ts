import type { Settings } from '../methods/settings.ts'
import type { Model } from '../games/kinds.ts'
import { type Database, writeDurably } from './sqlite.ts'

/** A model being edited. It is stored as it stands, mistakes included. */
export interface Draft {
  /** Chosen by the editor: a UUID. */
  id: string
  model: Model
  settings: Settings
  lastRunId: number | null
}

/** The most recently saved first. */
export function selectDrafts(database: Database): Draft[] {
  type Row = Omit<Draft, 'model' | 'settings'> & Record<'model' | 'settings', string>
  return database
    .prepare<[], Row>('SELECT id, model, settings, last_run_id AS lastRunId FROM drafts ORDER BY rowid DESC')
    .all()
    .map((row) => ({
      ...row,
      model: JSON.parse(row.model) as Model,
      settings: JSON.parse(row.settings) as Settings,
    }))
}

export function replaceDraft(database: Database, { id, model, settings, lastRunId }: Draft): void {
  // The subquery gives NULL for a run that is gone, which must not cost the user the draft.
  const replace = database.prepare(
    `REPLACE INTO drafts (id, saved_at, last_run_id, settings, model)
     VALUES (?, ?, (SELECT id FROM runs WHERE id = ?), ?, ?)`,
  )
  const now = new Date().toISOString()
  writeDurably(database, () =>
    replace.run(id, now, lastRunId, JSON.stringify(settings), JSON.stringify(model)),
  )
}

export function removeDraft(database: Database, id: string): void {
  writeDurably(database, () => database.prepare('DELETE FROM drafts WHERE id = ?').run(id))
}
