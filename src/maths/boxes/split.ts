import type { Interval } from '../formula/interval.ts'
import { FAR } from '../scalar/bisect.ts'

/**
 * Where to cut a side, so that any distance from `origin`, large or small in units of `scale`, is reached in a few
 * cuts. `meetsPole` draws the cut toward an end at zero. NaN if the side cannot be cut.
 */
export function cutOf({ lo, hi }: Interval, origin: number, scale: number, meetsPole: boolean): number {
  const [from, to] = [(lo - origin) / scale, (hi - origin) / scale]
  const step = to > 8 || from < -8 ? (to >= -from ? outward(from, to) : -outward(-to, -from)) : NaN
  const isAtZero = meetsPole && (lo === 0 || hi === 0)
  const cut = Number.isNaN(step) ? (isAtZero ? (lo + hi) / 8 : lo / 2 + hi / 2) : origin + step * scale
  return cut > lo && cut < hi && Math.abs(cut) > scale / FAR ? cut : cut === 0 && lo < 0 && hi > 0 ? 0 : NaN
}

/** NaN where a cut in the middle will do. */
function outward(near: number, far: number): number {
  if (near < 0.5) return 1
  const next = near * Math.max(3, near / 9)
  if (far === Infinity) return near < FAR ? next : NaN
  return far > 4 * near ? Math.min(next, Math.sqrt(near) * Math.sqrt(far)) : NaN
}
