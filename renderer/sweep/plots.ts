import { labelOf } from '../../src/model/words.ts'
import { MOST_DRAWN, splitLargest } from '../../src/report/largest.ts'
import { formatBriefly } from '../../src/report/numbers.ts'
import { colourOf, NOBODY } from '../../src/report/palette.ts'
import type { Axis } from '../../src/report/plot.ts'
import { histogramOf, isLevel, quantile, sortedNumbers } from '../../src/report/statistics.ts'
import { countsCopies, valuesOf, type Range } from '../../src/studies/sweep/design.ts'
import { isVerified, type OutcomeColumn, type SweepFigures } from '../../src/studies/sweep/report/data.ts'
import { measureInWords, MEASURES, REST, titleInWords } from '../../src/studies/sweep/report/measures.ts'
import { verifiedValues } from '../../src/studies/sweep/report/tables.ts'
import { isSound, pictureOf, UNVERIFIED, type Picture, type Place } from './lines.ts'

const MOST_SLICES = 6

function axisOf({ name, logarithmic }: Pick<Range, 'name' | 'logarithmic'>): Axis {
  return {
    title: labelOf(name),
    scale: logarithmic ? 'logarithmic' : countsCopies(name) ? 'whole' : undefined,
  }
}

function reader({ points }: SweepFigures, { values }: OutcomeColumn) {
  const byNumber = new Map(points.map((point, i) => [point.number, { point, y: values[i] }]))
  return (number: number): Omit<Place, 'x'> => byNumber.get(number) ?? { y: null }
}

/** The place of an outcome among those of its measure, which for a firm is its row. */
const colourAmong = ({ outcomes }: SweepFigures, outcome: OutcomeColumn) =>
  outcome.of === REST
    ? NOBODY
    : colourOf(outcomes.filter(({ measure }) => measure === outcome.measure).indexOf(outcome))

/** Spans the range, however few of its points are solved. */
const spanning = (range: Range): Axis => ({
  ...axisOf(range),
  ...(range.count > 1 && { min: Math.min(range.from, range.to), max: Math.max(range.from, range.to) }),
})

/** Those that grow largest, a firm by its output. Where figures can be added up, the rest follow as one. */
function largestAndRest(figures: SweepFigures, outcomes: OutcomeColumn[]): OutcomeColumn[] {
  const rows = outcomes.filter(({ of }) => of !== REST)
  if (rows.length <= MOST_DRAWN) return outcomes
  const { measure } = rows[0]
  const outputs = new Map(figures.outcomes.filter((it) => it.measure === 'Output').map((it) => [it.of, it]))
  const isOfFirms = rows.every(({ of }) => outputs.has(of))
  const peak = (row: OutcomeColumn) =>
    ((isOfFirms ? outputs.get(row.of) : undefined) ?? row).values.reduce<number>(
      (most, y) => Math.max(most, Math.abs(y ?? 0)),
      0,
    )
  const { largest } = splitLargest(rows, peak)
  if (!MEASURES[measure].adds) return largest
  const rest = outcomes.filter((outcome) => !largest.includes(outcome))
  const values = figures.points.map((_, i) => {
    const known = rest.flatMap((outcome) => outcome.values[i] ?? [])
    return known.length > 0 ? known.reduce((sum, y) => sum + y) : null
  })
  return [...largest, { measure, of: REST, values }]
}

/** Along one parameter: a line for each outcome. */
export function linesPicture(figures: SweepFigures, range: Range, outcomes: OutcomeColumn[]): Picture {
  const drawn = largestAndRest(figures, outcomes)
  const lines = drawn.map((outcome) => {
    const read = reader(figures, outcome)
    const places = valuesOf(range).map((x, number) => ({ x, ...read(number) }))
    return {
      label: outcome.of || measureInWords(outcome.measure),
      colour: colourAmong(figures, outcome),
      places,
    }
  })
  const what = outcomes.length === 1 ? titleInWords(outcomes[0]) : measureInWords(outcomes[0].measure)
  const isPart = drawn.length < outcomes.length && !MEASURES[outcomes[0].measure].adds
  return pictureOf(spanning(range), isPart ? `${what}, ${MOST_DRAWN} largest` : what, lines)
}

