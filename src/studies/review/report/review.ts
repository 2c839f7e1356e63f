import type { Model } from '../../../games/kinds.ts'
import { formatBriefly, formatShare } from '../../../report/numbers.ts'
import { quantile, sortedNumbers } from '../../../report/statistics.ts'
import { type Table, tableOf } from '../../../report/tables.ts'
import type { Verdict } from '../../../verdict/finding.ts'
import type { Identification } from '../../calibration/observations.ts'
import { isVerified, type Merger } from '../../merger/report/merger.ts'
import { signedShare } from '../../merger/report/screens.ts'
import type { Design } from '../../sweep/design.ts'
import type { SystemName } from '../systems.ts'

export interface ReviewPoint {
  parameters: Record<string, number>
  priceRise: number | null
  /** The worse of the verdicts before and after. Null where these values give no model, and `failure` says why. */
  verdict: Verdict | null
  failure?: string
}

/** The price rise with one assumption at its low and at its high value, and all else as given. */
export interface Sensitivity extends Record<'atLow' | 'atHigh', number | null> {
  name: string
  low: number
  high: number
}

export interface Reviewed extends SystemName {
  label: string
  priceRise: number | null
  fit: Identification & { tables: Table[] }
  merger: Merger
  model: Model
  points?: ReviewPoint[]
  interval?: { low: number; high: number } | null
  sensitivity?: Sensitivity[]
}

export interface LeftOut extends SystemName {
  label: string
  leftOutBecause: string
}

export interface Review {
  name: string
  systems: (Reviewed | LeftOut)[]
  design?: Design
  wasStopped?: boolean
}

export const isReviewed = (system: Reviewed | LeftOut): system is Reviewed => 'merger' in system

/** Of the verified points: all of a grid, or the middle 90% of draws. */
export function intervalOf(points: ReviewPoint[], isGrid: boolean): Reviewed['interval'] {
  const rises = sortedNumbers(
    points.map(({ verdict, priceRise }) => (verdict === 'equilibrium' ? priceRise : null)),
  )
  const [low, high] = (isGrid ? [0, 1] : [0.05, 0.95]).map((probability) => quantile(rises, probability))
  return low === null || high === null ? null : { low, high }
}

/** Only two verified equilibria give a finding. */
export const riseOf = ({ merger, priceRise }: Reviewed) => (isVerified(merger) ? priceRise : null)

const ASSUMPTIONS: Partial<Record<string, string>> = {
  elasticity: 'Elasticity',
  outsideShare: 'Outside share',
  nesting: 'Nesting',
  saving: 'Saving',
}

export const assumptionWords = (name: string) =>
  ASSUMPTIONS[name] ?? name.replace(/^margin\[(.*)\]$/s, 'Margin of $1')

function rangeOf({ name, low, high }: Sensitivity): string {
  const format =
    name === 'elasticity' || name === 'nesting' ? (value: number) => formatBriefly(value, 3) : formatShare
  return `${format(low)} to ${format(high)}`
}

export const swingOf = ({ atLow, atHigh }: Sensitivity) =>
  atLow === null || atHigh === null ? null : Math.abs(atHigh - atLow)

/** The assumptions, those that move the price rise most on average over the systems first. */
export function rankedAssumptions({ systems }: Review): Sensitivity[] {
  const all = systems.filter(isReviewed).map(({ sensitivity = [] }) => sensitivity)
  const weightOf = (i: number) => all.reduce((sum, each) => sum + (swingOf(each[i]) ?? 0), 0)
  return [...all[0].entries()].sort(([a], [b]) => weightOf(b) - weightOf(a)).map(([, each]) => each)
}

