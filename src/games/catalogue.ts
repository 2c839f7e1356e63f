import { largest, largestDifference, sumOf } from '../maths/vector.ts'
import type { Game, Exploration } from './game.ts'

/** Why a game has no exhaustive search. */
export type Beyond = 'firms' | 'plants' | 'markets' | 'constraints' | 'weights' | 'inequality' | 'prices'

/** A firm that does as well with another output, so that the least change in the model may undo the equilibrium. */
export interface Tie {
  who: string
  output: number
  other: number
}

type Subject = Pick<Game, 'names' | 'start' | 'allowsInfinity'> & {
  exploration?: Pick<Exploration, 'signature'>
}

/** Why a part of the search could not be settled. */
export type Obstacle =
  'continuum' | 'division' | 'tangency' | 'tie' | 'unproven' | 'unbounded' | 'vanishing' | 'intricate'

export interface Doubt {
  obstacle: Obstacle
  /** The totals between which it lies. Null where there is no upper end. */
  from: number
  to: number | null
}

/** A search pauses often, with the share of it that is done. What it finds goes into a catalogue at once. */
export type Search = Generator<number, void, undefined>

/** Points closer than this, relative to their size, are one equilibrium. */
export const RESOLUTION = 1e-9
/** The verdict's tolerance admits points this far from an equilibrium that is not pinned down. */
export const BLUR = 1e-4

interface Entry {
  state: Float64Array
  outcome: Float64Array
  reach: number
}

/** The verified points found so far, each once, and what stands in the way of a proof that there are no more. */
export class Catalogue {
  readonly doubts: Doubt[] = []
  /** Stands in for the size of a point near zero. */
  readonly leastSize: number
  private entries: Entry[] = []
  private readonly subject: Subject

  constructor(subject: Subject) {
    this.subject = subject
    this.leastSize = 1e-3 * (sumOf(subject.start, Math.abs) || 1)
  }

  /** The variables of each, then its shadow prices. */
  get states(): Float64Array[] {
    return this.entries.map(({ state }) => state)
  }

  /** The point stands for all that are within `radius` of it, relative to its size. */
  add(state: Float64Array, radius = RESOLUTION): void {
    const entry = this.entryOf(state, radius)
    const twin = this.entries.find((known) => isNear(known, entry))
    if (!twin) this.entries.push(entry)
    else if (
      !this.subject.allowsInfinity &&
      largestDifference(this.pointOf(state), twin.state) > 100 * Math.max(twin.reach, entry.reach)
    )
      this.doubt('division', 0, Infinity)
  }

  /** The point replaces its neighbours, which rounding alone had told from it. */
  absorb(state: Float64Array): void {
    const entry = this.entryOf(state, BLUR)
    this.entries = [...this.entries.filter((known) => !isNear(known, entry)), entry]
  }

  /** One doubt is kept for each obstacle, and spans all the totals at which it was met. */
  doubt(obstacle: Obstacle, from: number, to: number): void {
    const known = this.doubts.find((doubt) => doubt.obstacle === obstacle)
    const upper = Math.max(to, known ? (known.to ?? Infinity) : to)
    const doubt = { obstacle, from: Math.min(from, known?.from ?? from), to: upper < Infinity ? upper : null }
    if (known) Object.assign(known, doubt)
    else this.doubts.push(doubt)
  }

  private pointOf(state: Float64Array): Float64Array {
    return state.slice(0, this.subject.names.length)
  }

  private entryOf(state: Float64Array, radius: number): Entry {
    const outcome = this.subject.exploration?.signature?.(state) ?? this.pointOf(state)
    return { state: state.slice(), outcome, reach: radius * Math.max(largest(outcome), this.leastSize) }
  }
}

const isNear = (a: Entry, b: Entry): boolean =>
  largestDifference(a.outcome, b.outcome) <= Math.max(a.reach, b.reach)
