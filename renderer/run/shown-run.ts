import equal from 'fast-deep-equal'
import type { Verdict } from '../../src/verdict/finding.ts'
import type { StoredRun } from '../../src/history/actions/browse.ts'
import type { Stop } from '../../src/methods/iterate.ts'
import type { Inputs } from '../drafts/drafts.ts'

/** What the result view needs of a run. One that could not be stored has no id. */
export interface ShownRun extends Pick<StoredRun, 'model' | 'settings' | 'result' | 'iterations'> {
  id: number | null
  /** It followed an edit, and was never meant to be stored. */
  isLive?: boolean
}

export const VERDICT_TONES = {
  equilibrium: 'good',
  'not-equilibrium': 'bad',
  unproven: 'caution',
} as const satisfies Record<Verdict, string>

export const STOP_WORDS: Record<Stop, string> = {
  converged: 'Converged',
  'iteration-limit': 'Iteration limit',
  'time-limit': 'Time limit',
  diverged: 'Diverged',
  cycled: 'Cycled',
  cancelled: 'Stopped',
  failed: 'Failed',
  interrupted: 'Interrupted',
}

/** A model's name and notes change no result. */
export function matches(run: Inputs, draft: Inputs): boolean {
  const substance = ({ model, settings }: Inputs) => ({ ...model, name: '', notes: '', settings })
  return equal(substance(run), substance(draft))
}

/** The best first move that a whole search found is an answer, though no proof. */
export const toneOf = ({ verdict, isBestFound }: { verdict: Verdict; isBestFound?: boolean }) =>
  isBestFound ? 'neutral' : VERDICT_TONES[verdict]
