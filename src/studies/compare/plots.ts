import { MOST_DRAWN, splitLargest } from '../../report/largest.ts'
import { SURPLUS_COLOURS } from '../../report/palette.ts'
import type { Plot } from '../../report/plot.ts'
import type { Figure, Measure } from './measures.ts'

interface Drawn {
  label: string
  colour: string
}

const PARTS = {
  'Consumer surplus': SURPLUS_COLOURS.consumers,
  Profit: SURPLUS_COLOURS.firms,
  'Tax revenue': SURPLUS_COLOURS.government,
}

/** A group of bars a name, with a bar a run. */
function barsOf(runs: Drawn[], { title, heading, figures }: Omit<Measure, 'id'>, axis: string): Plot[] {
  const values = figures.map((list) => new Map(list))
  const names = [...new Set(values.flatMap((ofRun) => [...ofRun.keys()]))]
  const { largest, rest } = splitLargest(names, (name) =>
    Math.max(...values.map((ofRun) => ofRun.get(name) ?? 0)),
  )
  if (names.length === 0) return []
  const isOne = names.length === 1
  return [
    {
      title,
      x: isOne
        ? { title: '', categories: runs.map(({ label }) => label) }
        : { title: heading, categories: largest },
      y: { title: axis },
      bars: isOne ? 'stacked' : 'grouped',
      series: runs.map((run, r) => ({
        ...run,
        shape: 'bars',
        unlisted: isOne,
        points: largest.map((name, x) => ({ x: isOne ? r : x, y: values[r].get(name) ?? null })),
      })),
      note: rest.length > 0 ? `The ${MOST_DRAWN} largest are drawn.` : undefined,
    },
  ]
}

function surplusPlot(runs: Drawn[], { figures }: Measure): Plot[] {
  const values = figures.map((list) => new Map(list))
  const parts = Object.entries(PARTS).map(([label, colour]) => ({
    ...{ label, colour, shape: 'bars' as const },
    points: values.map((ofRun, x) => ({ x, y: ofRun.get(label) ?? null })),
  }))
  const series = parts.filter(({ points }) => points.some(({ y }) => y !== null))
  if (series.length === 0) return []
  const lacksSome = parts[0].points.some(({ y }) => y === null)
  return [
    {
      title: 'Split of surplus',
      x: { title: '', categories: runs.map(({ label }) => label) },
      y: { title: 'Surplus' },
      bars: 'stacked',
      series,
      note: lacksSome ? 'A consumer surplus that is infinite or undefined is not drawn.' : undefined,
    },
  ]
}

/** Prices, surplus and outputs. */
export function comparisonPlots(runs: Drawn[], outcomes: Measure, rows: Measure[]): Plot[] {
  const ofRows = (id: string, axis: string) =>
    rows
      .filter((measure) => measure.id === id)
      .flatMap((measure) => barsOf(runs, { ...measure, title: `${axis}s` }, axis))
  const prices = outcomes.figures.map((list) =>
    list.flatMap(([name, value]): Figure[] =>
      /^Price($| in )/.test(name) ? [[name.replace('Price in ', ''), value]] : [],
    ),
  )
  return [
    ...barsOf(runs, { title: 'Price', heading: 'Market', figures: prices }, 'Price'),
    ...ofRows('prices', 'Price'),
    ...surplusPlot(runs, outcomes),
    ...ofRows('outputs', 'Output'),
  ]
}
