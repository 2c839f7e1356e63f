/** A check that shares no code with the engine. It is told where each cost's features are, and uses brute force. */
import type { PlainFirm, RandomMarket } from './random-markets.ts'

const GRID = 40
const GOLDEN = (Math.sqrt(5) - 1) / 2
/** Of profits in the hundreds. */
export const NEGLIGIBLE_GAIN = 1e-5

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

function edgesOf({ min, max }: PlainFirm, inner: number[], reach: number): number[] {
  const top = Math.min(max, reach)
  return [min, ...inner.filter((q) => q > min && q < top).sort((a, b) => a - b), top]
}

function peak(f: (y: number) => number, lo: number, hi: number): number {
  for (let step = 0; step < 60; step++) {
    const [left, right] = [hi - GOLDEN * (hi - lo), lo + GOLDEN * (hi - lo)]
    if (f(left) < f(right)) lo = left
    else hi = right
  }
  return f((lo + hi) / 2)
}

/** The most that any firm gains by moving alone. Infinite for a point outside the bounds. */
export function largestGain({ firms, price, reach }: RandomMarket, point: number[]): number {
  const total = sum(point)
  const gains = firms.map((firm, i) => {
    if (!(point[i] >= firm.min && point[i] <= firm.max)) return Infinity
    const rest = total - firm.conduct * point[i]
    const profit = (y: number): number => (y && y * price(rest + firm.conduct * y)) - firm.at(y)
    const edges = edgesOf(firm, [...firm.corners, ...firm.cuts, 0.1, 1, 60, 300, 3000], reach)
    let best = Math.max(...edges.map(profit))
    for (let k = 1; k < edges.length; k++) {
      const at = (j: number): number =>
        edges[k - 1] + ((edges[k] - edges[k - 1]) * Math.min(Math.max(j, 0), GRID)) / GRID
      const values = Array.from({ length: GRID + 1 }, (_, j) => profit(at(j)))
      values.forEach((value, j) => {
        if (value < values[j - 1] || value < values[j + 1]) return
        best = Math.max(best, peak(profit, at(j - 1), at(j + 1)))
      })
    }
    return best - profit(point[i])
  })
  return Math.max(...gains)
}

type Place = [lo: number, hi: number]

/** Newton's method on the first-order conditions, with each firm kept to its place. Null if it does not settle. */
function stationaryPoint({ firms, price, slope }: RandomMarket, places: Place[]): number[] | null {
  const point = places.map(([lo, hi]) => (lo + Math.min(hi, lo + 40)) / 2)
  const margin = (i: number, q: number, Q: number): number =>
    price(Q) + firms[i].conduct * q * slope(Q) - firms[i].slope(q)
  for (let step = 0, blocked = 0; step < 60 && blocked < 12; step++) {
    const Q = sum(point)
    const rows = places.map(([lo, hi], i) => {
      if (lo === hi) return { own: 0, shared: 0 }
      const q = point[i]
      const [value, h] = [margin(i, q, Q), 1e-4 * Math.min(hi - q, q - lo)]
      const byOwn = (margin(i, q + h, Q) - margin(i, q - h, Q)) / (2 * h)
      return { own: -value / byOwn, shared: -(margin(i, q, Q * (1 + 1e-7)) - value) / (1e-7 * Q) / byOwn }
    })
    const change = sum(rows.map(({ own }) => own)) / (1 - sum(rows.map(({ shared }) => shared)))
    const moves = rows.map(({ own, shared }) => own + shared * change)
    if (moves.some(Number.isNaN)) return null
    if (moves.every((move) => Math.abs(move) <= 1e-12 * Q)) return point.map((q, i) => q + moves[i])
    const targets = point.map((q, i) => q + moves[i])
    places.forEach(([lo, hi], i) => {
      point[i] = Math.min(Math.max(targets[i], (lo + point[i]) / 2), (hi + point[i]) / 2)
    })
    if (point.some((q, i) => q !== targets[i])) blocked++
  }
  return null
}

export const isSame = (a: number[], b: number[]): boolean =>
  a.every((q, i) => Math.abs(q - b[i]) <= 1e-7 * (1 + q))

/** Tries every way to put each firm on a corner of its cost or on a stretch between cuts. It may miss some. */
export function equilibriaByEnumeration(market: RandomMarket): number[][] {
  let patterns: Place[][] = [[]]
  for (const firm of market.firms) {
    const corners = edgesOf(firm, firm.corners, Infinity).filter(Number.isFinite)
    const edges = edgesOf(firm, [...firm.corners, ...firm.cuts], market.reach)
    const places = [
      ...corners.map((q): Place => [q, q]),
      ...edges.slice(1).map((q, k): Place => [edges[k], q]),
    ]
    patterns = patterns.flatMap((pattern) => places.map((place) => [...pattern, place]))
  }
  const found: number[][] = []
  for (const pattern of patterns) {
    const point = stationaryPoint(market, pattern)
    if (point && !found.some((known) => isSame(known, point)) && largestGain(market, point) < 1e-9)
      found.push(point)
  }
  return found
}
