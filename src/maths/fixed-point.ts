/** A fixed point of a map: its own steps while they close in fast, and Newton's, without a Jacobian, when they do not. */
import { dot, norm } from './vector.ts'

/** A plain step that leaves more than this share of the residual is slow. */
const SLOW = 0.6
/** Steps allowed for the residual to halve. */
const PATIENCE = 60
const MOST_DIRECTIONS = 40
const NUDGE = 1e-8
/** No entry moves by more than this many times its size in one of Newton's steps. */
const LONGEST_STEP = 4
/** A residual this small that no longer falls is rounding. */
const NOISE = 1e-11

export interface Mapping {
  imageOf(point: Float64Array): Float64Array
  /** The least size against which each entry's move is measured. */
  floors: ArrayLike<number>
  /** Moves a point, in place, to where the map may be read. */
  confine?(point: Float64Array): void
}

export interface Progress {
  /** The largest move that the map still asks for, relative to the entry. */
  residual: number
  isNewton: boolean
}

interface Reading {
  point: Float64Array
  image: Float64Array
  sizes: Float64Array
  residual: number
}

/** Moves `point` in place and yields after each step. True if it converges. Infinite entries stay as they are. */
export function* towardFixedPoint(
  mapping: Mapping,
  point: Float64Array,
  tolerance: number,
  prefersNewton = false,
): Generator<Progress, boolean, undefined> {
  let now = read(mapping, point.slice())
  let [record, since, damping, rest, failures] = [Infinity, 0, 1, 0, 0]
  let isSlow = prefersNewton
  while (now.residual > tolerance) {
    ;[record, since] = now.residual < record / 2 ? [now.residual, 0] : [record, since + 1]
    if (since > PATIENCE || (since > 3 && now.residual < NOISE)) return now.residual < NOISE
    const tries: boolean = isSlow && rest-- <= 0
    const leap: Reading | null = tries ? newtonStep(mapping, now) : null
    if (tries && !leap) rest = 2 ** failures++
    const { point: from, image } = now
    const next: Reading =
      leap ?? read(mapping, damping === 1 ? image : from.map((x, i) => x + damping * moveOf(now, i)))
    if (!leap) {
      let agreement = 0
      for (let i = 0; i < from.length; i++)
        agreement += (moveOf(now, i) / now.sizes[i]) * (moveOf(next, i) / now.sizes[i])
      const overshoots = agreement < 0 && next.residual > SLOW * now.residual
      damping = overshoots ? Math.max(damping / 2, 1e-3) : Math.min(1, damping * 1.25)
    }
    isSlow = prefersNewton || leap !== null || next.residual > SLOW * now.residual
    now = next
    point.set(now.point)
    yield { residual: now.residual, isNewton: leap !== null }
  }
  return now.residual <= tolerance
}

const moveOf = ({ point, image }: Pick<Reading, 'point' | 'image'>, i: number): number =>
  image[i] === point[i] ? 0 : image[i] - point[i]

function read(mapping: Mapping, point: Float64Array): Reading {
  const image = mapping.imageOf(point)
  const sizes = new Float64Array(point.length)
  let residual = 0
  for (let i = 0; i < point.length; i++) {
    sizes[i] = Math.max(Math.abs(point[i]), Math.abs(image[i]), mapping.floors[i])
    if (image[i] !== point[i]) residual = Math.max(residual, Math.abs(image[i] - point[i]) / sizes[i])
  }
  return { point, image, sizes, residual }
}

/** Null unless some part of the step lowers the residual. */
function newtonStep(mapping: Mapping, now: Reading): Reading | null {
  const { point, sizes } = now
  const movesAt = (reading: Pick<Reading, 'point' | 'image'>): Float64Array =>
    sizes.map((size, i) => moveOf(reading, i) / size)
  const along = (direction: Float64Array, length: number): Float64Array =>
    point.map((x, i) => (x === Infinity ? x : x + length * direction[i] * sizes[i]))
  const moves = movesAt(now)
  const response = (direction: Float64Array): Float64Array => {
    const nudged = along(direction, NUDGE)
    return movesAt({ point: nudged, image: mapping.imageOf(nudged) }).map(
      (move, i) => (moves[i] - move) / NUDGE,
    )
  }
  const direction = leastResidual(response, moves, Math.max(1e-6, Math.min(1e-2, now.residual)))
  const full = Math.min(
    1,
    LONGEST_STEP / direction.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0),
  )
  for (let length = full; length > full / 20; length /= 3) {
    const trial = along(direction, length)
    mapping.confine?.(trial)
    const next = read(mapping, trial)
    if (norm(movesAt(next)) <= (1 - length / 4) * norm(moves)) return next
  }
  return null
}

/** Solves A x = b from products with A alone, by generalised conjugate residuals (Eisenstat, Elman and Schultz, 1983). */
function leastResidual(
  times: (x: Float64Array) => Float64Array,
  b: Float64Array,
  precision: number,
): Float64Array {
  const solution = new Float64Array(b.length)
  const rest = b.slice()
  const earlier: { direction: Float64Array; product: Float64Array }[] = []
  const add = (to: Float64Array, factor: number, x: Float64Array): void => {
    for (let i = 0; i < to.length; i++) to[i] += factor * x[i]
  }
  while (earlier.length < Math.min(b.length, MOST_DIRECTIONS) && norm(rest) > precision * norm(b)) {
    const size = norm(rest)
    const direction = rest.map((entry) => entry / size)
    const product = times(direction)
    for (const other of earlier) {
      const overlap = dot(product, other.product) / dot(other.product, other.product)
      add(product, -overlap, other.product)
      add(direction, -overlap, other.direction)
    }
    const length = dot(rest, product) / dot(product, product)
    if (!Number.isFinite(length)) break
    add(solution, length, direction)
    add(rest, -length, product)
    earlier.push({ direction, product })
  }
  return solution
}
