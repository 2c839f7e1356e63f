import { Curve } from '../maths/scalar/curve.ts'
import { largestGain } from '../maths/scalar/gain.ts'
import { effortSoFar } from '../maths/scalar/minimum.ts'
import { Segment } from '../maths/scalar/segment.ts'
import { bestOf, dot, sumOf } from '../maths/vector.ts'
import { type Work, metered } from '../maths/work.ts'
import { slackOf } from '../methods/problem/limits.ts'
import { withBestMultipliers } from './best-multipliers.ts'
import { branch, patternsOf, piecesOf } from './branch.ts'
import { dualBound, type DualBound } from './dual-bound.ts'
import { balanced, localSolution, marginsAt } from './local-solution.ts'
import { allowanceFor, curveAlong, fall, lossesAt, type Improvement, type Programme } from './programme.ts'

/** Branch and bound visits at most this many nodes, divided by the number of variables. */
const BUDGET = 2400
/** And at most this many segments of one variable, in all its searches together. */
const MOST_EFFORT = 300_000
/** So few combinations of pieces are simply taken one by one. */
const FEW_PATTERNS = 8
/** Once a gain is found, it is bounded to this share of itself. */
const PRECISION = 1e-9

/** The most that any move can gain, globally. */
export function* improve(programme: Programme): Work<Improvement> {
  yield
  if (programme.current.length === 1) return improveOne(programme, 0)
  const effort = { spent: 0 }
  return yield* metered(improveJointly(programme, effort), effortSoFar, (amount) => (effort.spent += amount))
}

/** The most that variable i can gain alone. */
export function improveOne(programme: Programme, i: number): Improvement {
  const { current, slope, allowance, size } = programme
  const choice = {
    curve: cutAt(curveAlong(programme, i), current[i] + size / 4),
    slope: slope[i],
    current: current[i],
  }
  const gain = largestGain(choice, { fixed: allowance.fixed, perUnit: allowance.perUnit[i] }, size)
  return { ...gain, best: current.map((y, j) => (j === i ? gain.best : y)) }
}

/** A search from the scale of 1 takes many splits to reach that of the point. */
function cutAt({ pieces }: Curve, x: number): Curve {
  return new Curve(
    pieces.flatMap((piece) => {
      const { f, lo, hi } = piece
      return x > lo && x < hi && !f.slope.slope.isConstant
        ? [new Segment(f, lo, x), new Segment(f, x, hi)]
        : piece
    }),
  )
}

function* improveJointly(programme: Programme, effort: { spent: number }): Work<Improvement> {
  const { current, shadowPrices, allowance, sums, constraints } = programme
  const before = lossesAt(programme, current)
  const present = { point: current, margins: marginsAt(programme, current), shadowPrices }
  const root = yield* dualBound(programme, before, present)
  const incumbent = new Incumbent(programme, before)
  const first =
    root.excess <= allowance.fixed ? root : yield* dualBound(programme, before, balanced(programme, present))
  if (first.excess <= allowance.fixed) return incumbent.conclude([first])

  incumbent.consider(root.best)
  for (const i of current.keys()) {
    incumbent.considerMoving(i)
    yield
  }
  if (incumbent.unbounded || sums.length + constraints.length === 0) return incumbent.conclude([root])

  const isSmall = patternsOf(programme) <= FEW_PATTERNS
  const closed: DualBound[] = []
  let open = [{ node: programme, from: incumbent.best, inherited: root }]
  const deadline = effort.spent + MOST_EFFORT
  for (
    let visits = 0;
    open.length > 0 && visits * current.length <= BUDGET && effort.spent < deadline;
    visits++
  ) {
    const next = bestOf(open, ({ inherited }) => inherited.excess)
    open = open.filter((other) => other !== next)
    if (incumbent.settles(next.inherited)) {
      closed.push(next.inherited)
      continue
    }
    // A local search has little to say of one plant's pieces, or of a kink, until they are apart.
    const parts = isSmall ? piecesOf(next.node) : null
    if (parts) {
      open.push(...parts.map((node) => ({ ...next, node })))
      continue
    }
    const local = yield* localSolution(next.node, next.from)
    incumbent.consider(local.point, local.shadowPrices, local.stop === 'diverged')
    if (local.stop === 'diverged' && incumbent.conclude([]).unbounded) break
    const own = yield* dualBound(next.node, before, local)
    let inherited = own.excess < next.inherited.excess ? own : next.inherited
    if (!incumbent.settles(inherited) && !programme.joint) {
      const other = yield* dualBound(next.node, before, yield* withBestMultipliers(next.node, local))
      incumbent.consider(other.best)
      if (other.excess < inherited.excess) inherited = other
    }
    const children = incumbent.settles(inherited) ? null : branch(next.node, own)
    if (children) open.push(...children.map((node) => ({ node, from: local.point, inherited })))
    else closed.push(inherited)
  }
  return incumbent.conclude([...closed, ...open.map(({ inherited }) => inherited)])
}

/** The best move so far. */
class Incumbent {
  best: Float64Array
  unbounded = false
  private found = 0
  private refutes = false
  private readonly programme: Programme
  private readonly before: number[]

  constructor(programme: Programme, before: number[]) {
    this.programme = programme
    this.before = before
    this.best = programme.current
  }

  /** What a point owes to passing a limit by rounding is taken off at the limit's shadow price. */
  consider(y: Float64Array, shadowPrices = this.programme.shadowPrices, hasEscaped = false): void {
    const { programme } = this
    if (programme.constraints.some((constraint) => slackOf(constraint, y) < 0)) return
    const { value, error } = fall(this.before, lossesAt(programme, y))
    const trespass = sumOf(
      programme.constraints,
      ({ coefficients, limit }, k) => shadowPrices[k] * Math.max(0, dot(coefficients, y) - limit),
    )
    const found = value - error - trespass
    const refutes = found > allowanceFor(programme, y)
    if (refutes === this.refutes ? !(found > this.found) : !refutes) return
    ;[this.best, this.found, this.refutes] = [y, found, refutes]
    this.unbounded = refutes && hasEscaped
  }

  /** The global best of one variable, which a local search may never reach. */
  considerMoving(i: number): void {
    if (this.unbounded) return
    const { best, found, unbounded, status } = improveOne(this.programme, i)
    if (status !== 'found') return
    if (unbounded) [this.best, this.found, this.refutes, this.unbounded] = [best, found, true, true]
    else this.consider(best)
  }

  settles({ excess }: DualBound): boolean {
    return excess <= this.programme.allowance.fixed + (this.refutes ? this.found * (1 + PRECISION) : 0)
  }

  conclude(bounds: DualBound[]): Improvement {
    const { best, found, unbounded, refutes } = this
    const status = refutes ? 'found' : bounds.every((bound) => this.settles(bound)) ? 'none' : 'unknown'
    const bound = unbounded ? Infinity : Math.max(found, ...bounds.map((each) => each.bound))
    const radii = bounds.flatMap(({ radius }) => radius ?? [])
    return { status, best, found, unbounded, bound, radius: radii.length > 0 ? Math.min(...radii) : null }
  }
}
