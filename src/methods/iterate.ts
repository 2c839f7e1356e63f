import type { MethodName } from './settings.ts'

/** Phases that are no method of their own. `markups` moves each price to what its first-order condition asks for. */
export const OTHER_PHASES = ['markups', 'polish', 'search'] as const

/** The method at work. `polish` sets the last digits of a point that has converged, and `search` jumps to an equilibrium. */
export type Phase = Exclude<MethodName, 'auto'> | (typeof OTHER_PHASES)[number]

export type Stop =
  | 'converged'
  | 'iteration-limit'
  | 'time-limit'
  | 'diverged'
  | 'cycled'
  | 'cancelled'
  | 'failed'
  | 'interrupted'

/** What the entries of an iterate's vectors stand for: the variables, then the shadow prices. */
export interface Layout {
  variables: string[]
  constraints: string[]
}

/** One state of a run. The vectors are the method's own buffers: copy what you keep. */
export interface Iterate {
  /** The start is 0. */
  iteration: number
  point: Float64Array
  /** Null where the method has none. */
  anchor: Float64Array | null
  /** The λ that led to this point. NaN where there is none. */
  step: number
  /** What the method's stopping rule compares with the tolerance. NaN where there is none. */
  residual: number
  phase: Phase
}

export const isMethod = (phase: Phase): phase is Exclude<MethodName, 'auto'> =>
  !OTHER_PHASES.some((other) => other === phase)
