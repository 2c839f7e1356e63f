/** The ids, in this history, of a shared file's runs and studies. */
export interface Imported {
  added: number[]
  /** Those that were here, but in the bin or with fewer points. */
  updated: number[]
  unchanged: number[]
}

export function importSentence({ added, updated, unchanged }: Imported): string {
  const parts = [
    added.length > 0
      ? `Imported ${added.length} new ${added.length === 1 ? 'entry' : 'entries'}`
      : 'Nothing new',
    updated.length > 0 && `${updated.length} restored or completed`,
    unchanged.length > 0 && `${unchanged.length} already here`,
  ]
  return `${parts.filter(Boolean).join('; ')}.`
}
