import { InputError, type Mistake } from '../../input/mistake.ts'
import { sumOf } from '../../maths/vector.ts'
import { namesOutsideGood } from '../../tables/read/row-names.ts'
import { calibrationOf } from '../calibration/calibrate.ts'
import type { DemandName, MarketFacts } from '../calibration/facts.ts'
import type { Competition, Observation } from '../calibration/observations.ts'

/** `plain-logit` sets the nests aside, and is there only beside a logit that uses them. */
export interface SystemName {
  demand: DemandName | 'plain-logit'
  competition: Competition
}

/** A system with the data as it is to read them. */
export interface Candidate extends SystemName {
  label: string
  /** What this system assumes, whatever the facts say. */
  imposed: MarketFacts
}

export type Calibrated = ReturnType<typeof calibrationOf>

export interface Data {
  name: string
  observations: Observation[]
  facts: MarketFacts
}

const candidate = (label: string, demand: DemandName, competition: Competition): Candidate => ({
  label,
  demand,
  competition,
  imposed: { demand, competition },
})

const CANDIDATES = [
  candidate('Logit', 'logit', 'price'),
  candidate('CES', 'ces', 'price'),
  candidate('PCAIDS', 'pcaids', 'price'),
  candidate('Linear', 'linear', 'price'),
  candidate('Cournot, linear', 'linear', 'quantity'),
  candidate('Cournot, isoelastic', 'isoelastic', 'quantity'),
]

/** Cournot competition has no outside good, so shares that leave room for one are scaled to fill the market. */
function amongListed(all: Observation[]): Observation[] {
  const rows = all.filter(({ name }) => !namesOutsideGood(name))
  const [shares, revenues] = (['share', 'revenueShare'] as const).map((key) =>
    Math.min(
      1,
      sumOf(rows, (row) => row[key] ?? 0),
    ),
  )
  return rows.map((row) => ({
    ...row,
    share: row.share && row.share / shares,
    revenueShare: row.revenueShare && row.revenueShare / revenues,
  }))
}

/** Throws an InputError if the data do not identify the system. A review's shares are of quantity under every one. */
export function calibrateUnder(
  { competition, imposed }: Candidate,
  { name, observations, facts }: Data,
): Calibrated {
  const rows = observations.map((row) => ({ ...row, isShareOfQuantity: true }))
  return calibrationOf(name, competition === 'quantity' ? amongListed(rows) : rows, { ...facts, ...imposed })
}

export type Attempt = { candidate: Candidate } & (
  { calibrated: Calibrated; data: Data } | { mistakes: readonly Mistake[] }
)

/** On the first of the data that identify the system. */
function attempt(chosen: Candidate, [data, ...fuller]: Data[]): Attempt {
  try {
    return { candidate: chosen, calibrated: calibrateUnder(chosen, data), data }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return fuller.length > 0 ? attempt(chosen, fuller) : { candidate: chosen, mistakes: error.mistakes }
  }
}

const withoutNests = (nested: Candidate): Candidate => ({
  ...nested,
  imposed: { ...nested.imposed, nesting: 0 },
})

/** With the nests where the data fix the nesting, and otherwise without. */
function attemptsAt(chosen: Candidate, data: Data[]): Attempt[] {
  const first = attempt(chosen, data)
  if ('mistakes' in first) {
    const plain =
      first.mistakes[0].path[1] === 'nesting' &&
      data[0].facts.nesting === undefined &&
      attempt(withoutNests(chosen), data)
    if (!plain || 'mistakes' in plain) return [first]
    plain.calibrated.notes.push(
      `The nests are not used. ${first.mistakes[0].cause} ${first.mistakes[0].remedy}`,
    )
    return [plain]
  }
  const isNested = 'nesting' in first.calibrated && first.calibrated.nesting > 0
  if (!isNested || chosen.demand === 'linear') return [first]
  const nested = {
    ...first,
    candidate: { ...chosen, label: chosen.demand === 'ces' ? 'Nested CES' : 'Nested logit' },
  }
  const isAlone = chosen.demand === 'ces' || data[0].facts.demand !== undefined
  return isAlone ? [nested] : [nested, attempt({ ...withoutNests(chosen), demand: 'plain-logit' }, data)]
}

/** Every system, or those that the facts choose, each calibrated or with the reason why it cannot be. */
export function attemptAll(...data: Data[]): Attempt[] {
  const { demand, competition } = data[0].facts
  return CANDIDATES.filter(
    (each) =>
      each.demand === (demand ?? each.demand) && each.competition === (competition ?? each.competition),
  ).flatMap((each) => attemptsAt(each, data))
}
