import type { Inequality } from '../../../methods/problem/inequality.ts'
import type { Problem } from '../../../methods/problem/problem.ts'
import { largest } from '../../../maths/vector.ts'
import { PHI } from '../../../methods/golden-ratio.ts'
import type { Iterate } from '../../../methods/iterate.ts'
import type { PaperParameters } from '../../../methods/paper.ts'
import type { Status } from '../report/evidence.ts'
import { testStep, type Violation } from './prox-condition.ts'

/** A solution is known to about this share of its size, and a smaller rise in the distance to it means nothing. */
const NOISE = 1e-9

export interface Reading {
  /** NaN at the start, and without a solution to measure from. */
  energy: number
  rises: boolean
  violates: boolean
}

/** Follows a run with a constant step: the energy of (3.13), and (2.8) at each argument that the prox was given. */
export class Audit {
  steps = 0
  /** Steps at which (2.8) was tested, proved, and refuted. */
  tested = 0
  proved = 0
  violations = 0
  rises = 0
  firstViolation: (Violation & { name: string; iteration: number }) | null = null
  private readonly inequality: Inequality
  private readonly parameters: PaperParameters & { problem: Problem }
  private readonly solution: Float64Array | null
  private previous: Float64Array | null = null
  private energy = NaN

  constructor(inequality: Inequality, parameters: Audit['parameters'], solution: Float64Array | null) {
    this.inequality = inequality
    this.parameters = parameters
    this.solution = solution
  }

  get status(): Status {
    return this.firstViolation ? 'fails' : this.proved === this.steps ? 'holds' : 'not-refuted'
  }

  /** Takes every iterate in order. Testing (2.8) is the slow part, so a caller may leave it out of some. */
  read({ iteration, point, anchor }: Iterate, shouldTest: boolean): Reading {
    const { previous, solution } = this
    this.previous = point.slice()
    if (!previous || !anchor) return { energy: NaN, rises: false, violates: false }
    this.steps++
    const before = this.energy
    const energy = (this.energy = solution ? this.energyOf(solution, previous, point, anchor) : NaN)
    const size = Math.max(largest(solution ?? []), largest(this.inequality.start))
    const rises = Math.sqrt(energy) > Math.sqrt(before) * (1 + NOISE) + NOISE * size
    if (rises) this.rises++
    return { energy, rises, violates: shouldTest && this.test(iteration, previous, point, anchor) }
  }

  /** (1 + φ)‖zᵏ⁺¹ − x̄‖² + (φ/2)‖xᵏ⁺¹ − xᵏ‖², from the iterate that holds xᵏ⁺¹ and zᵏ. */
  private energyOf(
    solution: Float64Array,
    previous: Float64Array,
    point: Float64Array,
    anchor: Float64Array,
  ): number {
    const { metric } = this.parameters.problem
    let energy = 0
    for (let i = 0; i < point.length; i++) {
      const next = ((PHI - 1) * point[i] + anchor[i]) / PHI
      energy +=
        ((1 + PHI) * (next - solution[i]) ** 2 + (PHI / 2) * (point[i] - previous[i]) ** 2) / metric[i]
    }
    return energy
  }

  private test(
    iteration: number,
    previous: Float64Array,
    point: Float64Array,
    anchor: Float64Array,
  ): boolean {
    const { problem, step, alpha } = this.parameters
    const slope = new Float64Array(problem.size)
    problem.operator(previous, slope)
    const argument = anchor.map((z, i) => z - step * problem.metric[i] * slope[i])
    const outcome = testStep(this.inequality, { weight: step * alpha, alpha }, argument, point)
    this.tested++
    if (outcome === 'holds') this.proved++
    if (typeof outcome === 'string') return false
    this.violations++
    this.firstViolation ??= { ...outcome, iteration }
    return true
  }
}
