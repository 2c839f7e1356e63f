import type { Assessment } from '../../games/result.ts'
import type { RunAddress } from '../../history/actions/browse.ts'
import { readHistory } from '../../history/open.ts'
import { selectRun } from '../../history/runs.ts'
import { selectPoints, selectStudy, type SolvedRun } from '../../history/studies.ts'
import { saveStudy } from '../../history/study-writer.ts'
import { InputError, type Mistake, refuse } from '../../input/mistake.ts'
import type { JobContext } from '../../methods/context.ts'
import type { Settings } from '../../methods/settings.ts'
import type { Units } from '../../report/units.ts'
import type { Corrections, Preview } from '../../tables/read/read.ts'
import type { Source } from '../../tables/read/source.ts'
import { fitOf } from '../calibration/calibrate.ts'
import { checkFacts, competitionOf, type MarketFacts } from '../calibration/facts.ts'
import type { Observation } from '../calibration/observations.ts'
import { readObservations } from '../calibration/read-table.ts'
import { fitTables, misfitSentence } from '../calibration/report.ts'
import type { Deal } from '../merger/deal.ts'
import { dealName } from '../merger/name.ts'
import { compareAcross } from '../merger/simulate.ts'
import { checkDesign, type Design } from '../sweep/design.ts'
import { assuming, checkNames, pointsOf, spreadsOf, type Values } from './assumptions.ts'
import { pointAt } from './points.ts'
import {
  intervalOf,
  isReviewed,
  type LeftOut,
  type Review,
  type Reviewed,
  type ReviewPoint,
} from './report/review.ts'
import { type Attempt, attemptAll, type Candidate } from './systems.ts'

export interface ReviewRequest {
  name: string
  observations: Observation[]
  facts: MarketFacts
  deal: Deal
  units?: Units
  settings?: Settings
  design?: Design
  /** The database in which to save the study, if any. */
  history?: string
}

export interface ReviewProgress {
  /** The system at hand. */
  label: string
  done: number
  size: number
}

export interface ReviewOutcome {
  review: Review
  /** Null if the study is in no history. */
  id: number | null
  /** Why the study could not be stored. The results hold regardless. */
  failure: string | null
}

function leftOut(
  { demand, competition, label }: Candidate,
  [{ place, cause, remedy }]: readonly Mistake[],
): LeftOut {
  return { demand, competition, label, leftOutBecause: `${place && `In ${place}: `}${cause} ${remedy}` }
}

function planOf({ name, observations, facts, design }: ReviewRequest) {
  checkFacts(facts)
  if (facts.demand) competitionOf(facts)
  const data = { name, observations, facts }
  if (design) checkNames(checkDesign(design), data)
  const points = design ? pointsOf(design) : []
  const spreads = design ? spreadsOf(design, points) : []
  // Where a system lacks a figure that only the design gives, that stands at the middle of its values.
  const middles = spreads.map((spread) => ({ [spread.name]: spread.middle }))
  const fuller = (design ? [...middles, Object.assign({}, ...middles) as Values] : []).map((values) =>
    assuming(data, values, { onlyMissing: true }),
  )
  return { attempts: attemptAll(data, ...fuller), points, spreads }
}

/** One table and one deal under every demand system that the data identify. Bad input throws an InputError. */
export async function reviewMerger(
  request: ReviewRequest,
  { signal, onProgress }: JobContext<ReviewProgress> = {},
): Promise<ReviewOutcome> {
  const { name, deal, design, settings = {}, units, history } = request
  const { attempts, points, spreads } = planOf(request)
  const fitted = attempts.flatMap((attempt) => ('calibrated' in attempt ? attempt : []))
  if (fitted.length === 0) throw new InputError(obstaclesIn(attempts))

  let done = 0
  const size = fitted.length * (1 + points.length + 2 * spreads.length)
  const advance = ({ label }: Candidate) => onProgress?.({ label, done: done++, size })
  const reviewed = new Map<Candidate, Reviewed>()
  const observations = new Map<Candidate, Assessment>()
  const runs: SolvedRun[] = []
  for (const { candidate, calibrated } of fitted) {
    advance(candidate)
    const { demand, competition, label } = candidate
    const fit = fitOf(
      { ...calibrated, model: { ...calibrated.model, name: `${name}, ${label}` } } as typeof calibrated,
      units,
    )
    const { summary, sides } = await compareAcross(
      { model: fit.model, settings: { ...settings, start: fit.point }, deal, history },
      { signal },
    )
    runs.push(...sides)
    observations.set(candidate, fit.assessment)
    const { identification, headline, notes } = fit
    const explanation = `${fit.explanation} ${misfitSentence(fit)}`.trim()
    reviewed.set(candidate, {
      ...{ demand, competition, label },
      priceRise: summary.priceRise ?? null,
      fit: { identification, headline, explanation, notes, tables: fitTables(fit) },
      merger: { before: sides[0].result, after: sides[1].result, ...summary },
      model: fit.model,
    })
  }

  for (const { candidate, data } of fitted) {
    const [system, observed] = [reviewed.get(candidate), observations.get(candidate)]
    if (!system || !observed || !design) continue
    const solveAll = async (all: Values[]) => {
      const solved: ReviewPoint[] = []
      for (const values of all) {
        advance(candidate)
        const point = await pointAt(candidate, { data, observed, deal, settings }, values, signal)
        if (signal?.aborted) break
        solved.push(point)
      }
      return solved
    }
    const ends = await solveAll(
      spreads.flatMap((spread) => [spread.low, spread.high].map((value) => ({ [spread.name]: value }))),
    )
    const riseAt = (i: number) => (ends.at(i)?.verdict === 'equilibrium' ? ends[i].priceRise : null)
    system.sensitivity = spreads.map(({ name: varied, low, high }, i) => ({
      name: varied,
      low,
      high,
      atLow: riseAt(2 * i),
      atHigh: riseAt(2 * i + 1),
    }))
    system.points = await solveAll(points)
    system.interval = intervalOf(system.points, design.kind === 'sweep')
  }

  const systems = attempts.map(
    (attempt) => reviewed.get(attempt.candidate) ?? leftOut(attempt.candidate, obstaclesIn([attempt])),
  )
  const review: Review = {
    name,
    systems,
    ...(design && { design }),
    ...(signal?.aborted && { wasStopped: true }),
  }
  return { review, ...store(request, review, runs) }
}

