import type { Settings } from '../../src/methods/settings.ts'
import { assign } from './edits/amounts.ts'

/** Sets λ and α. One that the preset leaves out takes its default. */
export function applyPreset(settings: Settings, preset: Settings): void {
  for (const key of ['step', 'alpha'] as const) assign(settings, key, preset[key] ?? '')
}
