/** The search for everything that cannot be searched exhaustively. What it finds is verified; what it misses is unknown. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'
import { BLUR, type Catalogue, type Search } from '../../games/catalogue.ts'
import type { Game } from '../../games/game.ts'
import { clamp } from '../../maths/scalar/bisect.ts'
import { isFiniteVector } from '../../maths/vector.ts'
import { within, type Method, DEFAULT_TOLERANCE } from '../../methods/method.ts'
import { operatorAt } from '../../methods/problem/inequality.ts'
import { problemOf, type Problem } from '../../methods/problem/problem.ts'

const MOST_ITERATIONS = 10_000

/** Fewer for a large model, where each takes longer. */
export const defaultStarts = ({ names }: Game): number => clamp(Math.round(4000 / names.length), 20, 200)

export function* searchFromStarts(
  game: Game,
  catalogue: Catalogue,
  { starts, seed }: { starts: number; seed: number },
): Search {
  const problem = problemOf(game, 'scaled')
  const generator = mersenne(seed)
  const random = (): number => uniformFloat64(generator)
  for (let k = 0; k < starts; k++) {
    yield k / starts
    const state = problem.start.slice()
    if (k > 0) state.set(game.exploration.randomStart(random))
    state.set(problem.confine(state))
    const trial = verifiedFrom(game, problem, state, k)
    let next = trial.next()
    for (; !next.done; next = trial.next()) yield k / starts
    if (next.value) catalogue.add(state, BLUR)
  }
}

/** Moves the state, and says whether it ends at an equilibrium. */
export function* verifiedFrom(
  game: Game,
  problem: Problem,
  point: Float64Array,
  number: number,
): Method<boolean> {
  const beginning = { point, tolerance: DEFAULT_TOLERANCE }
  const own = game.exploration.solveFrom?.(problem, beginning, number)
  if (!own && !isFiniteVector(operatorAt(game, point))) return false
  return yield* endsVerified(game, point, own ?? game.route(problem, beginning))
}

export function* endsVerified(game: Game, point: Float64Array, method: Method): Method<boolean> {
  yield* within(method, MOST_ITERATIONS)
  const isAllowed = point.every((x) => Number.isFinite(x) || (x === Infinity && game.allowsInfinity))
  return isAllowed && (yield* game.judge(point)).finding.verdict === 'equilibrium'
}
