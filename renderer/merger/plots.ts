import { sellersOf } from '../../src/games/kinds.ts'
import { restLabel, splitLargest, totalOf } from '../../src/report/largest.ts'
import type { Merger } from '../../src/studies/merger/report.ts'
import type { Plot } from '../../src/report/plot.ts'

/** Neither is a firm's colour. */
const SIDES = [
  { side: 'before', label: 'Before', colour: '#b4bac6' },
  { side: 'after', label: 'After', colour: '#4a6fa5' },
] as const

/** In a crowded market, the plants in the deal then the largest, and the rest together. */
export function firmsPlot(merger: Merger, figure: 'output' | 'profit'): Plot {
  const { before, ownership } = merger
  const sides = { before: sellersOf(before), after: sellersOf(merger.after) }
  const sellers = sides.before
  const size = (row: number) => (ownership.plants[row].side === 'outsider' ? sellers[row].output : Infinity)
  const { largest, rest } = splitLargest([...sellers.keys()], size)
  const bars = [
    ...largest.map((row) => ({ name: sellers[row].name, rows: [row] })),
    ...(rest.length > 0 ? [{ name: restLabel(rest.length), rows: rest }] : []),
  ]
  const title = figure === 'output' ? 'Output' : 'Profit'
  return {
    title: `${title} before and after`,
    x: { title: 'Firm', categories: bars.map(({ name }) => name) },
    y: { title },
    series: SIDES.map(({ side, label, colour }) => ({
      label:
        merger[side].verdict === 'equilibrium' ? label : `${label} (${merger[side].headline.toLowerCase()})`,
      colour,
      shape: 'bars',
      points: bars.map(({ rows }, x) => ({
        x,
        y: totalOf(rows.map((row) => sides[side][row][figure])),
      })),
    })),
  }
}
