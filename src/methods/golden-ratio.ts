import type { Problem } from './problem/problem.ts'
import { isFiniteVector, largest, largestDifference } from '../maths/vector.ts'
import type { Beginning } from './method.ts'

export const PHI = (1 + Math.sqrt(5)) / 2

/** A point this many times larger than the start is on its way to infinity. */
const ESCAPE = 1e30
/** A solution at zero has no size of its own, so sizes stop shrinking at this share of the largest seen. */
const SMALLEST_SHARE = 1e-12

/** The state and the step that all Golden Ratio methods share. Buffers are allocated once. */
export class GoldenRatio {
  readonly point: Float64Array
  readonly anchor: Float64Array
  /** T at the point. */
  readonly slope: Float64Array
  readonly lastPoint: Float64Array
  readonly lastSlope: Float64Array
  private readonly problem: Problem
  private readonly target: Float64Array
  private readonly root: Float64Array
  private readonly escape: number
  private peak = 0

  constructor(problem: Problem, { point, anchor = point }: Beginning) {
    this.problem = problem
    this.point = point
    this.anchor = anchor.slice()
    this.slope = new Float64Array(problem.size)
    problem.operator(point, this.slope)
    this.lastPoint = point.slice()
    this.lastSlope = this.slope.slice()
    this.target = new Float64Array(problem.size)
    this.root = problem.metric.map(Math.sqrt)
    this.escape = ESCAPE * (Math.max(largest(point), largest(problem.start)) || 1)
  }

  /** Goes on from the point as from a start, after a change of metric. */
  restart(): void {
    this.anchor.set(this.point)
    this.root.set(this.problem.metric.map(Math.sqrt))
    this.peak = 0
  }

  /** Grad and Lara (2021), step (3.3). */
  moveAnchor(ratio: number): void {
    const { point, anchor } = this
    for (let i = 0; i < point.length; i++) anchor[i] = ((ratio - 1) * point[i] + anchor[i]) / ratio
  }

  /** Step (3.18). If it lands where the prox or T has no finite value, the point stays and this is false. */
  movePoint(stepSize: number, proxWeight: number): boolean {
    const { problem, point, anchor, slope, target } = this
    this.lastPoint.set(point)
    this.lastSlope.set(slope)
    for (let i = 0; i < point.length; i++) target[i] = anchor[i] - stepSize * problem.metric[i] * slope[i]
    problem.prox(target, proxWeight, point)
    problem.operator(point, slope)
    if (isFiniteVector(point) && isFiniteVector(slope)) return true
    point.set(this.lastPoint)
    slope.set(this.lastSlope)
    return false
  }

  get hasEscaped(): boolean {
    const { point, escape } = this
    for (let i = 0; i < point.length; i++) if (Math.abs(point[i]) > escape) return true
    return false
  }

  /**
   * How far the first-order conditions are from holding, free of units. The last step shows that
   * (z − x) / λ − T(last x) + T(x) lies in T(x) + ∂h(x) + N(x); this is its largest entry, relative to |T(x)| + ‖x‖ / λ.
   * `safeStep` replaces λ there if it is larger, so that a timid step does not pass for convergence.
   */
  residual(stepSize: number, safeStep = stepSize): number {
    const { point, anchor, slope, lastSlope, root } = this
    if (this.isAtRest(stepSize, safeStep)) return 0
    let size = 0
    for (let i = 0; i < point.length; i++) {
      if (Math.abs(point[i]) > size * root[i]) size = Math.abs(point[i]) / root[i]
    }
    this.peak = Math.max(this.peak, size)
    const force = Math.max(size, SMALLEST_SHARE * this.peak) / Math.max(stepSize, safeStep)
    let residual = 0
    for (let i = 0; i < point.length; i++) {
      // Both sides are multiplied by λ √metric, which spares a division for each entry.
      const reach = stepSize * root[i]
      const imbalance =
        Math.abs(anchor[i] - point[i] + (slope[i] - lastSlope[i]) * root[i] * reach) +
        Number.EPSILON * Math.abs(point[i])
      const scale = (Math.abs(slope[i]) * root[i] + force) * reach
      if (imbalance > residual * scale) residual = imbalance / scale
    }
    return residual
  }

  /** At a corner the point stops long before the anchor arrives. One step from the point itself shows it. */
  private isAtRest(stepSize: number, safeStep: number): boolean {
    const { problem, point, slope } = this
    if (point.some((x, i) => x !== this.lastPoint[i])) return false
    const step = Math.max(stepSize, safeStep)
    const next = point.slice()
    problem.prox(
      point.map((x, i) => x - step * problem.metric[i] * slope[i]),
      step,
      next,
    )
    return largestDifference(point, next) === 0
  }
}

export const MALITSKY =
  'Malitsky (2020), “Golden ratio algorithms for variational inequalities”, Mathematical Programming 184.'
