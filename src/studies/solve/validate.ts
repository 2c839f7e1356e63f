import { checkSettings, type Settings } from '../../methods/settings.ts'
import { InputError, type Mistake } from '../../input/mistake.ts'
import type { Model } from '../../games/kinds.ts'
import { planOf } from '../../methods/plan.ts'
import { prepare } from '../../model/prepare.ts'

/** All that would stop a solve from starting. */
export function findMistakes({ model, settings = {} }: { model: Model; settings?: Settings }): Mistake[] {
  const mistakes: Mistake[] = []
  function attempt<Value>(step: () => Value): Value | null {
    try {
      return step()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      mistakes.push(...error.mistakes)
      return null
    }
  }
  const prepared = attempt(() => prepare(model))
  const checked = attempt(() => checkSettings(settings))
  if (prepared && checked) attempt(() => planOf(prepared, checked))
  return mistakes
}
