import type { Model } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'
import type { Settings } from '../../methods/settings.ts'
import { prepare } from '../../model/prepare.ts'
import { solve } from './solve.ts'

/** A slider must not wait on a method that will never settle. */
const MOST_SECONDS = 1
/** A few rows may stand for many copies, or sell in many markets. */
const MOST_VARIABLES = 2000

/** Solves and verifies a model as it is edited, and stores nothing. The result is null if that takes too long. */
export async function solveLive({
  model,
  settings,
}: {
  model: Model
  settings: Settings
}): Promise<Result | null> {
  const began = performance.now()
  if (prepare(model).names.length > MOST_VARIABLES) return null
  const timeLimit = Math.min(settings.timeLimit ?? Infinity, MOST_SECONDS)
  const result = await solve({ model, settings: { ...settings, timeLimit } }, { look: 'brief' })
  const isLate = performance.now() - began >= 1000 * MOST_SECONDS
  return isLate && result.verdict !== 'equilibrium' ? null : result
}
