import type { Interval } from '../../../maths/formula/interval.ts'

/** Only a proof gives `holds`, and only a witness `fails`. */
export type Status = 'holds' | 'fails' | 'not-refuted'

/** Of several conditions together. */
export function statusOfAll(statuses: readonly Status[]): Status {
  if (statuses.includes('fails')) return 'fails'
  return statuses.includes('not-refuted') ? 'not-refuted' : 'holds'
}

export const ANY_ALPHA: Interval = { lo: 0, hi: Infinity }
export const NO_ALPHA: Interval = { lo: Infinity, hi: 0 }

export const isEmpty = ({ lo, hi }: Interval): boolean => !(lo <= hi && hi > 0)

export const ONLY_ONE: Interval = { lo: 1, hi: 1 }

export function common(a: Interval, b: Interval): Interval {
  const [lo, hi] = [Math.max(a.lo, b.lo), Math.min(a.hi, b.hi)]
  return Math.abs(lo - 1) < 1e-7 && Math.abs(hi - 1) < 1e-7 ? ONLY_ONE : { lo, hi }
}
