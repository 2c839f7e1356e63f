import type { Chart, Plugin } from 'chart.js'
import { drawCells, drawColourScale } from './heat.ts'
import { FONT_SIZE, type Ink } from './ink.ts'
import type { Mark, Plot } from '../../src/report/plot.ts'

const LINE_HEIGHT = 14

/** A label that would run into an earlier one drops a line. */
function drawMarks({ ctx, scales, chartArea }: Chart, marks: Mark[], ink: Ink): void {
  const lineEnds: number[] = []
  ctx.textBaseline = 'top'
  for (const { x, label, colour = ink.muted } of [...marks].sort((a, b) => a.x - b.x)) {
    const at = scales.x.getPixelForValue(x)
    if (!(at >= chartArea.left - 1 && at <= chartArea.right + 1)) continue
    ctx.strokeStyle = colour
    ctx.setLineDash([3, 3])
    ctx.beginPath()
    ctx.moveTo(at, chartArea.top)
    ctx.lineTo(at, chartArea.bottom)
    ctx.stroke()
    const { width } = ctx.measureText(label)
    const left = at + 4 + width > chartArea.right ? at - 4 - width : at + 4
    const free = lineEnds.findIndex((end) => end < left)
    const line = free < 0 ? lineEnds.length : free
    lineEnds[line] = left + width + 4
    const top = chartArea.top + 2 + line * LINE_HEIGHT
    ctx.fillStyle = ink.paper
    ctx.fillRect(left - 1, top - 1, width + 2, LINE_HEIGHT)
    ctx.fillStyle = colour
    ctx.fillText(label, left, top)
  }
}

/** Paints the paper under the chart, which a PNG needs, and a heat map's cells; then the plot's rule, marks and colour scale over it. */
export function decorations(current: () => { plot: Plot; ink: Ink }): Plugin<'line'> {
  return {
    id: 'decorations',
    beforeDraw({ ctx, width, height }) {
      ctx.fillStyle = current().ink.paper
      ctx.fillRect(0, 0, width + 1, height + 1)
    },
    beforeDatasetsDraw(chart) {
      const { plot, ink } = current()
      if (plot.heat) drawCells(chart, plot.heat, plot, ink)
    },
    afterDatasetsDraw(chart) {
      const { ctx, scales, chartArea } = chart
      const { plot, ink } = current()
      ctx.save()
      Object.assign(ctx, { font: `${FONT_SIZE}px ${ink.font}`, textAlign: 'left', lineWidth: 1 })
      if (plot.rule !== undefined) {
        ctx.fillStyle = ink.muted
        ctx.fillRect(scales.x.getPixelForValue(plot.rule) - 0.5, chartArea.top, 1, chartArea.height)
      }
      drawMarks(chart, plot.marks ?? [], ink)
      if (plot.heat) drawColourScale(chart, plot.heat, ink)
      ctx.restore()
    },
  }
}
