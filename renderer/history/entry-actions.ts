import type { LabelChange } from '../../src/history/query.ts'
import { importSentence } from '../../src/report/imports.ts'
import { call } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts } from '../drafts/drafts.ts'
import { useSolves } from '../run/solves.ts'
import { saveFile } from '../ui/exports.ts'
import { useNotices } from '../ui/notices.ts'
import { useBrowsing } from './browsing.ts'
import { useRunCount } from './count.ts'
import { countedEntries, formatBytes } from './words.ts'

/** What the user does to runs and studies, from the list or from one's own screen. */
export function useEntryActions() {
  const browsing = useBrowsing()
  const drafts = useDrafts()
  const navigation = useNavigation()
  const notices = useNotices()
  const runCount = useRunCount()
  const solves = useSolves()

  async function label(ids: number[], change: LabelChange): Promise<void> {
    await call('labelEntries', { ids, change })
    await runCount.refresh()
  }

  async function restore(ids: number[]): Promise<void> {
    await call('restoreEntries', { ids })
    browsing.tick(ids, false)
    await runCount.refresh()
  }

  async function remove(ids: number[]): Promise<void> {
    await call('deleteEntries', { ids })
    browsing.tick(ids, false)
    notices.tell(`Moved ${countedEntries(ids.length)} to the bin.`, {
      label: 'Undo',
      perform: () => restore(ids),
    })
    await runCount.refresh()
  }

  async function emptyBin(): Promise<void> {
    const { ids, freed } = await call('emptyBin', {})
    const gone = new Set<number | null>(ids)
    // The history has unlinked its own copies of these drafts.
    drafts.all = drafts.all.map((draft) =>
      gone.has(draft.lastRunId) ? { ...draft, lastRunId: null } : draft,
    )
    for (const [draft, { id }] of solves.finished) if (gone.has(id)) solves.finished.delete(draft)
    browsing.inBin = false
    notices.tell(`Emptied the bin, and freed ${formatBytes(freed)}.`)
    await runCount.refresh()
  }

  const share = (ids: number[], suggestedName: string) => saveFile('shareEntries', { ids, suggestedName })

  async function importShared(): Promise<void> {
    const opened = await call('importArchive', {})
    if (!opened) return
    // Ticked, since their dates may put them anywhere in the list.
    browsing.inBin = false
    browsing.clearFilters()
    browsing.untickAll()
    browsing.tick([...opened.value.added, ...opened.value.updated], true)
    if (opened.value.added.length > 0) browsing.order = { sort: 'id', ascending: false }
    navigation.go({ screen: 'history' })
    notices.tell(importSentence(opened.value))
    await runCount.refresh()
  }

  return { label, remove, restore, emptyBin, share, importShared }
}
