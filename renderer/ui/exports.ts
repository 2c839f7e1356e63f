import type { RequestOf } from '../../electron/channels.ts'
import { call } from '../api.ts'
import { useNotices } from './notices.ts'

type SavingVerb = 'saveModelFile' | 'exportIterates' | 'exportTable' | 'writeBytes'

/** Asks for a file, writes it, and says so. */
export async function saveFile<Name extends SavingVerb>(verb: Name, request: RequestOf<Name>): Promise<void> {
  const saved = await call(verb, request)
  if (saved) useNotices().tell(`Saved ${saved.fileName}`)
}
