import type { Point } from '../../report/samples.ts'

const STEPS = 120
const SCANS = 24
const HALVINGS = 36

/** For each of a firm's own choices, the least of its rival's at which its profit is `level`. Null where there is none. */
export function isoprofit(
  profitAt: (own: number, rival: number) => number,
  level: number,
  reaches: { own: number; rival: number },
): { own: number; rival: Point['y'] }[] {
  function rivalFor(own: number): number | null {
    const side = (rival: number) => Math.sign(profitAt(own, rival) - level)
    for (let scan = 0; scan < SCANS; scan++) {
      let [low, high] = [scan, scan + 1].map((end) => (reaches.rival * end) / SCANS)
      const first = side(low)
      if (!(first * side(high) <= 0)) continue
      for (let halving = 0; halving < HALVINGS; halving++) {
        const middle = (low + high) / 2
        if (side(middle) === first) low = middle
        else high = middle
      }
      return low
    }
    return null
  }
  return Array.from({ length: STEPS }, (_, step) => (reaches.own * (step + 1)) / STEPS).map((own) => ({
    own,
    rival: rivalFor(own),
  }))
}