export function findingSentence(review: Review): string {
  const found = review.systems.filter(isReviewed).flatMap((system) => {
    const rise = riseOf(system)
    return rise === null ? [] : { ...system, rise }
  })
  if (found.length === 0) return 'No demand system gave a verified equilibrium on both sides of the deal.'
  found.sort((a, b) => a.rise - b.rise)
  const [least, most] = [found[0], found[found.length - 1]]
  const [verb, format] = least.rise >= 0 ? ['rise by', formatShare] : ['change by', signedShare]
  const range =
    found.length > 1
      ? `${format(least.rise)} (${least.label}) to ${format(most.rise)} (${most.label}), depending on demand`
      : `${format(least.rise)} (${least.label})`
  const ends = found.flatMap(({ interval }) => (interval ? [interval.low, interval.high] : []))
  const ranked = rankedAssumptions(review)
  return [
    `The merging owners' prices ${verb} ${range}.`,
    ends.length > 0 &&
      `Over the assumptions that vary, the change runs from ${signedShare(Math.min(...ends))} to ${signedShare(Math.max(...ends))}.`,
    ranked.length > 1 &&
      `Of those, the ${assumptionWords(ranked[0].name).replace(/^./, (first) => first.toLowerCase())} matters most.`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** All that a reader of the figures must know. What holds for several systems is said once. */
export function reviewNotes({ systems, wasStopped }: Review): string[] {
  const holders = new Map<string, string[]>()
  const note = (text: string, label: string) => holders.set(text, [...(holders.get(text) ?? []), label])
  for (const system of systems) {
    if (!isReviewed(system)) {
      note(`Left out. ${system.leftOutBecause}`, system.label)
      continue
    }
    const { fit, merger, points = [], label } = system
    const sides = Object.entries({ Before: merger.before, After: merger.after }).filter(
      ([, { verdict }]) => verdict !== 'equilibrium',
    )
    for (const [side, { headline, explanation }] of sides)
      note(`${side} the deal: ${headline}. ${explanation}`, label)
    for (const text of [...fit.notes, ...merger.notes]) note(text, label)
    const missed = points.filter(({ verdict }) => verdict !== 'equilibrium')
    const reason = missed.find(({ failure }) => failure)?.failure ?? ''
    if (missed.length > 0)
      note(
        `The interval leaves out ${missed.length} of ${points.length} points, which have no verified equilibrium. ${reason}`.trim(),
        label,
      )
  }
  const reviewed = systems.filter(isReviewed).length
  return [
    ...(wasStopped ? ['The review was stopped, so the figures cover only what was solved by then.'] : []),
    ...[...holders].map(([text, labels]) =>
      labels.length === reviewed && !text.startsWith('Left out') ? text : `${labels.join('; ')}: ${text}`,
    ),
  ]
}

export function reviewTables(review: Review): Table[] {
  const systems = review.systems.filter(isReviewed)
  const [low, high] =
    review.design?.kind === 'sweep' ? ['Least', 'Most'] : ['5th percentile', '95th percentile']
  const isVaried = review.design !== undefined
  const ifVerified =
    (figure: (merger: Merger) => number | null) =>
    ({ merger }: Reviewed) =>
      isVerified(merger) ? figure(merger) : null
  const verdictOf = ({ merger }: Reviewed) => {
    const open = [merger.before, merger.after].find(({ verdict }) => verdict !== 'equilibrium')
    return open?.headline ?? 'Verified'
  }
  const overview = tableOf('systems', 'By demand system', systems, [
    ['Demand', 'text', ({ label }) => label],
    ['Rise in price', 'share', riseOf],
    isVaried && [low, 'share', ({ interval }) => interval?.low ?? null],
    isVaried && [high, 'share', ({ interval }) => interval?.high ?? null],
    ['Gain of consumers', 'number', ifVerified(({ changes }) => changes.consumerSurplus)],
    ['Compensating saving', 'share', ({ merger }) => merger.compensatingSaving],
    ['Equilibria', 'text', verdictOf],
  ])
  if (!isVaried) return [overview]
  const sensitivity = tableOf(
    'assumptions',
    'Swing in the price rise, by assumption',
    rankedAssumptions(review),
    [
      ['Assumption', 'text', ({ name }) => assumptionWords(name)],
      ['Range', 'text', rangeOf],
      ...systems.map(
        ({ label, sensitivity: all = [] }): [string, 'share', (row: Sensitivity) => number | null] => [
          label,
          'share',
          ({ name }) => all.filter((each) => each.name === name).map(swingOf)[0] ?? null,
        ],
      ),
    ],
  )
  return [overview, sensitivity]
}

/** A row for each point of each system. */
export function pointsTable({ systems, design }: Review): Table {
  const rows = systems
    .filter(isReviewed)
    .flatMap(({ label, points = [] }) => points.map((point) => ({ label, ...point })))
  return tableOf('points', 'Points', rows, [
    ['Demand', 'text', ({ label }) => label],
    ...(design?.varied ?? []).map(({ name }): [string, 'brief', (row: ReviewPoint) => number] => [
      assumptionWords(name),
      'brief',
      ({ parameters }) => parameters[name],
    ]),
    ['Rise in price', 'share', ({ priceRise }) => priceRise],
    ['Verdict', 'text', ({ verdict, failure }) => verdict ?? failure ?? ''],
  ])
}
