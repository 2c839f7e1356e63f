import { solveLinear } from '../../maths/elimination.ts'
import { largest, norm } from '../../maths/vector.ts'
import type { Work } from '../../maths/work.ts'
import type { Problem } from './problem.ts'

const MOST_STEPS = 15
const MOST_HALVINGS = 8
/** Of the point: the step of a difference quotient, and the move that counts as none. */
const NUDGE = 1e-7
const AT_REST = 2e-15
/** Added to the diagonal, for ties. */
const DAMPING = 1e-9

/**
 * Newton's method on x = prox(x − λT(x)), with a dense Jacobian by differences: for a small problem that is too stiff
 * for Golden Ratio steps. It moves the point only while that helps, and says whether it came to rest.
 */
export function* settle(problem: Problem, point: Float64Array, step: number): Work<boolean> {
  const slope = new Float64Array(problem.size)
  const moveFrom = (x: Float64Array): Float64Array => {
    const next = x.slice()
    problem.operator(x, slope)
    problem.prox(
      x.map((value, i) => value - step * problem.metric[i] * slope[i]),
      step,
      next,
    )
    return next.map((value, i) => (value - x[i]) / units[i])
  }
  const size = largest(point.map((x, i) => x / Math.sqrt(problem.metric[i]))) || 1
  const units = problem.metric.map((weight) => size * Math.sqrt(weight))
  let move = moveFrom(point)
  for (let count = 0; count < MOST_STEPS && largest(move) > AT_REST; count++) {
    yield
    const present = move
    const columns = Array.from(point, (_, j) =>
      moveFrom(point.map((x, i) => (i === j ? x + NUDGE * units[j] : x))),
    )
    const rows = Array.from(point, (_, i) =>
      columns.map((column, j) => (present[i] - column[i]) / NUDGE + (i === j ? DAMPING : 0)),
    )
    const change = solveLinear(rows, Array.from(present))
    for (let halvings = 0; move === present; halvings++) {
      if (halvings > MOST_HALVINGS) return largest(move) <= 100 * AT_REST && land()
      const trial = problem.confine(point.map((x, i) => x + (change[i] * units[i]) / 2 ** halvings))
      const after = moveFrom(trial)
      if (!(norm(after) < norm(present))) continue
      point.set(trial)
      move = after
    }
  }
  return largest(move) <= AT_REST && land()

  /** The last prox puts the point exactly on its bounds. */
  function land(): true {
    problem.operator(point, slope)
    problem.prox(
      point.map((value, i) => value - step * problem.metric[i] * slope[i]),
      step,
      point,
    )
    return true
  }
}
