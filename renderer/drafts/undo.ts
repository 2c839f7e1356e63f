const MOST_STEPS = 200

/** Snapshots before and after the present one. They share whatever an edit left unchanged. */
export interface Timeline<State> {
  past: State[]
  present: State
  future: State[]
  /** The field that the last edit changed. */
  field?: string
}

export const begin = <State>(present: State): Timeline<State> => ({ past: [], present, future: [] })

/** Keystrokes in one field, one after another, make one step. */
export function advance<State>(timeline: Timeline<State>, next: State, field?: string): Timeline<State> {
  const { past, present } = timeline
  if (next === present) return timeline
  const continues = field !== undefined && field === timeline.field
  return { past: continues ? past : [...past, present].slice(-MOST_STEPS), present: next, future: [], field }
}

export function undo<State>(timeline: Timeline<State>): Timeline<State> {
  const { past, present, future } = timeline
  if (past.length === 0) return timeline
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] }
}

export function redo<State>(timeline: Timeline<State>): Timeline<State> {
  const { past, present, future } = timeline
  if (future.length === 0) return timeline
  return { past: [...past, present], present: future[0], future: future.slice(1) }
}
