import { withLastResort } from '../games/cournot/equilibria/last-resort.ts'
import { problemOf, type Problem } from './problem/problem.ts'
import { isFiniteVector, largestDifference, norm } from '../maths/vector.ts'
import { automatic, firstChoice } from '../games/cournot/route.ts'
import { bestReplies } from '../games/cournot/solving/round.ts'
import { newton, suitsNewton } from '../games/cournot/solving/newton/steps.ts'
import { adaptive } from './adaptive.ts'
import type { Beginning, Method, State } from './method.ts'
import { DEFAULT_TOLERANCE, type MethodName, type Settings } from './settings.ts'
import { refuse } from '../input/mistake.ts'
import { isIndustry, type Prepared } from '../studies/solve/assess.ts'
import { withLastDigits, withRestarts } from '../games/inequality/route.ts'
import { withConstantStep, type ConstantStep } from './constant-step.ts'
import { stateOf } from '../model/prepare.ts'

/** A run that is ready to go. */
export interface Plan {
  name: MethodName
  start: State
  method: Method
  warnings: string[]
  /** For `fixed` and `paper`. */
  constantStep?: ConstantStep
}

/** Turns settings into a method, or throws an InputError. */
export function planOf(prepared: Prepared, settings: Settings): Plan {
  const { method: name = 'auto', step, alpha, tolerance = DEFAULT_TOLERANCE } = settings
  const problem = problemOf(prepared, name === 'fixed' || name === 'paper' ? 'equal' : 'scaled')
  const warnings: string[] = []
  const read = (key: 'start' | 'anchor', fallback: Float64Array): Float64Array => {
    const values = settings[key]
    if (!values) return fallback.slice()
    const given = stateOf(prepared, values, ['solver', key])
    const inside = confine(prepared, problem, given)
    if (largestDifference(given, inside) > 0)
      warnings.push(`The ${key} was outside the bounds, and was moved onto them.`)
    return inside
  }
  const point = read('start', problem.start)
  const beginning = { point, anchor: read('anchor', point), tolerance }
  if (name !== 'best-reply') requireFiniteOperator(prepared, problem, point, settings)
  if (alpha !== undefined && name !== 'paper')
    warnings.push('α was ignored: only the method "paper" has one.')

  const lacksNewton = name === 'newton' && !(isIndustry(prepared) && suitsNewton(prepared))
  if (lacksNewton)
    warnings.push(
      "Newton's method needs a market with convex costs and smooth demand, so the adaptive method ran.",
    )

  const phase =
    name !== 'auto' && !lacksNewton ? name : isIndustry(prepared) ? firstChoice(prepared) : 'adaptive'
  const anchor = phase === 'best-reply' || phase === 'newton' ? null : beginning.anchor
  const start: State = { point, anchor, step: NaN, residual: NaN, phase }
  if (name === 'fixed' || name === 'paper') {
    const planned = withConstantStep(prepared, problem, beginning, settings)
    const method =
      name === 'fixed' && !isIndustry(prepared)
        ? withLastDigits(prepared, planned.method, beginning)
        : planned.method
    return { name, start, ...planned, method, warnings: [...warnings, ...planned.warnings] }
  }

  return { name, start, method: methodOf(name, prepared, problem, beginning, step), warnings }
}

function methodOf(
  name: MethodName,
  prepared: Prepared,
  problem: Problem,
  beginning: Beginning,
  step?: number,
): Method {
  if (name === 'adaptive') {
    const method = adaptive(problem, beginning, step)
    return isIndustry(prepared) ? method : withLastDigits(prepared, method, beginning)
  }
  if (!isIndustry(prepared)) {
    if (name !== 'best-reply') return withRestarts(prepared, problem, beginning, step)
    refuse(
      ['solver', 'method'],
      'An inequality has no firms to reply to one another.',
      'Choose another method.',
    )
  }
  if (name === 'newton') return newton(prepared, problem, beginning)
  return name === 'auto'
    ? withLastResort(prepared, automatic(prepared, problem, beginning, step), beginning.point)
    : bestReplies(prepared, problem, beginning)
}

function confine({ ball }: Prepared, problem: Problem, state: Float64Array): Float64Array {
  if (!ball) return problem.confine(state)
  const { center, radius } = ball
  const shrink = radius / norm(center.map((c, i) => state[i] - c))
  return shrink >= 1
    ? state
    : state.map((x, i) => (i < center.length ? center[i] + (x - center[i]) * shrink : x))
}

function requireFiniteOperator(
  prepared: Prepared,
  problem: Problem,
  point: Float64Array,
  { start }: Settings,
): void {
  const slope = new Float64Array(problem.size)
  problem.operator(point, slope)
  if (isFiniteVector(slope)) return
  const i = slope.findIndex((value) => !Number.isFinite(value))
  const what = isIndustry(prepared) ? 'The marginal revenue' : 'The operator'
  refuse(
    ['solver', 'start'],
    `${what} of ${prepared.names[i]} has no finite value at the ${start ? '' : 'default '}start.`,
    `Give a start at which ${isIndustry(prepared) ? 'every price' : 'it'} is defined, or check the formulas.`,
  )
}
