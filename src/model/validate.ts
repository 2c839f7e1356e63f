import type { Model } from '../games/kinds.ts'
import { type Mistake, mistakesIn } from '../input/mistake.ts'
import { planOf } from '../methods/plan.ts'
import { checkSettings, type Settings } from '../methods/settings.ts'
import { prepare } from './prepare.ts'

/** All that would stop a solve from starting. */
export function findMistakes({
  model,
  settings = {},
}: {
  model: Model
  settings?: Settings
}): readonly Mistake[] {
  const ofSettings = mistakesIn(() => checkSettings(settings))
  return [
    ...mistakesIn(() => (ofSettings.length > 0 ? prepare(model) : planOf(prepare(model), settings))),
    ...ofSettings,
  ]
}
