/** A list of equilibria, in words and tables. */
import type { Doubt, Obstacle, Tie, Beyond } from '../../games/catalogue.ts'
import { presentationOf } from '../../games/kinds.ts'
import type { Assessment, Result } from '../../games/result.ts'
import { formatBriefly } from '../../report/numbers.ts'
import { tableOf, type Column, type Table } from '../../report/tables.ts'
import type { Sentence } from '../../verdict/sentence.ts'

const MOST_TIES = 3
/** With more variables than this, they are rows of the table of points, not columns. */
const MOST_COLUMNS = 12

/** How a list was made, and so how far it can be trusted to miss nothing. */
export interface Coverage {
  /** It is proved that there is no other equilibrium. */
  complete: boolean
  stopped: boolean
  /** Why the search was not exhaustive. Null if it was. */
  beyond: Beyond | null
  /** What defeated an exhaustive search. */
  doubts: Doubt[]
  /** The seeded starts that were tried. */
  starts: number
  /** `equilibrium` is a place in the list, from 0. */
  ties: (Tie & { equilibrium: number })[]
}

export interface Summary extends Coverage, Sentence {
  seconds: number
}

export interface EquilibriumList extends Summary {
  /** The highest welfare first. */
  equilibria: Result[]
}

const OBSTACLES: Record<Obstacle, string> = {
  continuum: 'There appears to be a continuum of equilibria, of which the list shows examples',
  division:
    'The same outputs can be divided among the markets in more than one way, of which the list shows one',
  tangency: 'At a tangency, one equilibrium cannot be told from two close together, or from a near miss',
  tie: 'At a tie, rounding hides whether a firm gains by moving',
  unproven: 'A candidate could be neither verified nor refuted',
  unbounded: 'Equilibria with very large outputs could not be ruled out. A max for each firm may settle it',
  vanishing: 'Equilibria with almost no output could not be ruled out. Demand may be too inelastic for any',
  intricate: 'The bounds on the formulas stayed too wide to rule out more',
}

const LIMITS: Record<Beyond, string> = {
  firms: 'With more than eight firms',
  plants: 'Where an owner has several plants',
  markets: 'With several markets',
  constraints: 'With shared constraints',
  weights: 'Where owners weigh more than their own profit',
  inequality: 'For an inequality',
  prices: 'With this demand and these costs',
}

const SHARING =
  'Other splits of a binding limit are often equilibria too; the search aims for those with one shadow price for all.'

export function listSentence(coverage: Coverage, count: number): Sentence {
  const { complete, stopped, beyond, doubts, starts, ties } = coverage
  const [one, many] = beyond === 'inequality' ? ['solution', 'solutions'] : ['equilibrium', 'equilibria']
  const counted = count === 0 ? `No ${one}` : `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`
  const tied = ties.slice(0, MOST_TIES).map(describeTie)
  if (ties.length > MOST_TIES) tied.push(`There are ${ties.length - MOST_TIES} more ties.`)
  if (complete) {
    const proof =
      count === 0
        ? 'The search is complete: at every choice of outputs, some firm gains by moving.'
        : 'The list is complete: every other choice is ruled out.'
    return { headline: counted, explanation: [proof, ...tied].join(' ') }
  }
  const reasons = [
    ...(stopped ? ['The search was stopped.'] : []),
    ...(beyond
      ? [
          `${LIMITS[beyond]} the search is not exhaustive: it tried ${starts} start${starts === 1 ? '' : 's'}.`,
        ]
      : []),
    ...(beyond === 'constraints' ? [SHARING] : []),
    ...doubts.map((doubt) => `${OBSTACLES[doubt.obstacle]}${describeTotals(doubt)}.`),
  ]
  return {
    headline: `${counted} found; ${count === 0 ? 'one' : 'others'} may exist`,
    explanation: [...reasons, ...tied].join(' '),
  }
}

function describeTotals({ obstacle, from, to }: Doubt): string {
  if (to === null || obstacle === 'vanishing') return ''
  const [lo, hi] = [formatBriefly(from), formatBriefly(to)]
  return lo === hi ? ` (total output ${lo})` : ` (total output from ${lo} to ${hi})`
}

function describeTie({ equilibrium, who, output, other }: Coverage['ties'][0]): string {
  const outputs = `${formatBriefly(output)} and ${formatBriefly(other)}`
  return `Equilibrium ${equilibrium + 1} rests on a tie: ${who} is indifferent between ${outputs}.`
}

/** The comparison, for a market, and then the points themselves. */
export function listTables(results: Assessment[]): Table[] {
  if (results.length === 0) return []
  const presentation = presentationOf(results[0])
  const number: Column<Assessment> = ['No.', 'text', (result) => String(results.indexOf(result) + 1)]
  const summary = presentation.summaryColumns?.(results[0])
  const names = presentation.variables(results[0]).map(({ name }) => name)
  const title = summary ? presentation.words.choices : 'Solutions'
  const points =
    names.length <= MOST_COLUMNS
      ? tableOf('points', title, results, [
          number,
          ...names.map((name, i): Column<Assessment> => [name, 'number', ({ point }) => point[i]]),
        ])
      : tableOf<number>(
          'points',
          title,
          [...names.keys()],
          [
            [presentation.words.row, 'text', (i) => names[i]],
            ...results.map(({ point }, k): Column<number> => [`No. ${k + 1}`, 'number', (i) => point[i]]),
          ],
        )
  return summary ? [tableOf('equilibria', 'Equilibria', results, [number, ...summary]), points] : [points]
}
