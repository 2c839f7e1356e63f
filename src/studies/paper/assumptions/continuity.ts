/** Assumption A1: whether T is Lipschitz on K, and with what constant. */
import type { Game } from '../../../games/game.ts'
import { substitute } from '../../../maths/formula/build.ts'
import { derivative } from '../../../maths/formula/derivative.ts'
import { encloseOn } from '../../../maths/formula/growth.ts'
import { exactly, holdsZero, isBounded, magnitude } from '../../../maths/formula/interval.ts'
import { canJump, canKink, constant, X } from '../../../maths/formula/tree.ts'
import { clamp } from '../../../maths/scalar/bisect.ts'
import { bestOf, largest, largestDifference } from '../../../maths/vector.ts'
import { operatorAt } from '../../../methods/problem/inequality.ts'
import {
  localLipschitz,
  matrixNorm,
  lipschitzOf,
  type Lipschitz,
} from '../../../methods/problem/lipschitz.ts'
import type { Problem } from '../../../methods/problem/problem.ts'
import { boxOf, formulasOf, isContinuousOn, jacobianBounds } from './operator.ts'
import { between, samplesOf } from './samples.ts'

const SAMPLES = 200
const MOST_ENTRIES = 500_000
const HALVINGS = 50

export type Break =
  | { kind: 'undefined' | 'jump'; point: number[] }
  | { kind: 'steepens'; point: number[]; entry: string; along: string }

export interface Continuity {
  isProved: boolean
  isAffine: boolean
  witness: Break | null
  /** Where it is not exact, the steepest that T was found to be. */
  lipschitz: Lipschitz
  /** L is at most this. */
  bound: number
  tried: number
}

export function continuityOf(game: Game, problem: Problem, start: Float64Array): Continuity {
  const lipschitz = lipschitzOf(game, problem, start)
  if (game.form.isAffine()) {
    const bound = lipschitz.isExact ? lipschitz.value : Infinity
    return { isProved: true, isAffine: true, witness: null, lipschitz, bound, tried: 0 }
  }
  const samples = samplesOf(game, clamp(Math.floor(MOST_ENTRIES / start.length), 5, SAMPLES))
  const jacobian = jacobianBounds(game)
  const isProved = jacobian?.flat().every(isBounded) ?? false
  // The multipliers of linear constraints add to the steepness that the enclosures bound.
  const isBoundedByJacobian = jacobian && isProved && game.constraints.length === 0
  const tame = samples.filter((x) => largest(operatorAt(game, x)) < 1e100)
  const measured = tame.slice(0, clamp(1e7 / problem.size ** 3, 3, SAMPLES))
  const steepness = measured.map(
    (x) =>
      localLipschitz(
        problem,
        problem.start.map((_, i) => x.at(i) ?? 0),
      ) || 0,
  )
  const bound = isBoundedByJacobian ? matrixNorm(jacobian.map((row) => row.map(magnitude))) : Infinity
  return {
    isProved,
    isAffine: false,
    witness: isProved ? null : (singularity(game, samples) ?? steepening(game) ?? jump(game, tame)),
    lipschitz: { value: Math.min(bound, Math.max(lipschitz.value, ...steepness)), isExact: false },
    bound,
    tried: measured.length,
  }
}

/** A point at which T has no value. An overflow in a formula that is continuous there does not count. */
function singularity(game: Game, samples: Float64Array[]): Break | null {
  const point = samples.find((x) => {
    if (operatorAt(game, x).every(Number.isFinite)) return false
    const [formulas, values] = game.form.sources(x)
    return !formulas.every((formula) => isContinuousOn(formula, Array.from(values, exactly)))
  })
  return point ? { kind: 'undefined', point: [...point] } : null
}

/** An entry of T whose curvature stays away from zero all along an endless line in K. */
function steepening(game: Game): Break | null {
  const { start, names } = game
  const formulas = formulasOf(game)
  if (!formulas) return null
  for (const [j, { lo, hi }] of boxOf(game).entries()) {
    const far = 1e6 * (Math.abs(start[j]) || 1)
    const tails = [
      { lo: far, hi },
      { lo, hi: -far },
    ].filter((tail) => !isBounded(tail))
    const i = formulas.findIndex((formula) => {
      const line = substitute(formula, (k) => (k === j ? X : constant(start[k])))
      const curvature = derivative(derivative(line))
      return !canKink(line) && tails.some((tail) => !holdsZero(encloseOn(curvature, tail)))
    })
    if (i >= 0) return { kind: 'steepens', point: [...start], entry: names[i], along: names[j] }
  }
  return null
}

/** Halves the way between two samples, keeping the larger change in T. What is left of it at the end is a jump. */
function jump(game: Game, samples: Float64Array[]): Break | null {
  if (!game.form.sources(game.start)[0].some(canJump)) return null
  const change = ([a, b]: Float64Array[]): number =>
    largestDifference(operatorAt(game, a), operatorAt(game, b))
  for (let k = 1; k < samples.length; k++) {
    let ends = [samples[k - 1], samples[k]]
    const whole = change(ends) + largest(operatorAt(game, ends[0]))
    for (let halvings = 0; halvings < HALVINGS; halvings++) {
      const middle = between(ends[0], ends[1], 0.5)
      ends = bestOf(
        [
          [ends[0], middle],
          [middle, ends[1]],
        ],
        change,
      )
    }
    if (change(ends) > 1e-6 * whole) return { kind: 'jump', point: [...ends[0]] }
  }
  return null
}
