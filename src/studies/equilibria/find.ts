import { setImmediate as nextTurn } from 'node:timers/promises'
import { Catalogue, type Obstacle, type Search } from '../../games/catalogue.ts'
import { MOST_FIRMS, searchExhaustively } from '../../games/cournot/equilibria/exhaustive.ts'
import { defaultStarts, searchFromStarts } from './starts.ts'
import { tiesAt } from '../../games/cournot/equilibria/ties.ts'
import { refuse } from '../../input/mistake.ts'
import type { Model } from '../../games/kinds.ts'
import { assess, isIndustry, type Prepared } from '../solve/assess.ts'
import { listSentence, type Coverage, type EquilibriumList } from './report.ts'
import type { Result } from '../../games/result.ts'
import type { JobContext } from '../../methods/context.ts'
import { prepare, stopwatch } from '../../model/prepare.ts'

/** How long a search computes before it reports progress and listens for a cancellation. */
const SLICE_MILLISECONDS = 30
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
  const prepared = prepare(model)
  const catalogue = new Catalogue(prepared)

  /** Gives the share that was done, if the search is stopped. */
  async function pursue(stage: SearchProgress['stage'], search: Search): Promise<number | 'done'> {
    let pausedAt = performance.now()
    for (const share of search) {
      if (performance.now() - pausedAt > SLICE_MILLISECONDS) {
        onProgress?.({ stage, share, found: catalogue.states.length })
        await nextTurn()
        pausedAt = performance.now()
      }
      if (signal?.aborted) return share
    }
    return 'done'
  }

  const beyond = whyNotExhaustive(prepared)
  const industry = isIndustry(prepared) && !beyond ? prepared : null
  let reached = industry ? await pursue('exhaustive', searchExhaustively(industry, catalogue)) : 'done'
  const complete = industry !== null && reached === 'done' && catalogue.doubts.length === 0
  let tried = 0
  const isOpen = !industry || catalogue.doubts.some(({ obstacle }) => !LOCATED.includes(obstacle))
  if (isOpen && reached === 'done') {
    const count = starts ?? (industry ? FURTHER_STARTS : defaultStarts(prepared))
    reached = await pursue('starts', searchFromStarts(prepared, catalogue, { starts: count, seed }))
    tried = reached === 'done' ? count : Math.round(reached * count)
  }

  const equilibria = catalogue.states.map((state) => resultAt(prepared, state)).sort(byWelfare)
  const ties = equilibria.flatMap(({ point }, equilibrium) =>
    industry && complete
      ? tiesAt(industry, Float64Array.from(point)).map((tie) => ({ equilibrium, ...tie }))
      : [],
  )
  const { doubts } = catalogue
  const coverage = { complete, stopped: reached !== 'done', beyond, doubts, starts: tried, ties }
  return { ...coverage, ...listSentence(coverage, equilibria.length), seconds: lap(), equilibria }
}

function whyNotExhaustive(prepared: Prepared): Coverage['beyond'] {
  if (!isIndustry(prepared)) return 'inequality'
  const { markets, constraints, owners, terms } = prepared
  if (markets.length > 1) return 'markets'
  if (constraints.length > 0) return 'constraints'
  if (owners.length < terms.length) return 'plants'
  return terms.length > MOST_FIRMS ? 'firms' : null
}

/** As a run that starts at the point, and has no move to make. */
function resultAt(prepared: Prepared, state: Float64Array): Result {
  const lap = stopwatch()
  const findings = assess(prepared, state)
  const method = isIndustry(prepared) ? 'best-reply' : 'adaptive'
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
