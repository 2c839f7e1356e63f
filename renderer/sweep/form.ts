import type { Changeable } from '../../src/model/changeable.ts'
import {
  countsCopies,
  type Design,
  type Distribution,
  type Range,
  type Uncertainty,
} from '../../src/studies/sweep/design.ts'

/** Both kinds of design as typed, so that turning to one loses nothing of the other. */
export interface Form {
  kind: Design['kind']
  ranges: Range[]
  uncertainties: Uncertainty[]
  draws: number
  seed: number
}

const rounded = (value: number) => Number(value.toPrecision(3))

/** A first guess at where a parameter is worth looking: around its value, if it has one. */
function endsOf({ name, value }: Changeable): [number, number] {
  if (countsCopies(name)) return [1, 10]
  if (name.endsWith('].conduct')) return [0, 1]
  if (value)
    return value > 0 ? [rounded(value / 2), rounded(1.5 * value)] : [rounded(1.5 * value), rounded(value / 2)]
  if (name.endsWith('].salesTax')) return [0, 0.5]
  return name.startsWith('solver.') ? [0.1, 1] : [0, 10]
}

export function rangeFor(parameter: Changeable): Range {
  const [from, to] = endsOf(parameter)
  return { name: parameter.name, from, to, count: countsCopies(parameter.name) ? 10 : 21, logarithmic: false }
}

export function uncertaintyFor(parameter: Changeable, chosen: Distribution = 'uniform'): Uncertainty {
  const { name } = parameter
  const distribution = countsCopies(name) ? 'integer' : chosen
  const [low, high] = endsOf(parameter)
  const middle = parameter.value || rounded((low + high) / 2)
  const figures = {
    uniform: [low, high],
    normal: [middle, rounded((high - low) / 10)],
    lognormal: [Math.abs(middle), 0.1],
    triangular: [low, middle, high],
    integer: [Math.floor(low), Math.ceil(high)],
  }
  return { name, distribution, figures: figures[distribution] }
}

export function formFor([first]: Changeable[]): Form {
  return {
    kind: 'sweep',
    ranges: [rangeFor(first)],
    uncertainties: [uncertaintyFor(first)],
    draws: 1000,
    seed: 1,
  }
}

/** Plain data, which can cross to a job. */
export function designOf({ kind, ranges, uncertainties, draws, seed }: Form): Design {
  return kind === 'sweep'
    ? { kind, varied: ranges.map((range) => ({ ...range })) }
    : { kind, draws, seed, varied: uncertainties.map((it) => ({ ...it, figures: [...it.figures] })) }
}
