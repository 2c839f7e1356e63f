import type { Chart } from 'chart.js'
import { formatNumber } from '../../src/report/numbers.ts'
import { ORDER, type Dataset } from './datasets.ts'
import type { Ink } from './ink.ts'
import type { Axis, HeatMap, Plot } from '../../src/report/plot.ts'

/** Five stops of viridis (van der Walt and Smith), which reads in grey and to colour-blind eyes. */
const STOPS = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
]

/** The room that the colour scale takes beside the chart, and the key to hatching above it. */
export const SCALE_ROOM = { right: 84, top: 20 }

const SCALE_BANDS = 64

/** The colour at a share of the way up the scale. */
export function shade(share: number): string {
  const place = share * (STOPS.length - 1)
  const below = Math.min(Math.floor(place), STOPS.length - 2)
  const mixed = STOPS[below].map((from, k) =>
    Math.round(from + (place - below) * (STOPS[below + 1][k] - from)),
  )
  return `rgb(${mixed.join(', ')})`
}

/** Where the cell of each value begins and ends, in rising order. */
export function spansOf(values: number[], { scale }: Pick<Axis, 'scale'>): Map<number, [number, number]> {
  const [forth, back] = scale === 'logarithmic' ? [Math.log, Math.exp] : [Number, Number]
  const distinct = [...new Set(values)].sort((a, b) => a - b)
  const at = distinct.map((value) => forth(value))
  const last = at.length - 1
  const stepBefore = (i: number) => (last === 0 ? 1 : at[Math.max(i, 1)] - at[Math.max(i, 1) - 1])
  return new Map(
    distinct.map((value, i) => [
      value,
      [back(at[i] - stepBefore(i) / 2), back(at[i] + stepBefore(Math.min(i + 1, last)) / 2)],
    ]),
  )
}

const hasValue = (value: number | null): value is number => Number.isFinite(value)

/** Without any value, the least is above the most. */
function rangeOf({ cells }: HeatMap): { least: number; most: number } {
  const values = cells.map(({ value }) => value).filter(hasValue)
  return {
    least: values.reduce((a, b) => Math.min(a, b), Infinity),
    most: values.reduce((a, b) => Math.max(a, b), -Infinity),
  }
}

function hatching(ink: Ink): CanvasPattern | string {
  const tile = new OffscreenCanvas(6, 6)
  const pen = tile.getContext('2d')
  if (!pen) return ink.grid
  pen.fillStyle = ink.paper
  pen.fillRect(0, 0, 6, 6)
  pen.strokeStyle = ink.muted
  pen.stroke(new Path2D('M0 6L6 0M-1 1L1 -1M5 7L7 5'))
  return pen.createPattern(tile, 'repeat') ?? ink.grid
}

const spansAlong = ({ cells }: HeatMap, plot: Plot, side: 'x' | 'y') =>
  spansOf(
    cells.map((cell) => cell[side]),
    plot[side],
  )

/** The axes that the cells fill, and an unseen point in each, for the pointer. `drawCells` paints them, as elements would be slow. */
export function heatLayer(heat: HeatMap, plot: Plot, ink: Ink): { dataset: Dataset; x: Axis; y: Axis } {
  const [x, y] = (['x', 'y'] as const).map((side) => {
    const edges = [...spansAlong(heat, plot, side).values()].flat()
    return { min: edges.at(0), max: edges.at(-1), ...plot[side] }
  })
  const dataset: Dataset = {
    type: 'line',
    isHeat: true,
    label: heat.title,
    data: heat.cells.map((cell) => ({ x: cell.x, y: cell.y })),
    showLine: false,
    pointRadius: 0,
    pointHoverRadius: 4,
    backgroundColor: ink.paper,
    borderColor: ink.text,
    order: ORDER.heat,
  }
  return { dataset, x, y }
}

export function drawCells({ ctx, scales }: Chart, heat: HeatMap, plot: Plot, ink: Ink): void {
  const { least, most } = rangeOf(heat)
  const hatched = hatching(ink)
  const [across, down] = (['x', 'y'] as const).map((side) => {
    const spans = [...spansAlong(heat, plot, side)]
    return new Map(
      spans.map(([value, edges]) => [value, edges.map((edge) => scales[side].getPixelForValue(edge))]),
    )
  })
  for (const { x, y, value } of heat.cells) {
    const [[left, right], [bottom, top]] = [across.get(x) ?? [0, 0], down.get(y) ?? [0, 0]]
    ctx.fillStyle = hasValue(value) ? shade(most > least ? (value - least) / (most - least) : 0.5) : hatched
    // Half a pixel more leaves no seam between cells.
    ctx.fillRect(left, top - 0.5, right - left + 0.5, bottom - top + 0.5)
  }
}

export const missingLabel = ({ missing = 'No value' }: HeatMap) => missing

export function drawColourScale({ ctx, chartArea }: Chart, heat: HeatMap, ink: Ink): void {
  const { top, bottom, left, right, height } = chartArea
  const { least, most } = rangeOf(heat)
  ctx.textBaseline = 'middle'
  if (!heat.cells.every(({ value }) => hasValue(value))) {
    ctx.fillStyle = hatching(ink)
    ctx.fillRect(left, top - 17, 12, 12)
    ctx.fillStyle = ink.muted
    ctx.fillText(missingLabel(heat), left + 17, top - 10)
  }
  if (least > most) return
  for (let band = 0; band < SCALE_BANDS; band++) {
    ctx.fillStyle = shade(most > least ? band / (SCALE_BANDS - 1) : 0.5)
    // Each band reaches the top and the next covers it, so that no seam shows.
    ctx.fillRect(right + 10, top, 10, height * (1 - band / SCALE_BANDS))
  }
  ctx.fillStyle = ink.muted
  for (const share of most > least ? [0, 0.5, 1] : [0.5]) {
    ctx.fillText(formatNumber(least + share * (most - least)), right + 24, bottom - share * height, 44)
  }
  ctx.translate(right + SCALE_ROOM.right - 8, top + height / 2)
  ctx.rotate(Math.PI / 2)
  ctx.textAlign = 'center'
  ctx.fillText(heat.title, 0, 0, height)
}
