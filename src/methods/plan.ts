import { refuse, type Path } from '../input/mistake.ts'
import { isFiniteVector, norm } from '../maths/vector.ts'
import { isMethod } from './iterate.ts'
import { METHOD_LIST } from './list.ts'
import { type State, DEFAULT_TOLERANCE } from './method.ts'
import type { Inequality } from './problem/inequality.ts'
import { problemOf, type Problem } from './problem/problem.ts'
import type { MethodName, Settings } from './settings.ts'
import type { Planned, Solvable } from './solvable.ts'

/** A run that is ready to go. */
export interface Plan extends Planned {
  name: MethodName
  start: State
  warnings: string[]
}

/** Turns settings into a method, or throws an InputError. */
export function planOf(game: Solvable, settings: Settings): Plan {
  const { method: name = 'auto', alpha, tolerance = DEFAULT_TOLERANCE } = settings
  const entry = METHOD_LIST[name]
  const problem = problemOf(game, entry.hasEqualSteps ? 'equal' : 'scaled')
  const warnings: string[] = []
  const read = (key: 'start' | 'anchor', fallback: Float64Array): Float64Array => {
    const values = settings[key]
    if (!values) return fallback.slice()
    const given = stateOf(game, values, ['solver', key])
    const inside = confine(game, problem, given)
    if (given.some((x, i) => x !== inside[i]))
      warnings.push(`The ${key} was outside the bounds, and was moved onto them.`)
    // Golden Ratio steps are averages, and cannot begin at infinity.
    return name === 'auto' || entry.ignoresOperator
      ? inside
      : inside.map((x, i) => (x < Infinity ? x : problem.start[i]))
  }
  const point = read('start', problem.start)
  const beginning = { point, anchor: read('anchor', point), tolerance }
  if (!entry.ignoresOperator) requireFiniteOperator(game, problem, point, settings)
  if (alpha !== undefined && !entry.takes.includes('alpha'))
    warnings.push('α was ignored: only the method "paper" has one.')

  const planned = entry.plan(game, problem, beginning, settings)
  const { phase } = planned
  const hasAnchor = isMethod(phase) && METHOD_LIST[phase].takes.includes('anchor')
  const start = { point, anchor: hasAnchor ? beginning.anchor : null, step: NaN, residual: NaN, phase }
  return { ...planned, name, start, warnings: [...warnings, ...(planned.warnings ?? [])] }
}

/** A figure for each variable, followed by shadow prices of zero. One number serves all variables. */
export function stateOf(
  { names, constraints, allowsInfinity }: Inequality,
  given: readonly (number | null)[],
  path: Path,
): Float64Array {
  // JSON holds an infinite figure as null.
  const values = given.map((value) => value ?? Infinity)
  if (values.length !== 1 && values.length !== names.length) {
    const order = `${names.slice(0, 8).join(', ')}${names.length > 8 ? ', …' : ''}`
    refuse(
      path,
      `There are ${values.length} numbers for ${names.length} variables.`,
      `Give one for all, or one each for ${order}.`,
    )
  }
  if (!values.every((value) => Number.isFinite(value) || (allowsInfinity && value === Infinity)))
    refuse(path, 'A number is not finite.', 'Give finite numbers only.')
  const state = new Float64Array(names.length + constraints.length)
  if (values.length === 1) state.fill(values[0], 0, names.length)
  else state.set(values)
  return state
}

function confine({ ball }: Inequality, problem: Problem, state: Float64Array): Float64Array {
  if (!ball) return problem.confine(state)
  const { center, radius } = ball
  const shrink = radius / norm(center.map((c, i) => state[i] - c))
  return shrink >= 1
    ? state
    : state.map((x, i) => (i < center.length ? center[i] + (x - center[i]) * shrink : x))
}

function requireFiniteOperator(
  { names, form }: Solvable,
  problem: Problem,
  point: Float64Array,
  { start }: Settings,
): void {
  const slope = new Float64Array(problem.size)
  problem.operator(point, slope)
  if (isFiniteVector(slope)) return
  const i = slope.findIndex((value) => !Number.isFinite(value))

  refuse(
    ['solver', 'start'],
    `${form.words.entry} of ${names[i]} has no finite value at the ${start ? '' : 'default '}start.`,
    `Give a start at which ${form.words.source} is defined, or check the formulas.`,
  )
}
