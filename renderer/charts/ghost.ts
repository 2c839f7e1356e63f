import { NOBODY } from '../../src/report/palette.ts'
import type { Axis, Plot, Series } from '../../src/report/plot.ts'

const LABEL = 'Last kept run'
/** An outcome this near the end of a held axis lets it go. */
const ROOM = 0.97

const isShading = ({ shape, lower }: Series) => shape === 'region' || shape === 'area' || lower !== undefined

/** Where the bars ended, for the categories that are still there. */
function barTops(plot: Plot, earlier: Plot): Series[] {
  const bars = earlier.series.filter(({ shape }) => shape === 'bars')
  if (bars.length === 0 || (bars.length > 1 && earlier.bars !== 'stacked')) return []
  const tops = new Map<number, number>()
  for (const { x, y } of bars.flatMap(({ points }) => points)) {
    const at = plot.x.categories?.indexOf(earlier.x.categories?.[x] ?? '') ?? -1
    if (at >= 0 && y !== null) tops.set(at, (tops.get(at) ?? 0) + y)
  }
  return [{ label: LABEL, shape: 'diamond', points: [...tops].map(([x, y]) => ({ x, y })) }]
}

/** The plot over a faint copy of an earlier one, on whose axes it stays while its outcome fits them. */
export function withGhost(plot: Plot, earlier: Plot): Plot {
  if (plot.heat) return plot
  const outcomes = plot.series.filter(({ shape }) => shape === 'dot').flatMap(({ points }) => points)

  function held(side: 'x' | 'y'): Axis {
    const [own, { min, max }] = [plot[side], earlier[side]]
    if (own.categories || own.max === undefined || max === undefined) return own
    const fits = outcomes.every((point) => (point[side] ?? 0) <= ROOM * max)
    const least = min === undefined || own.min === undefined ? own.min : Math.min(min, own.min)
    return { ...own, min: least, max: fits && outcomes.length > 0 ? max : Math.max(max, own.max) }
  }

  const lines = earlier.series.filter((series) => series.shape !== 'bars' && !isShading(series))
  const ghosts = [
    ...lines.map((series) => ({ ...series, label: `${series.label}, last kept run` })),
    ...barTops(plot, earlier),
  ]
  const key: Series[] = ghosts.length > 0 ? [{ label: LABEL, points: [] }] : []
  return {
    ...plot,
    x: held('x'),
    y: held('y'),
    series: [
      ...plot.series,
      ...[...ghosts.map((ghost) => ({ ...ghost, unlisted: true })), ...key].map((ghost) => ({
        ...ghost,
        colour: NOBODY,
        isGhost: true,
      })),
    ],
  }
}
