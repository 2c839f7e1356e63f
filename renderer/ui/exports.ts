import type { CHANNELS, RequestOf, Verb } from '../../electron/channels.ts'
import { call } from '../api.ts'
import { csvFormat } from '../export/preferences.ts'
import { useNotices } from './notices.ts'

type SavingVerb = { [Name in Verb]: (typeof CHANNELS)[Name] extends { saves: string } ? Name : never }[Verb]

const WRITES_CSV: Verb[] = ['exportIterates', 'exportTable']
const UNDER_WAY = 'Writing the file…'
/** An export that ends sooner offers no Stop, which would only flicker. */
const QUIET_MS = 400
/** A notice fades by itself, so a long export renews it. */
const RENEW_MS = 4000

/** Asks for a file, writes it, and says so. A CSV file follows the user's choices, and a long export can be stopped. */
export async function saveFile<Name extends SavingVerb>(verb: Name, request: RequestOf<Name>): Promise<void> {
  const notices = useNotices()
  const controller = new AbortController()
  let showAt: number | undefined

  function onProgress(): void {
    showAt ??= performance.now() + QUIET_MS
    if (performance.now() < showAt) return
    showAt = performance.now() + RENEW_MS
    notices.tell(UNDER_WAY, { label: 'Stop', perform: () => controller.abort() })
  }

  try {
    const full = WRITES_CSV.includes(verb) ? { ...request, format: csvFormat() } : request
    const saved = await call(verb, full, { signal: controller.signal, onProgress })
    if (saved) notices.tell(`Saved ${saved.fileName}`)
  } catch (error) {
    if (!controller.signal.aborted) throw error
    notices.tell('Stopped. Nothing was written.')
  } finally {
    notices.shown.filter(({ text }) => text === UNDER_WAY).forEach(notices.dismiss)
  }
}
