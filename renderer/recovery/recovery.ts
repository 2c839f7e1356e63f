import type { Replacement } from '../../src/history/actions/recovery.ts'
import { useDrafts } from '../drafts/drafts.ts'
import { saveFile } from '../ui/exports.ts'
import { useNotices } from '../ui/notices.ts'

const NEWS = 'history replaced'

export async function backUpHistory(): Promise<void> {
  await useDrafts().flush()
  const day = new Date().toLocaleDateString('en-CA')
  await saveFile('backUpHistory', { suggestedName: `Workbench history ${day}` })
}

/** Loads the page afresh, since every id that it holds belongs to the former history. */
export function reloadAfter(done: string, { aside }: Replacement): void {
  sessionStorage.setItem(NEWS, aside === null ? done : `${done} The former file is kept as ${aside}`)
  location.reload()
}

export function tellOfReplacement(): void {
  const news = sessionStorage.getItem(NEWS)
  sessionStorage.removeItem(NEWS)
  if (news !== null) useNotices().tell(news)
}
