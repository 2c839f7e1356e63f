/** Whether a verified equilibrium is the only one: by a proof, or else by a short look for another. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'
import { Catalogue } from '../../games/catalogue.ts'
import type { Game } from '../../games/game.ts'
import type { Result } from '../../games/result.ts'
import { isConvex } from '../../maths/scalar/convexity.ts'
import { largest, largestDifference, bestOf } from '../../maths/vector.ts'
import { type Work, quietly } from '../../maths/work.ts'
import { Pace } from '../../methods/context.ts'
import type { Method } from '../../methods/method.ts'
import { problemOf } from '../../methods/problem/problem.ts'
import { formatBriefly } from '../../report/numbers.ts'
import { endsVerified, verifiedFrom } from './starts.ts'

const MOST_OTHERS = 5
const STARTS = { convex: 4, otherwise: 8 }
/** A verified point may have only five correct digits, so without a proof two count as one within this share. */
const APART = 1e-3
/** How long each look at a small game may take. At a large one, a full look takes this share of the solve. */
const SECONDS = { full: 0.22, brief: 0.015, proofs: 0 }
const SHARE = 0.15
const LARGE = 200
/** An exhaustive search gets so many steps however slow the machine, so that the smallest games have one answer everywhere. */
const SURE_STEPS = 120

export type Look = keyof typeof SECONDS

export type Uniqueness = Required<Pick<Result, 'uniqueness'>> & Pick<Result, 'others' | 'uniquenessNote'>

export async function uniquenessOf(
  game: Game,
  state: Float64Array,
  { look, solveSeconds, signal }: { look: Look; solveSeconds: number; signal?: AbortSignal },
): Promise<Uniqueness> {
  if (game.exploration.isProvedUnique?.(state)) return UNIQUE
  const count = game.names.length
  const seconds = count <= LARGE ? SECONDS[look] : look === 'full' ? SHARE * solveSeconds : 0
  if (seconds === 0) return { uniqueness: 'unknown' }

  const catalogue = new Catalogue(game)
  const search = lookAround(game, state, catalogue)
  let isComplete = false
  for (let pace = new Pace(), steps = 0; !signal?.aborted; steps++) {
    const next = search.next()
    isComplete = next.done === true && next.value
    if (pace.isDue()) await pace.rest()
    if (next.done || (pace.seconds > seconds && (next.value !== 'exhaustive' || steps > SURE_STEPS))) break
  }
  const found = catalogue.states
    .map((other) => ({ other, distance: distanceOf(game, state, other) }))
    .sort((a, b) => b.distance - a.distance)
  if (isComplete && found.length === 1) return UNIQUE
  const others = (isComplete ? found.slice(0, -1) : found.filter(({ distance }) => distance > APART)).map(
    ({ other }) => other,
  )
  if (others.length === 0)
    return { uniqueness: 'unknown', uniquenessNote: 'No other was found, though one may exist.' }
  return {
    uniqueness: 'several',
    others: others.slice(0, MOST_OTHERS).map((other) => Array.from(other.subarray(0, count))),
    uniquenessNote: describeOthers(game, state, others, isComplete),
  }
}

const UNIQUE: Uniqueness = { uniqueness: 'unique', uniquenessNote: 'It is the only one.' }

/** Gives whether the catalogue is complete. */
function* lookAround(
  game: Game,
  state: Float64Array,
  catalogue: Catalogue,
): Generator<'exhaustive' | undefined, boolean, undefined> {
  const { exploration } = game
  const { exhaustive } = exploration
  const problem = problemOf(game, 'scaled')
  function* attempt(point: Float64Array, trial: Method<boolean>): Work<void> {
    if (yield* quietly(trial)) catalogue.add(point, APART)
  }

  const hasOthers = (): boolean => catalogue.states.some((other) => distanceOf(game, state, other) > APART)
  if (typeof exhaustive !== 'string') {
    for (const search = exhaustive.search(catalogue); !search.next().done;) {
      yield 'exhaustive'
      // A continuum takes long to give up on, and its ends come sooner from the neighbours.
      if (catalogue.doubts.length > 0) break
    }
    if (catalogue.doubts.length === 0) return true
  }
  for (const { point, method } of exploration.neighbours?.(problem, state) ?? [])
    yield* attempt(point, endsVerified(game, point, method))
  const generator = mersenne(1)
  const starts = game.terms.every(({ cost }) => isConvex(cost)) ? STARTS.convex : STARTS.otherwise
  for (let k = 1; k <= starts && !(k > 2 && hasOthers()); k++) {
    const point = problem.start.slice()
    point.set(exploration.randomStart(() => uniformFloat64(generator)))
    point.set(problem.confine(point))
    yield* attempt(point, verifiedFrom(game, problem, point, k))
  }
  return false
}

/** The largest relative difference in prices, plus that in owners' sales. */
function distanceOf({ exploration, names, start }: Game, a: Float64Array, b: Float64Array): number {
  const [first, second] = [a, b].map((state) => exploration.prices?.(state) ?? [])
  const relative = (x: number, y: number): number =>
    x === y || Number.isNaN(x + y) ? 0 : Math.abs(x - y) / Math.max(Math.abs(x), Math.abs(y)) || 1
  const inPrices = largest(first.map((price, m) => relative(price, second[m])))
  if (exploration.prices && !exploration.sales) return inPrices
  const [x, y] = [a, b].map((state) => exploration.sales?.(state) ?? state.subarray(0, names.length))
  const inSales = largestDifference(x, y) / Math.max(largest(x), largest(y), 1e-3 * largest(start)) || 0
  // A price near zero has no scale, and where sales are given it follows from them.
  return inSales > APART / 10 ? inSales + inPrices : inSales
}

function describeOthers(
  game: Game,
  state: Float64Array,
  others: Float64Array[],
  isComplete: boolean,
): string {
  const counted = others.length === 1 ? '1 other' : `${others.length} others`
  const found = `It is not the only one: ${isComplete ? `there ${others.length === 1 ? 'is' : 'are'} ${counted}` : `${counted} ${others.length === 1 ? 'was' : 'were'} found`}`
  const prices = [state, ...others].map((each) => game.exploration.prices?.(each) ?? [])
  const ranges = prices[0]
    .map((_, m) => {
      const among = prices.map((each) => each[m]).filter(Number.isFinite)
      return [Math.min(...among), Math.max(...among)]
    })
    .filter(([lo, hi]) => lo <= hi)
  if (ranges.length === 0) return `${found}.`
  const [lo, hi] = bestOf(ranges, ([least, most]) => (most - least) / Math.abs(most) || 0).map((price) =>
    formatBriefly(price),
  )
  if (lo === hi)
    return `${found}, with the same ${ranges.length > 1 ? 'prices' : `price of ${lo}`} but other sales.`
  return `${found}, and ${ranges.length > 1 ? 'one price' : 'the price'} ranges from ${lo} to ${hi}.`
}
