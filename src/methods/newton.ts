import { adaptive } from './adaptive.ts'
import type { Method, Beginning } from './method.ts'
import type { Problem } from './problem/problem.ts'
import type { MethodEntry } from './solvable.ts'

/** The game's Newton steps where they suit it, and the adaptive Golden Ratio Algorithm where they do not or fail. */
export const NEWTON: MethodEntry = {
  label: 'Newton',
  help: 'The fastest for a large market with convex costs. Otherwise the adaptive method takes over.',
  takes: [],
  plan(game, problem, beginning, { step }) {
    const { newton, replies } = game
    if (newton?.suits())
      return { method: orAdaptive(newton.steps(problem, beginning), problem, beginning), phase: 'newton' }
    return {
      // A game without players has only Golden Ratio steps on its route.
      method: replies ? adaptive(problem, beginning) : game.route(problem, beginning, step),
      phase: 'adaptive',
      warnings: [
        "Newton's method needs a market with convex costs and smooth demand, so the adaptive method ran.",
      ],
    }
  },
}

function* orAdaptive(steps: Method<boolean>, problem: Problem, beginning: Beginning): Method {
  return (yield* steps) ? 'converged' : yield* adaptive(problem, beginning)
}
