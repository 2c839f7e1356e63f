/** Assumption A4, where no solution was found: a theorem that one exists, or a proof that none does. */
import type { Game } from '../../../games/game.ts'
import { enclose } from '../../../maths/formula/enclose.ts'
import {
  add,
  exactly,
  isBounded,
  multiply,
  subtract,
  type Interval,
} from '../../../maths/formula/interval.ts'
import { clamp } from '../../../maths/scalar/bisect.ts'
import { isConvex } from '../../../maths/scalar/convexity.ts'
import { globalMinimum } from '../../../maths/scalar/minimum.ts'
import { bestOf, isFiniteVector, norm } from '../../../maths/vector.ts'
import { costOnBall, minimumOnBall } from '../../../methods/problem/ball.ts'
import { operatorAt, type Ball } from '../../../methods/problem/inequality.ts'
import { boxOf, formulasOf, jacobianBounds } from './operator.ts'

const MOST_CELLS = 5000

/** Remark 3.2: with convex h and continuous T, a compact convex K holds a solution. */
export function mustHaveSolution(game: Game): boolean {
  const isCompact = boxOf(game).every(isBounded)
  const isContinuous = game.form.isAffine() || jacobianBounds(game) !== null
  return isCompact && isContinuous && game.terms.every(({ cost }) => isConvex(cost))
}

/** K in cells, each with one y that breaks the inequality at all its points. */
export interface Cover {
  cells: number
  /** One point of K, and the y that refutes it. */
  point: number[]
  refutedBy: number[]
}

/** Proves that no point is a solution. Null if K is not a bounded box or a ball, or the budget runs out. */
export function excludeSolutions(game: Game): Cover | null {
  const { terms, ball, constraints, start } = game
  const [formulas, box] = [formulasOf(game), boxOf(game)]
  if (!formulas || !box.every(isBounded) || constraints.length > 0 || terms.length < box.length) return null

  const isRefuted = (cell: Interval[], y: Float64Array): boolean => {
    const parts = terms.map(({ cost }, i) => {
      const least = Math.min(...cost.between(cell[i].lo, cell[i].hi).pieces.map(({ values }) => values.lo))
      const there = cost.pieceAt(y[i])?.f.around(y[i]) ?? exactly(Infinity)
      const move = multiply(enclose(formulas[i], cell), subtract(exactly(y[i]), cell[i]))
      return add(move, subtract(there, exactly(least)))
    })
    return parts.reduce(add).hi < 0
  }
  const open = [box]
  let cells = 0
  for (const [visits, cell] of open.entries()) {
    if (visits === MOST_CELLS) return null
    if (ball && misses(ball, cell)) continue
    const middle = Float64Array.from(cell, ({ lo, hi }) => (lo + hi) / 2)
    if (isRefuted(cell, rivalOf(game, middle))) {
      cells++
      continue
    }
    const share = (i: number): number => (cell[i].hi - cell[i].lo) / (box[i].hi - box[i].lo) || 0
    const widest = bestOf([...cell.keys()], share)
    for (const end of ['lo', 'hi'])
      open.push(cell.map((side, i) => (i === widest ? { ...side, [end]: middle[i] } : side)))
  }
  return { cells, point: [...start], refutedBy: [...rivalOf(game, start)] }
}

function misses({ center, radius }: Ball, cell: Interval[]): boolean {
  return norm(center.map((c, i) => clamp(c, cell[i].lo, cell[i].hi) - c)) > radius * (1 + 1e-12)
}

/** The y in K that minimises ⟨T(x), y⟩ + h(y). */
function rivalOf(game: Game, x: Float64Array): Float64Array {
  const { terms, ball, start } = game
  const slope = operatorAt(game, x)
  if (!isFiniteVector(slope)) return start
  if (!ball) {
    return slope.map((value, i) => {
      const { cost } = terms[i]
      return globalMinimum(cost, { center: x[i], slope: value, stiffness: 0, from: cost.lo, to: cost.hi })
        .argument
    })
  }
  const cost = costOnBall(terms, ball)
  const tilted = { ...cost, slope: cost.slope.map((value, i) => value + slope[i]) }
  // Just inside, so that rounding cannot put it outside K.
  return minimumOnBall(tilted, ball.radius * (1 - 1e-12)).offset.map((u, i) => ball.center[i] + u)
}
