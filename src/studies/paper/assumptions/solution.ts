import type { Game } from '../../../games/game.ts'
import { isFiniteVector } from '../../../maths/vector.ts'
import { silently } from '../../../maths/work.ts'
import { adaptive } from '../../../methods/adaptive.ts'
import { within, type Beginning, DEFAULT_TOLERANCE } from '../../../methods/method.ts'
import { operatorAt } from '../../../methods/problem/inequality.ts'
import { problemOf } from '../../../methods/problem/problem.ts'

const MOST_ITERATIONS = 20_000

/** A verified solution of the inequality (3.1), followed by its shadow prices. The search begins at `near`. */
export function findSolution(game: Game, near?: Float64Array): Float64Array | null {
  const problem = problemOf(game, 'scaled')
  const methods = [
    (beginning: Beginning) => game.route(problem, beginning),
    (beginning: Beginning) => adaptive(problem, beginning),
  ]
  for (const start of near ? [near, problem.start] : [problem.start]) {
    if (!isFiniteVector(operatorAt(game, start))) continue
    for (const method of methods) {
      const point = start.slice()
      silently(within(method({ point, tolerance: DEFAULT_TOLERANCE }), MOST_ITERATIONS))
      if (silently(game.form.isSolvedBy(point))) return point
    }
  }
  return null
}
