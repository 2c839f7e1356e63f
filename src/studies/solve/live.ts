import type { Model } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'
import type { Settings } from '../../methods/settings.ts'
import { applyChanges, type Change } from '../../model/change.ts'
import { keepPrepared } from '../../model/prepare.ts'
import { solve } from './solve.ts'

/** A slider must not wait on a method that will never settle. */
const MOST_SECONDS = 1

/** Solves and verifies a changed model, and stores nothing. */
export async function solveLive(request: {
  model: Model
  settings: Settings
  changes: Change[]
}): Promise<{ model: Model; settings: Settings; result: Result }> {
  const { model, settings } = applyChanges(request.model, request.changes, request.settings)
  const timeLimit = Math.min(settings.timeLimit ?? Infinity, MOST_SECONDS)
  return {
    model,
    settings,
    result: await solve(
      { model: keepPrepared(model), settings: { ...settings, timeLimit } },
      { look: 'brief' },
    ),
  }
}
