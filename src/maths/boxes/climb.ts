import { solveLinear } from '../elimination.ts'
import { clamp } from '../scalar/bisect.ts'
import { dot, sumOf } from '../vector.ts'
import type { Region } from './region.ts'
import { middle, type Weighted } from './taylor.ts'

const MOST_STEPS = 12
/** A condition is met by this share of its terms, so that rounding cannot break it. */
const MARGIN = 16 * Number.EPSILON

/**
 * Newton's method for a stationary point of a region, with the `binding` conditions at zero. Any other that fails on
 * the way joins them, and a variable that reaches a bound stays there. Null unless it converges.
 */
export function climb(
  region: Region,
  from: readonly number[],
  binding: readonly Weighted[],
): number[] | null {
  const { box, objective, conditions } = region
  const point = from.map((x, i) => clamp(x, box[i].lo, box[i].hi))
  const active = binding.map(({ taped }) => taped)
  const multipliers = binding.map(({ weight }) => weight)
  const held = new Set<number>()
  for (let count = 0; count < MOST_STEPS; count++) {
    const here = region.at(point)
    const at = (place: number): number => middle(here.of(place))
    active.push(
      ...conditions.filter((condition) => !active.includes(condition) && here.of(condition.value).lo < 0),
    )
    const read = [objective, ...active].reduce((bits, { value }) => bits | region.steps[value].reads, 0)
    const free = [...box.keys()].filter((i) => !held.has(i) && box[i].lo < box[i].hi && read & (1 << i))
    const normals = active.map(({ gradient }) => free.map((i) => at(gradient[i])))
    const bend = (i: number, j: number): number =>
      at(objective.hessian[i][j]) +
      sumOf(active, ({ hessian }, k) => (multipliers[k] ?? 0) * at(hessian[i][j]))
    const shortfalls = active.map(({ value }, k) => {
      const terms = dot(
        normals[k].map(Math.abs),
        free.map((i) => Math.abs(point[i])),
      )
      return MARGIN * terms - here.of(value).lo
    })
    const solution = solveLinear(
      [
        ...free.map((i, row) => [...free.map((j) => bend(i, j)), ...normals.map((normal) => normal[row])]),
        ...normals.map((normal) => [...normal, ...active.map(() => 0)]),
      ],
      [...free.map((i) => -at(objective.gradient[i])), ...shortfalls],
    )
    if (!solution.every(Number.isFinite)) return null
    multipliers.splice(0, Infinity, ...solution.slice(free.length))
    free.forEach((i, k) => {
      const aim = point[i] + solution[k]
      point[i] = clamp(aim, box[i].lo, box[i].hi)
      if (point[i] !== aim) held.add(i)
    })
    if (free.every((i, k) => Math.abs(solution[k]) <= 1e-11 * Math.abs(point[i]))) return point
  }
  return null
}
