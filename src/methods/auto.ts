import type { MethodEntry } from './solvable.ts'

export const AUTO: MethodEntry = {
  label: 'Automatic',
  help: 'Chooses for you, and needs no tuning.',
  takes: [],
  plan: (game, problem, beginning, { step }) => ({
    method: game.route(problem, beginning, step),
    phase: game.firstPhase?.() ?? 'adaptive',
  }),
}
