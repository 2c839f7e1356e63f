import { assess } from '../../games/assess.ts'
import { Catalogue, type Obstacle, type Search } from '../../games/catalogue.ts'
import type { Game } from '../../games/game.ts'
import type { Model } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'
import { refuse } from '../../input/mistake.ts'
import { silently } from '../../maths/work.ts'
import { type JobContext, stopwatch, Pace } from '../../methods/context.ts'
import { prepare } from '../../model/prepare.ts'
import { openingOf } from '../../stages/opening.ts'
import { listSentence, type EquilibriumList } from './report.ts'
import { defaultStarts, searchFromStarts } from './starts.ts'

/** Doubts about equilibria that are found already, to which starts would add only neighbours. */
const LOCATED: Obstacle[] = ['continuum', 'tangency', 'tie']
/** Tried after an exhaustive search that left any other doubt. */
const FURTHER_STARTS = 12
const MOST_SEED = 2 ** 31 - 1

export interface SearchRequest {
  model: Model
  /** How many starts to try where the search is not exhaustive, and their seed. */
  starts?: number
  seed?: number
}

export interface SearchProgress {
  stage: 'exhaustive' | 'starts'
  /** Of the stage, from 0 to 1. */
  share: number
  found: number
}

/** Lists equilibria, each verified, and says whether there can be others. Stopped, it gives those found so far. */
export async function findEquilibria(
  { model, starts, seed = 1 }: SearchRequest,
  { signal, onProgress }: JobContext<SearchProgress> = {},
): Promise<EquilibriumList> {
  if (starts !== undefined && !(Number.isSafeInteger(starts) && starts > 0))
    refuse(['solver', 'starts'], `${starts} is not a number of starts.`, 'Give a whole number from 1 up.')
  if (!(Number.isInteger(seed) && seed >= 0 && seed <= MOST_SEED))
    refuse(['solver', 'seed'], `${seed} is not a seed.`, `Give a whole number from 0 to ${MOST_SEED}.`)
  const lap = stopwatch()
  const game = prepare(model)
  if (openingOf(model, game)) {
    const remedy =
      'Solve it, or remove the leaders and first moves to list the equilibria at which all move at once.'
    refuse(
      [game.leadership ? 'owners' : 'firstMoves'],
      'Equilibria are listed only where nobody moves first.',
      remedy,
      model,
    )
  }
  const catalogue = new Catalogue(game)

  /** Gives the share that was done, if the search is stopped. */
  async function pursue(stage: SearchProgress['stage'], search: Search): Promise<number | 'done'> {
    const pace = new Pace()
    for (const share of search) {
      if (pace.isDue()) {
        onProgress?.({ stage, share, found: catalogue.states.length })
        await pace.rest()
      }
      if (signal?.aborted) return share
    }
    return 'done'
  }

  const { exhaustive: offered } = game.exploration
  const [beyond, exhaustive] = typeof offered === 'string' ? [offered, null] : [null, offered]
  let reached = exhaustive ? await pursue('exhaustive', exhaustive.search(catalogue)) : 'done'
  const complete = exhaustive !== null && reached === 'done' && catalogue.doubts.length === 0
  let tried = 0
  const isOpen = !exhaustive || catalogue.doubts.some(({ obstacle }) => !LOCATED.includes(obstacle))
  if (isOpen && reached === 'done') {
    const count = starts ?? (exhaustive ? FURTHER_STARTS : defaultStarts(game))
    reached = await pursue('starts', searchFromStarts(game, catalogue, { starts: count, seed }))
    tried = reached === 'done' ? count : Math.round(reached * count)
  }

  const equilibria = catalogue.states.map((state) => resultAt(game, state)).sort(byWelfare)
  const ties = equilibria.flatMap(({ point }, equilibrium) =>
    complete
      ? (exhaustive.tiesAt?.(Float64Array.from(point)) ?? []).map((tie) => ({ equilibrium, ...tie }))
      : [],
  )
  const { doubts } = catalogue
  const coverage = { complete, stopped: reached !== 'done', beyond, doubts, starts: tried, ties }
  return { ...coverage, ...listSentence(coverage, equilibria.length), seconds: lap(), equilibria }
}

/** As a run that starts at the point, and has no move to make. */
function resultAt(game: Game, state: Float64Array): Result {
  const lap = stopwatch()
  const findings = assess(game, state, silently(game.judge(state)))
  const method = game.replies ? 'best-reply' : 'adaptive'
  return {
    stop: 'converged',
    ...findings,
    method,
    iterations: 0,
    phases: [{ phase: method, from: 0 }],
    residual: null,
    seconds: { prepare: 0, solve: 0, verify: lap() },
  }
}

/** Equal welfare, as between mirror images, puts first the one in which the earlier firm makes more. */
function byWelfare(a: Result, b: Result): number {
  const merit = ({ welfare, producerSurplus }: Result): number =>
    Number((welfare ?? producerSurplus ?? 0).toPrecision(10))
  const i = a.point.findIndex((value, k) => value.toPrecision(10) !== b.point[k].toPrecision(10))
  return merit(b) - merit(a) || (i < 0 ? 0 : b.point[i] - a.point[i])
}