/** A grid of two parameters, as a line along one of them for each value of the other. */
function slicesOf(figures: SweepFigures, ranges: Range[], along: number, outcome: OutcomeColumn) {
  const read = reader(figures, outcome)
  const numberAt = (i: number, k: number) => (along === 0 ? i * ranges[1].count + k : k * ranges[1].count + i)
  const xs = valuesOf(ranges[along])
  return valuesOf(ranges[1 - along]).map((held, k) => ({
    held,
    places: xs.map((x, i): Place => ({ x, ...read(numberAt(i, k)) })),
  }))
}

export function slicesPicture(
  figures: SweepFigures,
  ranges: Range[],
  along: number,
  outcome: OutcomeColumn,
): Picture {
  const slices = slicesOf(figures, ranges, along, outcome)
  const count = Math.min(MOST_SLICES, slices.length)
  const lines = Array.from({ length: count }, (_, i) => {
    const { held, places } = slices[Math.round((i * (slices.length - 1)) / Math.max(1, count - 1))]
    return {
      label: `${labelOf(ranges[1 - along].name)} = ${formatBriefly(held)}`,
      colour: colourOf(i),
      places,
    }
  })
  const what = titleInWords(outcome)
  return pictureOf(spanning(ranges[along]), what, lines)
}

export function heatPicture(
  figures: SweepFigures,
  ranges: Range[],
  along: number,
  outcome: OutcomeColumn,
): Picture {
  const places = slicesOf(figures, ranges, along, outcome).flatMap(({ held, places }) =>
    places.map((place) => ({ ...place, held })),
  )
  const sorted = sortedNumbers(verifiedValues(figures.points, outcome))
  const level = isLevel(sorted) ? sorted[0] : undefined
  const lacking = places.filter((place) => !isSound(place))
  const reasons = new Set(
    lacking.map(({ point }) => (!point ? 'Not yet solved' : isVerified(point) ? 'No value' : UNVERIFIED)),
  )
  const [x, y] = [axisOf(ranges[along]), axisOf(ranges[1 - along])]
  const heat = {
    title: titleInWords(outcome),
    cells: places.map((it) => ({ x: it.x, y: it.held, value: isSound(it) ? (level ?? it.y) : null })),
    missing: [...reasons].map((reason, i) => (i === 0 ? reason : reason.toLowerCase())).join(', or '),
  }
  return {
    plot: { title: `${heat.title} by ${x.title} and ${y.title}`, x, y, series: [], heat },
    pointAt: (_, index) => places[index].point,
  }
}

export function histogramPicture(figures: SweepFigures, outcome: OutcomeColumn): Picture {
  const sorted = sortedNumbers(verifiedValues(figures.points, outcome))
  const points = histogramOf(sorted).map(({ centre, count }) => ({ x: centre, y: count }))
  const marks = Object.entries({ '5%': 0.05, Median: 0.5, '95%': 0.95 }).flatMap(([label, probability]) => {
    const x = quantile(sorted, probability)
    return x === null || points.length === 1 ? [] : [{ x, label }]
  })
  return {
    plot: {
      title: `Distribution of ${titleInWords(outcome)}`,
      x: { title: titleInWords(outcome) },
      y: { title: 'Verified draws', scale: 'whole' },
      series: [{ label: 'Draws', shape: 'bars', colour: colourAmong(figures, outcome), points }],
      bars: 'touching',
      marks,
    },
  }
}

/** Each draw's outcome against one of its parameters. */
export function scatterPicture(figures: SweepFigures, along: number, outcome: OutcomeColumn): Picture {
  const places = figures.points.map((point, i) => ({ x: point.values[along], y: outcome.values[i], point }))
  const [x, what] = [axisOf(figures.design.varied[along]), titleInWords(outcome)]
  const line = { label: 'Draws', shape: 'dot' as const, colour: colourAmong(figures, outcome), places }
  return pictureOf(x, what, [line])
}
