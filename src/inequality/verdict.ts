export type Verdict = 'equilibrium' | 'not-equilibrium' | 'unproven'

/** A move that pays: an owner's, or for an inequality a point y that breaks it. */
export interface Deviation {
  /** The owner, or the variable that contributes most to the gap. */
  who: string
  /** The variables that move, with their values before and after. */
  moves: { name: string; from: number; to: number }[]
  gain: number
  /** The gain has no limit, and the move is only an example. */
  unbounded: boolean
}

/** What the check found. It never rests on a method's stopping rule. */
export interface Finding {
  verdict: Verdict
  /** An upper bound on the gain. Null if infinite or unknown. */
  gap: number | null
  /** The largest gain that would have counted as none. */
  tolerance: number
  deviation: Deviation | null
  /** Why the point is unproven, or which limit it breaks. */
  reason: string | null
  /** Where a gain grows linearly for ever at a negligible slope, `gap` holds within this radius. */
  unboundedSide: { radius: number; slope: number } | null
  /** With shared constraints: whether one shadow price for all supports the point. Otherwise null. */
  variational: boolean | null
}
