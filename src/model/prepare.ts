import { z } from 'zod'
import { inequalityOf } from '../games/inequality/from-model.ts'
import { industryOf } from '../games/cournot/from-model.ts'
import type { Industry } from '../games/cournot/industry.ts'
import { refuse, type Path } from '../input/mistake.ts'
import { checkModel } from './read.ts'
import { modelSchema, type Model } from '../games/kinds.ts'
import { isIndustry, type Prepared } from '../studies/solve/assess.ts'

let compiled: typeof modelSchema | undefined

/** Throws an InputError that names every mistake in the model. */
export function prepare(unchecked: Model): Prepared {
  // The compiled check makes no copy of a large table. The full one names the mistakes.
  const model = (compiled ??= z.compile(modelSchema)).validate(unchecked) ? unchecked : checkModel(unchecked)
  return model.kind === 'market' ? industryOf(model) : inequalityOf(model)
}

export function prepareMarket(model: Model): Industry {
  const prepared = prepare(model)
  if (!isIndustry(prepared))
    refuse(['kind'], 'This model is an inequality, not a market.', 'Choose a market model.')
  return prepared
}

/** A figure for each variable, followed by shadow prices of zero. One number serves all variables. */
export function stateOf(
  { names, constraints }: Prepared,
  values: readonly number[],
  path: Path,
): Float64Array {
  if (values.length !== 1 && values.length !== names.length) {
    const order = `${names.slice(0, 8).join(', ')}${names.length > 8 ? ', …' : ''}`
    refuse(
      path,
      `There are ${values.length} numbers for ${names.length} variables.`,
      `Give one for all, or one each for ${order}.`,
    )
  }
  if (!values.every(Number.isFinite)) refuse(path, 'A number is not finite.', 'Give finite numbers only.')
  const state = new Float64Array(names.length + constraints.length)
  if (values.length === 1) state.fill(values[0], 0, names.length)
  else state.set(values)
  return state
}

/** Each call gives the seconds since the one before. */
export function stopwatch(): () => number {
  let last = performance.now()
  return () => {
    const before = last
    last = performance.now()
    return (last - before) / 1000
  }
}
