import type { Model } from '../../games/kinds.ts'
import { type Mistake, mistakesIn } from '../../input/mistake.ts'
import { planOf } from '../../methods/plan.ts'
import { checkSettings, type Settings } from '../../methods/settings.ts'
import { prepare } from '../../model/prepare.ts'
import { openingOf } from '../../stages/opening.ts'

/** All that would stop a solve from starting. */
export function findMistakes({
  model,
  settings = {},
}: {
  model: Model
  settings?: Settings
}): readonly Mistake[] {
  const ofSettings = mistakesIn(() => checkSettings(settings))
  const ofModel = mistakesIn(() => {
    const game = prepare(model)
    openingOf(model, game)
    if (ofSettings.length === 0) planOf(game, settings)
  })
  return [...ofModel, ...ofSettings]
}