/** What stands in the way of the first system, which is the one that most tables are made for. */
function obstaclesIn(attempts: Attempt[]): readonly Mistake[] {
  const all = attempts.map((attempt) => ('mistakes' in attempt ? attempt.mistakes : []))
  return all.find((mistakes) => mistakes[0]?.path[1] !== 'price') ?? all[0]
}

/** Each system's two runs are the study's points, so its summary need not repeat their results. */
function store(
  { history, name, observations, facts, deal }: ReviewRequest,
  review: Review,
  runs: SolvedRun[],
): Omit<ReviewOutcome, 'review'> {
  if (history === undefined) return { id: null, failure: null }
  const systems = review.systems.map((system) =>
    isReviewed(system)
      ? { ...system, model: undefined, merger: { ...system.merger, before: undefined, after: undefined } }
      : system,
  )
  const title = dealName(review.systems.filter(isReviewed)[0].merger.ownership.name, deal)
  const points = runs.map((run, number) => ({
    number,
    name: number % 2 === 0 ? run.model.name : `${runs[number - 1].model.name}: ${title}`,
    parameters: {},
    run,
    failure: null,
  }))
  const study = {
    kind: 'review',
    name: `${name}: ${title}`,
    modelName: name,
    definition: { observations, facts, deal },
    summary: { ...review, systems },
    stop: review.wasStopped ? 'cancelled' : 'completed',
  } as const
  try {
    return { id: saveStudy(history, study, points), failure: null }
  } catch (error) {
    return {
      id: null,
      failure: `The review was not saved. ${error instanceof Error ? error.message : String(error)}`,
    }
  }
}

export function openReview({ history, id }: RunAddress): Review {
  return readHistory(history, (database) => {
    const { kind, summary } = selectStudy(database, id)
    const runs = [...selectPoints(database, id)].flatMap((point) => (point.runId !== null ? [point] : []))
    const stored = summary as Review | null
    if (kind !== 'review' || !stored || runs.length !== 2 * stored.systems.filter(isReviewed).length)
      refuse([], `Study ${id} does not hold a whole review.`, 'Review the merger again.')
    const systems = stored.systems.map((system) => {
      if (!isReviewed(system)) return system
      const [before, after] = runs.splice(0, 2)
      const { model } = selectRun(database, before.runId)
      return { ...system, model, merger: { ...system.merger, before: before.result, after: after.result } }
    })
    return { ...stored, systems }
  })
}

/** As far as a table and the facts so far allow: its products, and which systems they identify. Nothing is solved. */
export function prepareReview(request: { source: Source; corrections: Corrections; facts: MarketFacts }): {
  preview: Preview
  units: Units
  observations: Observation[] | null
  identified: string[]
  /** What stands in the way of the first system. */
  mistakes: readonly Mistake[]
} {
  const { value, units, ...preview } = readObservations(request.source, request.corrections, 'price')
  const attempts = value ? attemptAll({ name: 'Market', observations: value, facts: request.facts }) : []
  const identified = attempts.flatMap((attempt) => ('calibrated' in attempt ? attempt.candidate.label : []))
  const mistakes = value ? obstaclesIn(identified.length > 0 ? attempts.slice(0, 1) : attempts) : []
  return { preview, units, observations: value, identified, mistakes }
}
