/** The global maximum of any formula of a few variables, by branch and bound on boxes. */
import { compileOfMany } from '../formula/compile.ts'
import { isBounded, type Interval } from '../formula/interval.ts'
import { contains, type Tree } from '../formula/tree.ts'
import { clamp, hair } from '../scalar/bisect.ts'
import type { Work } from '../work.ts'
import { smoothCases } from './cases.ts'
import { climb } from './climb.ts'
import { faceOf, patchOf, risesBeyond, type Patch } from './patch.ts'
import { Region } from './region.ts'
import { cutOf } from './split.ts'
import { expand, middle, type Expansion, type Weighted } from './taylor.ts'

/** With more variables than this, the boxes are seldom few enough. */
export const MOST_VARIABLES = 4

/** Steps of a tape, summed over all boxes: a clock that runs alike on every machine. */
const BUDGET = 3e7
/** What a box costs besides its steps. */
const OVERHEAD = 300
const MOST_CASES = 2000
/** Once a gain is found, it is bounded to this share of itself. */
const PRECISION = 1e-9
/** A best point this many scales away has run off to infinity. */
const ESCAPE = 1e30
const OVERFLOW = 1e200

export interface BoxQuestion {
  /** A formula of variables 0, 1, …. Points at which it is undefined do not count. */
  objective: Tree
  /** Sides may be unbounded. */
  box: readonly Interval[]
  /** Only points at which each of these is at least zero count. */
  constraints?: readonly Tree[]
  /** Where the search begins. */
  current: readonly number[]
  /** The value from which gains are measured: by default, the objective at `current`. */
  level?: number
  /** A gain up to this counts as none. */
  tolerance: number
  /** For each variable, a distance over which the objective changes markedly: by default, its size at `current`. */
  scales?: readonly number[]
  /** A share of the usual limit on the work. */
  effort?: number
}

export interface BoxAnswer {
  /** Every gain is proved to be within the tolerance, or one is shown to exceed it, or neither. */
  status: 'none' | 'found' | 'unknown'
  /** The best point met, and what it surely gains. `current` if none was as good as the level. */
  best: number[]
  found: number
  /** The gain has no limit, and `best` is only an example. */
  unbounded: boolean
  /** No point gains more. */
  bound: number
  /** The number of points that were tried. */
  tried: number
}

interface Node {
  region: Region
  box: readonly Interval[]
  /** How often each side has been cut. */
  cuts: number[]
  bound: number
}

export function* maximise(question: BoxQuestion): Work<BoxAnswer> {
  const { objective, box, constraints = [], effort = 1 } = question
  const search = new Search(question)
  let queue: Node[] = []
  let isCovered = true
  const conditions = constraints.map((tree) => ({ tree, isStrict: false }))
  for (const smooth of smoothCases({ objective, box, conditions })) {
    isCovered = queue.length < MOST_CASES
    if (!isCovered) break
    const region = new Region(smooth)
    search.climbFrom(region, question.current, [])
    queue.push({ region, box: smooth.box, cuts: box.map(() => 0), bound: Infinity })
    yield
  }
  // Breadth first, so that boxes which never close cannot keep the search from a gain elsewhere.
  for (let spent = 0, visits = 0; queue.length > 0 && !search.isUnbounded;) {
    const next: Node[] = []
    for (const node of queue) {
      spent += node.region.steps.length + OVERHEAD
      if (spent > effort * BUDGET) search.close(node.bound)
      else next.push(...search.visit(node))
      if (++visits % 16 === 0) yield
    }
    queue = next
  }
  if (!isCovered || [objective, ...constraints].some(holdsNaN)) search.close(Infinity)
  return search.answer()
}

/** Such a number may be a 0/0 of two that underflowed. Its points would not count, though the true formula has a value there. */
const holdsNaN = (tree: Tree): boolean =>
  contains(tree, (node) => node.kind === 'number' && Number.isNaN(node.value))

class Search {
  isUnbounded = false
  private best: number[]
  private value: number
  /** The first point that gained. */
  private example: { point: number[]; value: number } | null = null
  private bound = -Infinity
  private tried = 0
  private visits = 0
  private readonly level: number
  private readonly tolerance: number
  private readonly origin: readonly number[]
  private readonly scales: readonly number[]

  constructor({ objective, current, level, tolerance, scales }: BoxQuestion) {
    const size = Math.max(...current.map(Math.abs)) || 1
    this.best = [...current]
    this.value = this.level = level ?? compileOfMany(objective)(current)
    this.tolerance = tolerance
    this.origin = current
    this.scales = scales ?? current.map((x) => Math.max(Math.abs(x), size / 16))
  }

  /** A box whose bound is no higher than this is done with. */
  private get goal(): number {
    const found = this.value - this.level
    return this.level + this.tolerance + (found > this.tolerance ? found * (1 + PRECISION) : 0)
  }

  close(bound: number): [] {
    this.bound = Math.max(this.bound, bound)
    return []
  }

