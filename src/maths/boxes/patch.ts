import { exactly, isBounded, type Interval } from '../formula/interval.ts'
import type { Enclosures } from './enclosures.ts'
import type { Edge, Region, Taped } from './region.ts'

/** A box of a region, with what is known on it. */
export interface Patch {
  region: Region
  box: readonly Interval[]
  whole: Enclosures
  /** A bit for each variable that is unbounded or meets a pole. It keeps its whole side, and is not expanded in. */
  wide: number
  /** The conditions that may fail somewhere on the box. */
  open: Taped[]
  edges: Edge[]
}

/** Null if the box holds no point that counts. */
export function patchOf(region: Region, box: readonly Interval[]): Patch | null {
  const endless = box.reduce((bits, side, i) => (isBounded(side) ? bits : bits | (1 << i)), 0)
  const first = region.on(box, endless)
  const edges = region.edgesOn(first)
  if (!edges) return null
  const wide = edges.reduce((bits, { value }) => bits | region.steps[value].reads, endless)
  const whole = wide === endless ? first : region.on(box, wide)
  if (region.conditions.some(({ value }) => whole.of(value).hi < 0)) return null
  const open = region.conditions.filter(({ value }) => !(whole.of(value).lo >= 0))
  return { region, box, whole, wide, open, edges }
}

/** Whether a point just outside the box, and in its region, is higher than all within it. */
export function risesBeyond({ region, box, whole, wide, open }: Patch): boolean {
  if (wide !== 0 || open.length > 0) return false
  return box.some((side, i) => {
    const { lo, hi } = whole.of(region.objective.gradient[i])
    const hasRoom = region.conditions.every(
      ({ value }) => whole.of(value).lo > 0 || !(region.steps[value].reads & (1 << i)),
    )
    return hasRoom && ((lo > 0 && side.hi < region.box[i].hi) || (hi < 0 && side.lo > region.box[i].lo))
  })
}

/** Only a face matters if a move toward it lowers neither the objective, nor a condition, nor the distance from an edge. */
export function faceOf({ region, box, whole, open, edges }: Patch): Interval[] | null {
  for (const [i, side] of box.entries()) {
    if (side.lo === side.hi) continue
    const met = edges.filter(({ value }) => region.steps[value].reads & (1 << i))
    if (met.some(({ value }) => whole.of(value).lo < 0)) continue
    const slopes = [...met, ...open, region.objective].map(({ gradient }) => whole.of(gradient[i]))
    const isRising = slopes.every(({ lo }) => lo >= 0) && side.hi < Infinity
    if (isRising || (slopes.every(({ hi }) => hi <= 0) && side.lo > -Infinity))
      return box.map((other, k) => (k === i ? exactly(isRising ? side.hi : side.lo) : other))
  }
  return null
}
