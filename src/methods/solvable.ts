import type { Replies } from './best-reply.ts'
import type { ConstantStep, JudgedEnding } from './constant-step.ts'
import type { Phase } from './iterate.ts'
import { type Beginning, type Method, DEFAULT_TOLERANCE } from './method.ts'
import type { Inequality, InequalityForm } from './problem/inequality.ts'
import type { Problem } from './problem/problem.ts'
import type { Settings } from './settings.ts'

/** What a method may ask of a game. A game that lacks an ability leaves it out. */
export interface Solvable extends Inequality {
  form: InequalityForm
  /** What `auto` tries, in order, until a verdict holds. It begins with Golden Ratio steps unless `firstPhase` says otherwise. */
  route(problem: Problem, beginning: Beginning, firstStep?: number): Method
  firstPhase?(): Phase
  /** Its steps give true if they converge, and otherwise put the point back. */
  newton?: { suits(): boolean; steps(problem: Problem, beginning: Beginning): Method<boolean> }
  replies?: Replies
  /** Sets the last digits of a point that lacks only those. */
  lastDigits?(point: Float64Array): Method<void>
}

export interface MethodEntry {
  label: string
  help: string
  /** What a report cites for it. */
  source?: string
  /** Its settings beyond those that every method has. */
  takes: SettingKey[]
  /** Where it has its own name or default for a setting. */
  fields?: Partial<Record<SettingKey, { label?: string; byDefault?: string }>>
  /** All variables take one step, where other methods scale each variable's. */
  hasEqualSteps?: true
  /** It never evaluates T, and so can start where T has no value. */
  ignoresOperator?: true
  /** Throws an InputError if the method does not suit the game. */
  plan(game: Solvable, problem: Problem, beginning: Beginning, settings: Settings): Planned
}

export type SettingKey = Exclude<keyof Settings, 'method'>

export interface Planned {
  method: Method
  phase: Phase
  warnings?: string[]
  /** For `fixed` and `paper`. */
  constantStep?: ConstantStep
  /** Warnings that depend on how the run ended. */
  explain?(ending: JudgedEnding): string[]
}

export function* withLastDigits(game: Solvable, method: Method, { point, tolerance }: Beginning): Method {
  const stop = yield* method
  if (game.lastDigits && stop === 'converged' && tolerance <= DEFAULT_TOLERANCE) yield* game.lastDigits(point)
  return stop
}