  /** The parts of the box that are still to be searched. */
  visit(node: Node): Node[] {
    if (node.bound <= this.goal) return this.close(node.bound)
    const patch = patchOf(node.region, node.box)
    if (!patch) return []
    const { region, box, whole, wide, open } = patch
    const plain = open.length > 0 ? region.on(box, wide, open) : whole
    let bound = Math.min(node.bound, plain.of(region.objective.value).hi)
    if (bound <= this.goal) return this.close(bound)
    if (risesBeyond(patch)) return []
    const face = faceOf(patch)
    if (face) return this.visit({ ...node, box: face, bound })

    const center = box.map((side, i) =>
      isBounded(side) ? middle(side) : clamp(this.origin[i], side.lo, side.hi),
    )
    const expansion = expand(patch, center, this.goal)
    bound = lesser(bound, expansion.bound)
    if (bound > this.goal) this.tryPeak(region, center, expansion)
    if (bound > this.goal && box.every((side, i) => isNear(side, this.best[i]))) {
      const nearest = box.map(({ lo, hi }, i) => clamp(this.best[i], lo, hi))
      bound = lesser(bound, expand(patch, nearest, this.goal).bound)
    }
    return bound <= this.goal ? this.close(bound) : this.halves({ ...node, bound }, patch, expansion.blame)
  }

  private tryPeak(region: Region, center: number[], { peak, binding }: Expansion): void {
    const hasRisen = [this.offer(region, center), peak !== center && this.offer(region, peak)].includes(true)
    // The best point may lie on a condition's edge, which neither of those two reaches.
    if (hasRisen || (binding.length > 0 && this.visits++ % 4 === 0)) this.climbFrom(region, peak, binding)
  }

  climbFrom(region: Region, point: readonly number[], binding: readonly Weighted[]): void {
    const top = climb(region, point, binding)
    if (top) this.offer(region, top, true)
  }

  /** Near a maximum, values differ by less than their rounding. A stationary point has the right digits, so it wins ties. */
  private offer(region: Region, offered: number[], isStationary = false): boolean {
    this.tried++
    let [point, value] = [offered, region.valueAt(offered)]
    if (!value) {
      // The region may leave out its edge, as x > 5 does.
      point = offered.map((x, i) => offEdge(x, region.box[i]))
      value = point.some((x, i) => x !== offered[i]) ? region.valueAt(point) : null
    }
    if (!value) return false
    const rounding = Math.min(2 * (value.hi - value.lo), this.tolerance / 8)
    if (!(value.lo + (isStationary ? rounding : -rounding) > this.value)) return false
    ;[this.best, this.value] = [point, value.lo]
    if (value.lo - this.level > this.tolerance) this.example ??= { point, value: value.lo }
    return true
  }

  /** Cuts the side that is most to blame. One that has been cut far less than the others gets its turn too. */
  private halves(node: Node, { wide }: Patch, blame: number[]): Node[] {
    const { box, cuts, region } = node
    const choices = box
      .map((side, i) => ({ i, at: cutOf(side, this.origin[i], this.scales[i], (wide & (1 << i)) !== 0) }))
      .filter(({ i, at }) => region.reads & (1 << i) && !Number.isNaN(at))
      .sort((a, b) => cuts[a.i] - cuts[b.i])
    if (this.example && node.bound === Infinity && box.every((side, i) => isNear(side, this.best[i]))) {
      const isFar = this.best.some((x, i) => Math.abs(x - this.origin[i]) > ESCAPE * this.scales[i])
      this.isUnbounded ||= isFar || choices.length === 0 || this.value > OVERFLOW
    }
    if (choices.length === 0) return this.close(node.bound)
    const isBlind = choices.some(({ i }) => Number.isNaN(blame[i])) || cuts.reduce((a, b) => a + b) % 8 === 7
    const { i, at } = choices.reduce((most, choice) =>
      !isBlind && blame[choice.i] > blame[most.i] ? choice : most,
    )
    return [
      { lo: box[i].lo, hi: at },
      { lo: at, hi: box[i].hi },
    ].map((half) => ({
      ...node,
      box: box.map((side, k) => (k === i ? half : side)),
      cuts: cuts.map((count, k) => (k === i ? count + 1 : count)),
    }))
  }

  answer(): BoxAnswer {
    const { example, level, tolerance, tried, isUnbounded: unbounded } = this
    const { point: best, value } = unbounded && example ? example : { point: this.best, value: this.value }
    const found = Math.max(0, value - level)
    const bound = unbounded ? Infinity : Math.max(found, this.bound - level)
    const status = found > tolerance ? 'found' : this.bound <= level + tolerance ? 'none' : 'unknown'
    return { status, best, found, unbounded, bound, tried }
  }
}

const offEdge = (x: number, { lo, hi }: Interval): number =>
  lo === hi ? x : x === lo ? x + hair(x) : x === hi ? x - hair(x) : x
const lesser = (known: number, other: number): number => (other < known ? other : known)

function isNear(side: Interval, x: number): boolean {
  const margin = isBounded(side) ? (side.hi - side.lo) / 4 : 0
  return x >= side.lo - margin && x <= side.hi + margin
}
