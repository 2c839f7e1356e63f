import { quietly } from '../../maths/work.ts'
import { bestReplies, type Replies } from '../../methods/best-reply.ts'
import type { Stop } from '../../methods/iterate.ts'
import { DEFAULT_TOLERANCE, within, type Beginning, type Method } from '../../methods/method.ts'
import type { Inequality } from '../../methods/problem/inequality.ts'
import type { Problem } from '../../methods/problem/problem.ts'
import type { PriceMarket } from './market.ts'
import { distanceBetween, jump, round } from './solving/round.ts'
import { markupSteps, stepsOrBack } from './solving/steps.ts'
import { judge } from './verdict/judge.ts'

export type PriceGame = PriceMarket & Inequality

const LAST_DIGITS = 1e-6
const MOST_ROUNDS = 12
/** Moves allowed to best replies on their own. */
const MOST_MOVES = 150
/** Other starts have these multiples of the default prices. They are tried in a market of up to so many products. */
const OTHER_STARTS = [2, 8, 0.75]
const SMALL = 30

/**
 * `auto` for prices, in order:
 * 1. the first-order conditions, from the start and, if that fails, from the default one;
 * 2. while the verdict refutes the point, a round of best replies and the first-order conditions again;
 * 3. if that returns to a refuted point, or the conditions have no root, as on a kink in demand, best replies alone;
 * 4. if those circle in a small market, all of that from other starts.
 */
export function* route(game: PriceGame, problem: Problem, beginning: Beginning): Method {
  const { point } = beginning
  const stop = yield* localRoute(game, problem, beginning)
  if (stop === 'converged' || stop === 'diverged' || game.products.length > SMALL) return stop
  const reached = point.slice()
  for (const multiple of OTHER_STARTS) {
    yield jump(game, point, problem.confine(game.start.map((price) => multiple * price)), 'search')
    if ((yield* localRoute(game, problem, beginning)) === 'converged') return 'converged'
  }
  yield jump(game, point, reached, 'search')
  return stop
}

/** Steps 1 to 3. */
export function* localRoute(game: PriceGame, problem: Problem, { point, tolerance }: Beginning): Method {
  const exact = { point, tolerance: Math.min(tolerance, DEFAULT_TOLERANCE) }
  const isDefault = distanceBetween(game, point, game.start) === 0
  const fromDefault = function* (): Method<boolean> {
    yield jump(game, point, game.start, 'markups')
    return yield* stepsOrBack(game, exact)
  }
  let isRoot = isDefault
    ? yield* stepsOrBack(game, exact)
    : (yield* markupSteps(game, exact)) || (yield* fromDefault())
  const refuted: Float64Array[] = []
  while (
    refuted.length < MOST_ROUNDS &&
    !refuted.some((earlier) => distanceBetween(game, earlier, point) < 1e-9)
  ) {
    const finding = isRoot ? (yield* judge(game, point)).finding : null
    if (finding && finding.verdict !== 'not-equilibrium') return 'converged'
    if (!isRoot && refuted.length > 1) break
    refuted.push(point.slice())
    const { gained, unbounded } = yield* round(game, point)
    const { deviation = null } = finding ?? {}
    if (!gained && (unbounded || deviation?.unbounded)) return 'diverged'
    if (!gained && deviation) {
      // The verdict searches longer than a round does.
      const moves = new Map(deviation.moves.map(({ name, to }) => [name, to]))
      yield jump(
        game,
        point,
        point.map((price, j) => moves.get(game.names[j]) ?? price),
        'best-reply',
      )
    }
    isRoot = yield* stepsOrBack(game, exact)
  }
  const stop: Stop = yield* within(bestReplies(game, repliesOf(game), problem, exact), MOST_MOVES)
  const root = point.slice()
  const isNear =
    (yield* quietly(markupSteps(game, { ...exact, point: root }))) &&
    distanceBetween(game, point, root) < 1e-3
  if (isNear && (yield* judge(game, root)).finding.verdict === 'equilibrium')
    yield jump(game, point, root, 'polish')
  if ((yield* judge(game, point)).finding.verdict !== 'not-equilibrium') return 'converged'
  return stop === 'converged' ? 'failed' : stop
}

/** With one good, owners would undercut one another by a hair for ever. The first-order steps go to where that ends. */
export function repliesOf(market: PriceMarket): Replies {
  const shortcut = {
    patternAt: () => '',
    *jump(point: Float64Array): Method<void> {
      yield* stepsOrBack(market, { point, tolerance: 0 })
    },
  }
  return { round: (point) => round(market, point), ...(market.demand.hasTies && { shortcut }) }
}

/** Golden Ratio steps end within rounding of a tie or a kink, and perhaps on its wrong side. */
export function* lastDigits(market: PriceMarket, point: Float64Array): Method<void> {
  if ((yield* judge(market, point)).finding.verdict !== 'not-equilibrium') return
  const exact = point.slice()
  if (!(yield* quietly(markupSteps(market, { point: exact, tolerance: 0 })))) {
    exact.set(point)
    yield* quietly(round(market, exact))
  }
  if (distanceBetween(market, point, exact) < LAST_DIGITS) yield jump(market, point, exact, 'polish')
}
