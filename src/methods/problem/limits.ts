import { solve, type Constraint } from 'yalps'
import { operatorAt, totalOf, type Inequality, type LinearConstraint } from './inequality.ts'
import { dot, largest, norm, sumOf } from '../../maths/vector.ts'

/** A limit counts as met, and as reached, within this share of the sums that it compares. */
const PRECISION = 1e-10

/** How much of the limit is unused: exactly 0 if it is reached, negative if it is broken. */
export function slackOf({ coefficients, limit }: LinearConstraint, x: Float64Array): number {
  const slack = limit - dot(coefficients, x)
  const size = Math.abs(limit) + sumOf(coefficients, (a, i) => Math.abs(a * x[i]))
  return Math.abs(slack) <= PRECISION * (size || largest(coefficients) * largest(x)) ? 0 : slack
}

/** In words, the first limit that the point breaks. */
export function brokenLimit({ names, terms, ball, constraints }: Inequality, x: Float64Array): string | null {
  const exceeds = (a: number, b: number): boolean => a - b > PRECISION * Math.abs(a)
  for (const term of terms) {
    const { name, cost, first, count } = term
    const negative = count > 1 ? x.subarray(first, first + count).findIndex((value) => value < 0) : -1
    if (negative >= 0) return `${names[first + negative]} is negative.`
    const total = totalOf(term, x)
    if (exceeds(cost.lo, total)) return `${name} is at ${total}, below its min of ${cost.lo}.`
    if (exceeds(total, cost.hi)) return `${name} is at ${total}, above its max of ${cost.hi}.`
  }
  if (ball && exceeds(norm(ball.center.map((c, i) => x[i] - c)), ball.radius))
    return 'The point is outside the ball.'
  const broken = constraints.find((constraint) => slackOf(constraint, x) < 0)
  return broken
    ? `${broken.name} is at ${dot(broken.coefficients, x)}, above its limit of ${broken.limit}.`
    : null
}

type Column = [row: string, coefficient: number][]

/** Whether some point of the box meets all these constraints: a linear programme, in units of the start. */
export function canSatisfy({ terms, start }: Inequality, constraints: readonly LinearConstraint[]): boolean {
  const unit = largest(start) || 1
  const rows = new Map<string, Constraint>()
  const columns = new Map<string, Column>()
  const scales = constraints.map(({ coefficients }) => largest(coefficients) || 1)
  const origin = new Float64Array(start.length)
  terms.forEach(({ cost, first, count }, t) => {
    // The solver's variables are not negative, so a free one is the difference of two.
    const isFree = cost.lo === -Infinity
    if (count === 1 && !isFree) origin[first] = cost.lo
    const [min, max] = [cost.lo, cost.hi].map((bound) => (bound - origin[first]) / unit)
    if (max < Infinity || min > 0) rows.set(`term ${t}`, { min, max })
    for (let i = first; i < first + count; i++) {
      const column: Column = constraints.map(({ coefficients }, k) => [
        `limit ${k}`,
        coefficients[i] / scales[k],
      ])
      column.push([`term ${t}`, 1])
      columns.set(`+${i}`, column)
      if (isFree)
        columns.set(
          `-${i}`,
          column.map(([row, value]) => [row, -value]),
        )
    }
  })
  constraints.forEach(({ coefficients, limit }, k) => {
    rows.set(`limit ${k}`, { max: (limit - dot(coefficients, origin)) / scales[k] / unit })
  })
  return solve({ constraints: rows, variables: columns }).status !== 'infeasible'
}

/** Whether some point of the ball meets the constraint. */
export function meetsBall({ ball }: Inequality, { coefficients, limit }: LinearConstraint): boolean {
  return !ball || dot(coefficients, ball.center) - ball.radius * norm(coefficients) <= limit
}

/**
 * The shadow prices of the binding constraints that come closest to the first-order conditions at x: a linear
 * programme that minimises the largest violation.
 */
export function fitShadowPrices(inequality: Inequality, x: Float64Array): Float64Array {
  const { constraints, terms } = inequality
  const prices = new Float64Array(constraints.length)
  const binding = [...constraints.keys()].filter((k) => slackOf(constraints[k], x) === 0)
  const slope = operatorAt(inequality, x)
  const unit = largest(slope) || 1
  if (binding.length === 0 || !Number.isFinite(unit)) return prices

  // Each condition reads: gap + Σ price × weight ≥ 0, for one direction in which the point could move.
  const conditions: { gap: number; weight: (a: Float64Array) => number }[] = []
  for (const term of terms) {
    const [left, right] = term.cost.slopesAt(totalOf(term, x))
    const members = Array.from({ length: term.count }, (_, k) => term.first + k)
    for (const i of members) {
      conditions.push({ gap: slope[i] + right, weight: (a) => a[i] })
      if (term.count > 1 && x[i] === 0) continue
      conditions.push({ gap: -slope[i] - left, weight: (a) => -a[i] })
      for (const j of members)
        if (j !== i) conditions.push({ gap: slope[j] - slope[i], weight: (a) => a[j] - a[i] })
    }
  }
  const finite = conditions.filter(({ gap }) => Number.isFinite(gap))
  const scaleOf = (k: number): number => largest(constraints[k].coefficients) || 1
  const columnOf = (k: number): Column =>
    finite.map(({ weight }, row) => [`${row}`, weight(constraints[k].coefficients) / scaleOf(k)])
  const violation: Column = [['violation', 1], ...finite.map((_, row): Column[0] => [`${row}`, 1])]
  const programme = {
    direction: 'minimize' as const,
    objective: 'violation',
    constraints: finite.map(({ gap }, row) => [`${row}`, { min: -gap / unit }] as const),
    variables: [[-1, violation] as const, ...binding.map((k) => [k, columnOf(k)] as const)],
  }
  for (const [k, value] of solve<number>(programme, { precision: 1e-14 }).variables) {
    if (k >= 0) prices[k] = (Math.max(0, value) * unit) / scaleOf(k)
  }
  return prices
}
