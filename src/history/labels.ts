import { refuse } from '../input/mistake.ts'
import { type Entry, selectEntry } from './entries.ts'
import type { LabelChange } from './query.ts'
import { type Database, execute } from './sqlite.ts'

const tidy = (text: string) => text.trim().replace(/\s+/g, ' ')

export function updateLabels(database: Database, id: number, change: LabelChange): void {
  const entry = selectEntry(database, id)
  const { name = entry.name, note = entry.note, starred = entry.starred, addTag = '', removeTag } = change
  if (!tidy(name)) refuse([], 'A name cannot be empty.', 'Type one.')
  const tags = [...new Set([...entry.tags, tidy(addTag)])].filter((tag) => tag && tag !== removeTag).sort()
  const values = [tidy(name), JSON.stringify(tags), note, Number(starred), id]
  execute(database, 'UPDATE entries SET (name, tags, note, starred) = (?, ?, ?, ?) WHERE id = ?', values)
}

export function requireEnded({ name, stop }: Entry): void {
  if (stop === null) refuse([], `“${name}” is still going on.`, 'Wait for it to end, or stop it first.')
}

/** Moves an entry into the bin, or out of it. */
export function setDeleted(database: Database, id: number, deleted: boolean): void {
  const entry = selectEntry(database, id)
  if (deleted) requireEnded(entry)
  if (deleted && entry.studyId !== null)
    refuse([], `“${entry.name}” is a point of study ${entry.studyId}.`, 'Delete the whole study instead.')
  execute(database, 'UPDATE entries SET deleted = ? WHERE id = ?', Number(deleted), id)
}
