import { labelOf } from '../../../model/words.ts'
import { statisticsOf } from '../../../report/statistics.ts'
import { type Column, type Table, tableOf } from '../../../report/tables.ts'
import { countsCopies, type Design, DISTRIBUTIONS, sizeOf } from '../design.ts'
import { hasSeveral, isVerified, type OutcomeColumn, type SweepFigures, type SweepPoint } from './data.ts'
import { MEASURES, titleInWords, titleOf } from './measures.ts'

const QUANTILE_TITLES = ['Least', '5%', '25%', 'Median', '75%', '95%', 'Greatest']

/** A row a point. `indices` chooses among the points. Unless it is `inWords`, its titles are those that scripts read. */
export function pointsTable(
  { design, points }: SweepFigures,
  outcomes: OutcomeColumn[],
  indices = [...points.keys()],
  inWords = false,
): Table {
  return tableOf<number>('points', design.kind === 'sweep' ? 'Points' : 'Draws', indices, [
    ...design.varied.map(({ name }, k): Column<number> => [
      inWords ? labelOf(name) : name,
      countsCopies(name) ? 'brief' : 'number',
      (i) => points[i].values[k],
    ]),
    ['Verdict', 'text', (i) => points[i].verdict],
    ['Stop', 'text', (i) => points[i].stop],
    ...outcomes.map((outcome): Column<number> => {
      const kind = MEASURES[outcome.measure].kind ?? 'number'
      return [(inWords ? titleInWords : titleOf)(outcome), kind, (i) => outcome.values[i]]
    }),
    points.some(hasSeveral) && ['Uniqueness', 'text', (i) => points[i].uniqueness ?? null],
    indices.some((i) => !isVerified(points[i])) && ['Reason', 'text', (i) => points[i].reason],
  ])
}

export const verifiedValues = (points: SweepPoint[], { values }: OutcomeColumn) =>
  values.filter((_, i) => isVerified(points[i]))

/** A row a statistic, so that each column has the digits of its own outcome. Only verified draws count. */
export function quantilesTable({ points }: SweepFigures, outcomes: OutcomeColumn[]): Table {
  const titles = ['Mean', 'Standard deviation', ...QUANTILE_TITLES]
  return tableOf<number>(
    'quantiles',
    'Quantiles',
    [...titles.keys()],
    [
      ['Statistic', 'text', (row) => titles[row]],
      ...outcomes.map((outcome): Column<number> => {
        const { mean, deviation, quantiles } = statisticsOf(verifiedValues(points, outcome))
        const cells = [mean, deviation, ...quantiles]
        return [
          titleInWords(outcome),
          MEASURES[outcome.measure].kind === 'share' ? 'share' : 'number',
          (row) => cells[row],
        ]
      }),
    ],
  )
}

/** What a short table shows. A study of the method's settings is about iterations first. */
export function mainOutcomes({ design, outcomes }: SweepFigures): OutcomeColumn[] {
  const ofMethod = design.varied.some(({ name }) => name.startsWith('solver.'))
  const first = (name: string, most: number) =>
    outcomes.filter(({ measure }) => measure === name).slice(0, most)
  const prices = first('Price', 4)
  const single = [...(prices.length === 1 ? ['Quantity', 'HHI'] : []), 'Consumer surplus', 'Total profit']
  // Welfare is then the sum of the columns before it.
  const taxes = first('Tax revenue', Infinity).filter(({ values }) => values.some(Boolean))
  return [
    ...first('Iterations', ofMethod ? 1 : 0),
    ...first('First move', 4),
    ...prices,
    ...single.flatMap((name) => first(name, 1)),
    ...taxes,
    ...first('Welfare', 1),
    ...first('Value', 6),
  ]
}

/** What varies and how, in words. */
export function designSentence(design: Design): string {
  const parts = design.varied.map((varied) => {
    if ('count' in varied) {
      const spacing = varied.logarithmic ? ', by equal ratios' : ''
      return `${labelOf(varied.name)} from ${varied.from} to ${varied.to} at ${varied.count} points${spacing}`
    }
    const meanings = DISTRIBUTIONS[varied.distribution]
    const figures = varied.figures.map((figure, i) => `${meanings[i].toLowerCase()} ${figure}`)
    return `${labelOf(varied.name)}, ${varied.distribution} (${figures.join(', ')})`
  })
  return design.kind === 'sweep'
    ? `Varies ${parts.join('; ')}.`
    : `Draws ${parts.join('; ')}. Seed ${design.seed}.`
}

/** How many points can be trusted, in a headline and its explanation. */
export function sweepSentence({ design, points }: SweepFigures): { headline: string; explanation: string } {
  const count = (n: number) => n.toLocaleString('en-US')
  const having = (verdict: SweepPoint['verdict']) =>
    points.filter((point) => point.verdict === verdict).length
  const noun = `${design.kind === 'sweep' ? 'point' : 'draw'}${points.length === 1 ? '' : 's'}`
  const [verified, unsolved] = [having('equilibrium'), sizeOf(design) - points.length]
  const searched = points.filter(({ isBestFound }) => isBestFound).length
  const others = Object.entries({
    'Not an equilibrium': having('not-equilibrium'),
    'No better first move found': searched,
    Unproven: having('unproven') - searched,
    Failed: having('failed'),
    'Not yet solved': unsolved,
  }).flatMap(([words, n]) => (n > 0 ? [`${words}: ${count(n)}.`] : []))
  const several = points.filter(hasSeveral).length
  if (several > 0)
    others.push(
      `At ${count(several)} there are several equilibria, and the figures are those of the one that was met.`,
    )
  if (design.kind === 'monte-carlo' && verified + searched < points.length)
    others.push('The statistics leave out the unverified draws, which may bias them.')
  return {
    headline: `${searched > 0 ? 'An answer' : 'A verified equilibrium'} at ${count(verified + searched)} of ${count(points.length)} ${noun}`,
    explanation: others.join(' '),
  }
}
