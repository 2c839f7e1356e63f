import { exactly, hull, type Interval } from '../../../maths/formula/interval.ts'
import type { Curve } from '../../../maths/scalar/curve.ts'
import { sumOf } from '../../../maths/vector.ts'
import { TOLERANCE, SLOPE_TOLERANCE } from '../../../verdict/finding.ts'
import type { ProvedLead } from '../../game.ts'
import type { Firm } from '../equilibria/places.ts'
import { cornersOf } from '../equilibria/ranges.ts'
import type { Regime, Prices } from '../equilibria/regimes.ts'
import { type Follower, outputAt, mayRun, mayStayOut, responseOn } from './followers.ts'

const BISECTIONS = 60

interface Setting {
  leader: Firm
  variable: number
  followers: Follower[]
  /** The other leaders' output. */
  held: number
  /** −P. */
  demand: Curve
  state: Float64Array
}

/** A piece of demand, and which followers run. */
interface Course {
  regime: Regime
  runs: boolean[]
}

interface Trial {
  course: Course
  total: number
  own: number
  outputs: number[]
  price: number
  profit: number
  /** The leader's output was given, and the total found for it. */
  isPinned?: boolean
}

/** On a kink that turns flatter the two slopes come in the other order. */
export function pricesIn(regime: Regime, total: Interval): Prices {
  const prices = regime.pricesOn(total)
  return { ...prices, fall: hull(exactly(prices.fall.lo), exactly(prices.fall.hi)) }
}

/** A leader's profit at single totals, and the best of them at which no follower would enter or leave. */
export class LeadingProblem {
  readonly setting: Setting
  private best: Trial | null = null
  private readonly corners = new Set<string>()

  constructor(setting: Setting) {
    this.setting = setting
  }

  private get tolerance(): number {
    return this.best
      ? Math.abs(this.best.price) * (TOLERANCE * this.best.own + SLOPE_TOLERANCE * this.best.total)
      : 0
  }

  /** A range whose bound is no higher than this is done with. */
  get goal(): number {
    return (this.best?.profit ?? -Infinity) + this.tolerance / 4
  }

  at(course: Course, total: number): Trial {
    const { followers, held, demand } = this.setting
    const f = (course.regime.stretch ?? demand.pieceAt(total))?.f
    const [price, fall] = [-(f?.at(total) ?? NaN), f?.slope.at(total) ?? NaN]
    const outputs = followers.map((follower, j) =>
      course.runs[j] ? outputAt(follower, price, Math.max(0, fall), 2 * total) : 0,
    )
    return this.priced({
      course,
      total,
      outputs,
      price,
      own: total - held - sumOf(outputs, (output) => output),
    })
  }

  offerTotal(course: Course, total: number): void {
    this.offer(this.at(course, total))
  }

  /** No middle of a range puts the leader on a corner of its cost, or reaches into a jump in the followers' supply. */
  offerOutput(course: Course, totals: Interval, own: number, isOnJump: boolean): void {
    const key = `${course.runs.join()} ${own}`
    if (this.corners.has(key) || !(isOnJump || cornersOf(this.setting.leader.cost).includes(own))) return
    let [low, high] = [this.at(course, totals.lo), this.at(course, totals.hi)]
    if (!(low.own <= own && own <= high.own)) return
    this.corners.add(key)
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = this.at(course, (low.total + high.total) / 2)
      if (middle.own < own) low = middle
      else high = middle
    }
    const share = (own - low.own) / (high.own - low.own) || 0
    const outputs = low.outputs.map((output, j) => output + share * (high.outputs[j] - output))
    this.offer(this.priced({ ...high, own, outputs, isPinned: true }))
  }

  /** The best point to its last digit: where profit stops rising, or a follower is about to enter or leave. */
  refined(): Pick<ProvedLead, 'state' | 'tolerance'> | null {
    if (!this.best) return null
    const { course, total, isPinned } = this.best
    const direction = Math.sign(this.slopeAt(this.best))
    let [best, beyond] = [this.best, NaN]
    for (let step = 0, stride = 1e-8 * total; !isPinned && step < 2 * BISECTIONS; step++, stride *= 4) {
      const next = Number.isNaN(beyond) ? best.total + direction * stride : (best.total + beyond) / 2
      if (next === best.total || next === beyond || !(Math.abs(next - total) < total)) break
      const trial = this.at(course, next)
      if (this.isPossible(trial) && direction * this.slopeAt(trial) > 0) best = trial
      else beyond = next
    }
    if (!(best.profit >= this.best.profit - this.tolerance / 4)) best = this.best
    const state = this.setting.state.slice()
    state[this.setting.variable] = best.own
    this.setting.followers.forEach(({ variable }, j) => (state[variable] = best.outputs[j]))
    return { state, tolerance: this.tolerance }
  }

  private priced(trial: Omit<Trial, 'profit'>): Trial {
    const { cost, delivery } = this.setting.leader
    return { ...trial, profit: (trial.own && trial.own * (trial.price - delivery.lo)) - cost.at(trial.own) }
  }

  private offer(trial: Trial): void {
    if (trial.profit > (this.best?.profit ?? -Infinity) && this.isPossible(trial)) this.best = trial
  }

  private isPossible({ course: { regime, runs }, total, outputs, profit }: Trial): boolean {
    const { followers, demand } = this.setting
    if (!Number.isFinite(profit) || total < regime.total.lo || total > regime.total.hi) return false
    if (followers.every(({ shut }) => !shut)) return true
    const prices = pricesIn(regime, exactly(total))
    return followers.every((follower, j) =>
      runs[j] ? mayRun(follower, exactly(outputs[j]), prices) : mayStayOut(follower, prices, demand),
    )
  }

  private slopeAt({ course: { regime, runs }, total, own, outputs, price }: Trial): number {
    const { leader, followers } = this.setting
    const prices = pricesIn(regime, exactly(total))
    const response = sumOf(followers, (follower, j) =>
      runs[j] ? responseOn(follower, exactly(outputs[j]), prices).lo : 0,
    )
    return (1 - response) * (price - leader.delivery.lo - leader.cost.marginalAt(own)) - own * prices.fall.lo
  }
}
