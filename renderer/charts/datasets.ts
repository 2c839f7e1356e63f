import type { ChartDataset, PointStyle } from 'chart.js'
import type { Point } from '../../src/report/samples.ts'
import { translucent, type Ink } from './ink.ts'
import type { Plot, Series } from '../../src/report/plot.ts'

/** `series` is the place in the plot of the series drawn. A heat map, and the lower edge of a band, have none. */
export type Dataset = ChartDataset<'line' | 'bar', Point[]> & { series?: number; isHeat?: boolean }

const MARKERS: Partial<Record<NonNullable<Series['shape']>, { pointStyle: PointStyle; radius: number }>> = {
  dot: { pointStyle: 'circle', radius: 3.5 },
  ring: { pointStyle: 'circle', radius: 7 },
  cross: { pointStyle: 'crossRot', radius: 5.5 },
  diamond: { pointStyle: 'rectRot', radius: 4.5 },
  triangle: { pointStyle: 'triangle', radius: 4.5 },
  square: { pointStyle: 'rect', radius: 4.5 },
}

/** Lower orders are drawn on top. */
export const ORDER = { marker: 0, line: 1, ghost: 2, bars: 3, shading: 4, heat: 5 }

/** A logarithmic axis has no place for zero. */
function drawable(points: Point[], { y: axis }: Plot): Point[] {
  const fits = (y: number | null) =>
    y !== null && Number.isFinite(y) && (axis.scale !== 'logarithmic' || y > 0)
  return points.map(({ x, y }) => ({ x, y: fits(y) ? y : null }))
}

function bars(data: Point[], colour: string, plot: Plot, ink: Ink): Dataset {
  const touching = plot.bars === 'touching'
  return {
    type: 'bar',
    data,
    backgroundColor: touching ? translucent(colour, 0.75) : colour,
    borderColor: ink.paper,
    borderWidth: 0.5,
    pointStyle: 'rect',
    order: ORDER.bars,
    ...(touching
      ? { barThickness: 'flex', barPercentage: 1, categoryPercentage: 1 }
      : { maxBarThickness: 72, barPercentage: 0.95, categoryPercentage: 0.75 }),
  }
}

/** A point without neighbours, such as the payoff of shutting down, is part of no line and needs a dot. */
function lonePoints(data: Point[]): Point[] {
  const distinct = data.filter(({ x, y }, k) => k === 0 || x !== data[k - 1].x || y !== data[k - 1].y)
  const isDrawn = (k: number) => k in distinct && distinct[k].y !== null
  return distinct.filter((_, k) => isDrawn(k) && !isDrawn(k - 1) && !isDrawn(k + 1))
}

const region = (data: Point[], colour: string): Dataset => ({
  type: 'line',
  data,
  backgroundColor: translucent(colour, 0.5),
  borderWidth: 0,
  fill: 'shape',
  pointStyle: 'rect',
  pointRadius: 0,
  pointHoverRadius: 0,
  clip: 0,
  order: ORDER.shading,
})

function line(data: Point[], colour: string, shape: Series['shape'] = 'line'): ChartDataset<'line', Point[]> {
  const marker = MARKERS[shape] ?? (data.length === 1 ? MARKERS.dot : undefined)
  const area = shape === 'area'
  // A fill would close the gaps of a dashed key in the legend.
  const hollow = shape === 'ring' || (shape === 'dashed' && !marker)
  return {
    type: 'line',
    data,
    borderColor: colour,
    backgroundColor: hollow ? 'transparent' : area ? translucent(colour, 0.3) : colour,
    borderWidth: marker ? 2 : 1.75,
    borderDash: shape === 'dashed' ? [5, 4] : [],
    borderJoinStyle: 'round',
    stepped: shape === 'steps',
    fill: area && 'origin',
    showLine: !marker,
    pointStyle: marker?.pointStyle ?? (area ? 'rect' : 'line'),
    pointRadius: marker?.radius ?? 0,
    pointHoverRadius: Math.max(4, marker?.radius ?? 0),
    clip: marker ? false : 2,
    order: marker ? ORDER.marker : area ? ORDER.shading : ORDER.line,
  }
}

export function datasetsOf(plot: Plot, ink: Ink): Dataset[] {
  return plot.series.flatMap(
    ({ label, points, lower, shape, dotted, isGhost, colour = ink.text }, series): Dataset[] => {
      const data = drawable(points, plot)
      if (shape === 'bars') return [{ ...bars(data, colour, plot, ink), label, series }]
      if (shape === 'region') return [{ ...region(data, colour), label, series }]
      const under = isGhost && data.length > 0 && { order: ORDER.ghost }
      const dots = dotted && { pointStyle: 'circle' as const, pointRadius: 2.5, clip: false as const }
      if (!lower) {
        const drawn = line(data, colour, shape)
        const lone = drawn.showLine && !dotted ? lonePoints(data) : []
        return [
          { ...drawn, ...dots, ...under, label, series, stack: `own ${series}` },
          ...(lone.length > 0
            ? [{ ...line(lone, colour, 'dot'), ...under, label, stack: `lone ${series}` }]
            : []),
        ]
      }
      const edge = {
        ...line(data, colour, shape),
        label,
        backgroundColor: translucent(colour, 0.22),
        borderWidth: 0,
        pointStyle: 'rect' as const,
        order: ORDER.shading,
      }
      return [
        { ...edge, data: drawable(lower, plot), stack: `below ${series}` },
        { ...edge, fill: '-1', series, stack: `own ${series}` },
      ]
    },
  )
}
