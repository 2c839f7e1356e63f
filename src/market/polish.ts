import { canKink } from '../formula/tree.ts'
import { totalOf, type Term } from '../inequality/inequality.ts'
import { problemOf } from '../inequality/problem.ts'
import { largestDifference } from '../inequality/vector.ts'
import { adaptive } from '../methods/adaptive.ts'
import { jumpTo, within, type Method } from '../methods/method.ts'
import { DEFAULT_TOLERANCE } from '../methods/settings.ts'
import { isConvex } from '../scalar/convexity.ts'
import { Curve } from '../scalar/curve.ts'
import type { Industry } from './industry.ts'
import { isOneEquation, solveForTotal } from './one-equation.ts'

/** On a piece that is not convex, a plant's output changes by at most this factor. */
const TRUST = 1.25
const PATIENCE = 500

/** Solves the first-order conditions to the last digits, with each plant kept to the part of its cost that it is on. */
export function* polish(industry: Industry, point: Float64Array): Method<void> {
  const terms = industry.terms.map((plant) => ({ ...plant, cost: partAround(plant, point) }))
  if (isOneEquation(industry)) {
    const solution = solveForTotal(industry, terms, point)
    if (solution && largestDifference(solution, point) > 0) yield jumpTo(point, solution, 'polish')
  } else if (!hasKinkedDemand(industry)) {
    const method = adaptive(problemOf({ ...industry, terms }, 'scaled'), {
      point,
      tolerance: DEFAULT_TOLERANCE,
    })
    for (const state of within(method, Infinity, PATIENCE)) yield { ...state, phase: 'polish' }
  }
}

/** There T jumps, and the Golden Ratio Algorithm need not settle. */
export const hasKinkedDemand = ({ markets }: Industry): boolean => markets.some(({ price }) => canKink(price))

function partAround(plant: Term, point: Float64Array): Curve {
  const output = totalOf(plant, point)
  const piece = plant.cost.pieceAt(output)
  if (!piece || isConvex(plant.cost)) return plant.cost
  const part = new Curve([piece])
  return isConvex(part) ? part : part.between(output / TRUST, output * TRUST)
}

/** Which piece of its cost each plant is on, and whether it is at its min. */
export function patternOf({ terms }: Industry, point: Float64Array): string {
  const places = terms.map((plant) => {
    const output = totalOf(plant, point)
    return output === plant.cost.lo ? -1 : plant.cost.pieces.findIndex(({ hi }) => output <= hi)
  })
  return places.join()
}
