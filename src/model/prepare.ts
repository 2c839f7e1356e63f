import { z } from 'zod'
import type { Game } from '../games/game.ts'
import { modelSchema, type Model, kindOf } from '../games/kinds.ts'
import { refuse } from '../input/mistake.ts'
import { withCopies } from './copies.ts'
import { checkModel } from './read.ts'

let compiled: typeof modelSchema | undefined
let kept: { model: Model; game?: Game } | undefined

/** Throws an InputError that names every mistake in the model. */
export function prepare(model: Model): Game {
  return kept !== undefined && kept.model === model
    ? (kept.game ??= prepareAfresh(model))
    : prepareAfresh(model)
}

function prepareAfresh(unchecked: Model): Game {
  // The compiled check makes no copy of a large table. The full one names the mistakes.
  const model = (compiled ??= z.compile(modelSchema)).validate(unchecked) ? unchecked : checkModel(unchecked)
  return withCopies(model, (whole) => kindOf(whole).prepare(whole))
}

/** Gives a model to use in place of this one. It is prepared once, however many jobs follow, and must not be changed. */
export function keepPrepared(model: Model, isSame: (a: Model, b: Model) => boolean = Object.is): Model {
  if (!kept || !isSame(kept.model, model)) kept = { model }
  return kept.model
}

export function abilityOf<Ability extends 'ownership' | 'charts'>(
  model: Model,
  ability: Ability,
): NonNullable<Game[Ability]> {
  return (
    prepare(model)[ability] ??
    refuse(['kind'], 'This model is an inequality, not a market.', 'Choose a market model.')
  )
}
