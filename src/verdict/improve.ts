import { Curve } from '../maths/scalar/curve.ts'
import { largestGain } from '../maths/scalar/gain.ts'
import { effortSoFar } from '../maths/scalar/minimum.ts'
import { Segment } from '../maths/scalar/segment.ts'
import { bestOf } from '../maths/vector.ts'
import { type Work, metered } from '../maths/work.ts'
import { withBestMultipliers } from './best-multipliers.ts'
import { branch, patternsOf, piecesOf } from './branch.ts'
import { dualBound, type DualBound, type Bound } from './dual-bound.ts'
import { searchBoxes } from './few-variables.ts'
import { Incumbent } from './incumbent.ts'
import { balanced, localSolution, marginsAt } from './local-solution.ts'
import { curveAlong, lossesAt, type Improvement, type Programme } from './programme.ts'
import { withSupportingMargins } from './supporting-margins.ts'

/** Branch and bound visits at most this many nodes, divided by the number of variables. */
const BUDGET = 2400
/** And at most this many segments of one variable, in all its searches together. */
const MOST_EFFORT = 300_000
/** So few combinations of pieces are simply taken one by one. */
const FEW_PATTERNS = 8
/** The most that any move can gain, globally. */
export function* improve(programme: Programme): Work<Improvement> {
  yield
  const effort = { spent: 0 }
  const improvement = yield* metered(
    improveAny(programme, effort),
    effortSoFar,
    (amount) => (effort.spent += amount),
  )
  return { ...improvement, tried: effort.spent }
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

interface Effort {
  spent: number
}

/** The cheapest proof first: the first-order conditions, then branching on curves, or on boxes. */
function* improveAny(programme: Programme, effort: Effort): Work<Improvement> {
  const { current, shadowPrices, allowance, sums, constraints, joint } = programme
  const alone = current.length === 1 ? improveOne(programme, 0) : null
  if (alone && alone.status !== 'unknown') return alone
  const before = lossesAt(programme, current)
  const incumbent = new Incumbent(programme, before)
  function* onBoxes(): Work<Bound[]> {
    const { bound, tried } = yield* searchBoxes(programme, before, (y, isUnbounded) =>
      incumbent.consider(y, shadowPrices, isUnbounded),
    )
    effort.spent += tried
    return [{ bound, excess: bound, radius: null }]
  }
  if (alone) {
    const second = incumbent.conclude(yield* onBoxes())
    return second.status === 'unknown' ? alone : second
  }

  const present = { point: current, margins: marginsAt(programme, current), shadowPrices }
  const root = yield* dualBound(programme, before, present)
  const first =
    root.excess <= allowance.fixed
      ? root
      : yield* dualBound(
          programme,
          before,
          withSupportingMargins(programme, present) ?? balanced(programme, present),
        )
  if (first.excess <= allowance.fixed) return incumbent.conclude([first])

  incumbent.consider(root.best)
  for (const i of current.keys()) {
    incumbent.considerMoving(i)
    yield
  }
  if (incumbent.unbounded || sums.length + constraints.length === 0) return incumbent.conclude([root])

  const onCurves = () => branchAndBound(programme, before, root, incumbent, effort)
  const [one, other] = joint && !joint.isQuadratic ? [onBoxes, onCurves] : [onCurves, onBoxes]
  const bounds = yield* one()
  const concluded = incumbent.conclude(bounds)
  if (concluded.status !== 'unknown' && (concluded.unbounded || concluded.bound < Infinity)) return concluded
  const further = yield* other()
  const excessOf = (among: Bound[]): number => Math.max(...among.map(({ excess }) => excess))
  return incumbent.conclude(excessOf(further) < excessOf(bounds) ? further : bounds)
}

function* branchAndBound(
  programme: Programme,
  before: number[],
  root: DualBound,
  incumbent: Incumbent,
  effort: Effort,
): Work<Bound[]> {
  const { current } = programme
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
    let own = yield* dualBound(next.node, before, local)
    const supported = incumbent.settles(own) ? null : withSupportingMargins(next.node, local)
    if (supported)
      own = bestOf([own, yield* dualBound(next.node, before, supported)], ({ excess }) => -excess)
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
  return [...closed, ...open.map(({ inherited }) => inherited)]
}
