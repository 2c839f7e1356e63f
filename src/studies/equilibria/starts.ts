/** The search for everything that cannot be searched exhaustively. What it finds is verified; what it misses is unknown. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'
import type { StatedInequality } from '../../games/inequality/from-model.ts'
import { operatorAt } from '../../methods/problem/inequality.ts'
import { problemOf, type Problem } from '../../methods/problem/problem.ts'
import { isFiniteVector, largest } from '../../maths/vector.ts'
import { automatic } from '../../games/cournot/route.ts'
import { round } from '../../games/cournot/solving/round.ts'
import { totalsOf, type Industry } from '../../games/cournot/industry.ts'
import { judge } from '../../games/cournot/verdict/judge.ts'
import { within, type Method } from '../../methods/method.ts'
import { DEFAULT_TOLERANCE } from '../../methods/settings.ts'
import { clamp } from '../../maths/scalar/bisect.ts'
import { judgeInequality } from '../../games/inequality/gap.ts'
import { withRestarts } from '../../games/inequality/route.ts'
import { BLUR, type Catalogue, type Search, type Subject } from '../../games/catalogue.ts'

const MOST_ITERATIONS = 10_000

/** Fewer for a large model, where each takes longer. */
export const defaultStarts = ({ names }: Subject): number => clamp(Math.round(4000 / names.length), 20, 200)

export function* searchFromStarts(
  subject: Subject,
  catalogue: Catalogue,
  { starts, seed }: { starts: number; seed: number },
): Search {
  const problem = problemOf(subject, 'scaled')
  const generator = mersenne(seed)
  const random = (): number => uniformFloat64(generator)
  for (let k = 0; k < starts; k++) {
    yield k / starts
    const state = problem.start.slice()
    if (k > 0)
      state.set('owners' in subject ? marketStart(subject, random) : inequalityStart(subject, random))
    state.set(problem.confine(state))
    const steps = within(solveFrom(subject, problem, state, k % 2 === 1), MOST_ITERATIONS)
    while (!steps.next().done) yield k / starts
    if (isVerified(subject, state)) catalogue.add(state, BLUR)
  }
}

/** Any number of sellers may be active, with about the total that the market can bear. */
function marketStart(industry: Industry, random: () => number): Float64Array {
  const activity = random()
  const weights = industry.start.map(() => (random() < activity ? random() : 0))
  const [sums, typical] = [totalsOf(industry, weights), totalsOf(industry, industry.start)]
  const scale = 2 ** (3 * random())
  return weights.map((weight, i) => {
    const { market } = industry.sales[i]
    return sums[market] > 0 ? (scale * typical[market] * weight) / sums[market] : industry.start[i]
  })
}

function inequalityStart({ terms, start }: StatedInequality, random: () => number): Float64Array {
  const reach = (largest(start) || 1) * 10 ** (2 * random())
  return Float64Array.from(terms, ({ cost }, i) => {
    const [lo, hi] = [Math.max(cost.lo, start[i] - reach), Math.min(cost.hi, start[i] + reach)]
    return lo + (hi - lo) * random()
  })
}

/** Replies lead to other equilibria than the Golden Ratio Algorithm does, so every second start begins with them. */
function* solveFrom(subject: Subject, problem: Problem, point: Float64Array, repliesFirst: boolean): Method {
  if ('owners' in subject && repliesFirst && subject.constraints.length === 0) yield* round(subject, point)
  if (!isFiniteVector(operatorAt(subject, point))) return 'failed'
  const beginning = { point, tolerance: DEFAULT_TOLERANCE }
  return yield* 'owners' in subject
    ? automatic(subject, problem, beginning)
    : withRestarts(subject, problem, beginning)
}

function isVerified(subject: Subject, state: Float64Array): boolean {
  if (!isFiniteVector(state)) return false
  const count = subject.names.length
  const { verdict } =
    'owners' in subject
      ? judge(subject, state).finding
      : judgeInequality(subject, state.slice(0, count), state.slice(count))
  return verdict === 'equilibrium'
}
