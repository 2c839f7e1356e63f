/** Owners' best replies by brute force. It shares no code with the engine. */
import type { Economy } from './applied-markets.ts'

const GOLDEN = (Math.sqrt(5) - 1) / 2
/** Limits are met to this, since a point is brought back from other units. */
const ROUNDING = 1 + 1e-9

export function bruteForce({ demands, plants, permits = Infinity, isConvex }: Economy) {
  const sales = plants.flatMap(({ owner, sells }, plant) =>
    Object.entries(sells).map(([market, delivery]) => ({ owner, plant, market: Number(market), delivery })),
  )
  const owners = [...new Set(plants.map(({ owner }) => owner))]
  const [totals, outputs] = [demands.map(() => 0), plants.map(() => 0)]

  function profit(owner: number, point: number[], allowed = permits * ROUNDING): number {
    totals.fill(0)
    outputs.fill(0)
    let [sum, emitted] = [0, 0]
    for (let i = 0; i < sales.length; i++) {
      totals[sales[i].market] += point[i]
      outputs[sales[i].plant] += point[i]
    }
    for (let t = 0; t < plants.length; t++) {
      if (outputs[t] > (plants[t].max ?? Infinity) * ROUNDING) return -Infinity
      emitted += outputs[t] * (plants[t].emits ?? 0)
      if (plants[t].owner === owner) sum -= plants[t].cost[1](outputs[t])
    }
    for (let i = 0; i < sales.length; i++)
      if (sales[i].owner === owner && point[i] > 0)
        sum += point[i] * (demands[sales[i].market][1](totals) - sales[i].delivery)
    return emitted > allowed || Number.isNaN(sum) ? -Infinity : sum
  }

  /** Golden sections along lines: each sale, all together, and each pair at the same output or the same emissions. */
  function climb(owner: number, from: number[], open: number[], areTwins: boolean, allowed: number) {
    const lines: [number, number][][] = [open.map((i) => [i, 1])]
    for (const i of areTwins || open.length < 2 ? [] : open) {
      lines.push([[i, 1]])
      const emits = (k: number) => plants[sales[k].plant].emits ?? 1
      for (const j of open.filter((j) => j > i))
        lines.push([
          [i, 1],
          [j, -emits(i) / emits(j)],
        ])
    }
    const point = [...from]
    let value = profit(owner, point, allowed)
    for (
      let sweep = 0, last = -Infinity;
      sweep < 12 && open.length > 0 && (sweep === 0 || value > last + 1e-8);
      sweep++
    ) {
      last = value
      for (const line of lines) {
        const trial = [...point]
        const at = (step: number) => {
          for (const [i, weight] of line) trial[i] = Math.max(0, point[i] + step * weight)
          return profit(owner, trial, allowed)
        }
        let lo = Math.max(...line.map(([i, weight]) => (weight > 0 ? -point[i] / weight : -Infinity)))
        let hi = Math.min(...line.map(([i, weight]) => (weight < 0 ? -point[i] / weight : 300)))
        let [left, right] = [hi - GOLDEN * (hi - lo), lo + GOLDEN * (hi - lo)]
        let [onLeft, onRight] = [at(left), at(right)]
        for (let k = 0; k < 45; k++) {
          // Between two points that break a limit, the way back is toward the present one.
          if (onLeft < onRight || (onLeft === onRight && right < 0)) {
            ;[lo, left, onLeft] = [left, right, onRight]
            onRight = at((right = lo + GOLDEN * (hi - lo)))
          } else {
            ;[hi, right, onRight] = [right, left, onLeft]
            onLeft = at((left = hi - GOLDEN * (hi - lo)))
          }
        }
        const reached = at(onLeft > onRight ? left : right)
        if (reached > value) [value] = [reached, point.splice(0, point.length, ...trial)]
      }
    }
    return { point, value }
  }

  /** Climbs from the point, and from every set of sales that could be open. */
  function bestReply(owner: number, point: number[]) {
    const own = [...sales.keys()].filter((i) => sales[i].owner === owner)
    const areTwins =
      own.length > 1 &&
      own.length > 5 &&
      own.every((i) => plants[sales[i].plant] === plants[sales[own[0]].plant])
    const sets = areTwins
      ? Array.from({ length: own.length + 1 }, (_, count) => own.slice(0, count))
      : Array.from({ length: isConvex ? 0 : 2 ** own.length }, (_, set) =>
          own.filter((_, k) => set & (1 << k)),
        )
    const fresh = (open: number[]) =>
      point.map((sale, i) => (open.includes(i) ? 1e-3 : own.includes(i) ? 0 : sale))
    // A move may use only the permits that exist: where they are dear, the allowance for rounding is itself a gain.
    const emitted = sales.reduce((sum, { plant }, i) => sum + point[i] * (plants[plant].emits ?? 0), 0)
    const allowed = Math.max(permits, emitted) * (1 + 1e-13)
    return [
      climb(owner, point, own, areTwins, allowed),
      ...sets.map((open) => climb(owner, fresh(open), open, areTwins, allowed)),
    ].reduce((a, b) => (b.value > a.value ? b : a))
  }

  return {
    profit,
    largestGain: (point: number[]) =>
      Math.max(...owners.map((owner) => bestReply(owner, point).value - profit(owner, point))),
    /** Each owner's sales in each market. */
    salesAt: (point: number[]) =>
      owners.flatMap((owner) =>
        demands.map((_, m) =>
          sales.reduce((sum, sale, i) => sum + (sale.owner === owner && sale.market === m ? point[i] : 0), 0),
        ),
      ),
    /** Where replies come to rest if the last owner moves first into an almost empty market. Null if they do not. */
    restingPoint(): number[] | null {
      let point = sales.map(() => 1e-2)
      for (let round = 0; round < 60; round++) {
        const before = point
        for (const owner of [...owners].reverse()) point = bestReply(owner, point).point
        if (point.every((sale, i) => Math.abs(sale - before[i]) < 1e-4)) return point
      }
      return null
    },
  }
}
