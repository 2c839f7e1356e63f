import type { Merger } from '../../src/report/merger.ts'
import type { Plot } from '../charts/plot.ts'

const MOST_BARS = 12
/** Neither is a firm's colour. */
const SIDES = [
  { side: 'before', label: 'Before', colour: '#b4bac6' },
  { side: 'after', label: 'After', colour: '#4a6fa5' },
] as const

/** In a crowded market, the plants in the deal and then the largest. */
export function firmsPlot(merger: Merger, figure: 'output' | 'profit'): Plot {
  const { before, ownership } = merger
  const isOutside = (row: number) => Number(ownership.plants[row].side === 'outsider')
  const rows = [...before.firms.keys()]
    .sort((a, b) => isOutside(a) - isOutside(b) || before.firms[b].output - before.firms[a].output)
    .slice(0, MOST_BARS)
    .sort((a, b) => a - b)
  const title = figure === 'output' ? 'Output' : 'Profit'
  return {
    title: `${title} before and after`,
    x: {
      title: rows.length < before.firms.length ? `${rows.length} of ${before.firms.length} firms` : 'Firm',
      categories: rows.map((row) => before.firms[row].name),
    },
    y: { title },
    series: SIDES.map(({ side, label, colour }) => ({
      label:
        merger[side].verdict === 'equilibrium' ? label : `${label} (${merger[side].headline.toLowerCase()})`,
      colour,
      shape: 'bars',
      points: rows.map((row, x) => ({ x, y: merger[side].firms[row][figure] })),
    })),
  }
}
