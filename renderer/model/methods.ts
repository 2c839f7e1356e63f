import type { Settings } from '../../src/methods/settings.ts'
import { assign } from './edits/amounts.ts'

/** Sets λ and α. One that the preset leaves out takes its default. */
export function applyPreset(settings: Settings, preset: Settings): void {
  for (const key of ['step', 'alpha'] as const) assign(settings, key, preset[key] ?? '')
}

/** What a report cites. */
export const SOURCES = [
  'Malitsky (2020), “Golden ratio algorithms for variational inequalities”, Mathematical Programming 184.',
  'Grad and Lara (2021), “Solving mixed variational inequalities beyond convexity”, Journal of Optimization Theory and Applications, doi:10.1007/s10957-021-01860-9.',
]
