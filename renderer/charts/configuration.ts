import {
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
  type Plugin,
  type Scale,
} from 'chart.js'
import { formatNumber } from '../../src/report/numbers.ts'
import type { Axis, Plot, Series } from './plot.ts'
import { decadesAround, powerLabel, tickLabel } from './ticks.ts'

Chart.register(
  LineController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
  Legend,
  Title,
  Tooltip,
)
Chart.defaults.font.family = "'Inter Variable', system-ui, sans-serif"
Chart.defaults.font.size = 11.5

export const INKS = {
  light: { text: '#1b2130', muted: '#5c6577', grid: '#eceef2', paper: '#ffffff' },
  dark: { text: '#e6e9ef', muted: '#9ba4b5', grid: '#2a303a', paper: '#1c2027' },
}

type Ink = typeof INKS.light
type Points = Series['points']

/** A bare chart has no legend, and a thumbnail no words at all. A figure stands alone, so it carries its title. */
export type Format = 'thumbnail' | 'bare' | 'card' | 'figure'

const MOST_IN_LEGEND = 12

function dataset(
  { label, points, colour, shape = 'line' }: Series,
  y: Axis,
  ink: Ink,
): ChartDataset<'line', Points> {
  const marker = shape === 'dot' || shape === 'ring'
  // A logarithmic axis has no place for zero.
  const drawable = (value: number | null) =>
    value !== null && Number.isFinite(value) && (y.scale !== 'logarithmic' || value > 0)
  return {
    label,
    data: points.map((point) => ({ x: point.x, y: drawable(point.y) ? point.y : null })),
    borderColor: colour ?? ink.text,
    backgroundColor: shape === 'ring' ? 'transparent' : (colour ?? ink.text),
    borderWidth: marker ? 2 : 1.75,
    borderDash: shape === 'dashed' ? [5, 4] : [],
    borderJoinStyle: 'round',
    showLine: !marker,
    pointStyle: marker || points.length === 1 ? 'circle' : 'line',
    pointRadius: shape === 'ring' ? 7 : marker || points.length === 1 ? 3.5 : 0,
    pointHoverRadius: shape === 'ring' ? 7 : 4,
    clip: marker ? false : 2,
    order: marker ? 0 : 1,
  }
}

function useDecades(scale: Scale): void {
  const decades = decadesAround(scale.min, scale.max)
  scale.ticks = decades.map((value) => ({ value }))
  scale.min = decades[0]
  scale.max = decades[decades.length - 1]
}

function axis({ title, scale, min, max }: Axis, ink: Ink, format: Format) {
  const thumbnail = format === 'thumbnail'
  const logarithmic = scale === 'logarithmic'
  return {
    type: logarithmic ? ('logarithmic' as const) : ('linear' as const),
    min,
    max,
    afterBuildTicks: logarithmic ? useDecades : undefined,
    title: { display: !thumbnail, text: title, color: ink.muted, padding: 2 },
    border: { color: ink.grid },
    grid: { color: ink.grid, tickLength: thumbnail ? 2 : 5 },
    ticks: {
      color: ink.muted,
      font: thumbnail ? { size: 10 } : {},
      maxRotation: 0,
      maxTicksLimit: thumbnail ? 3 : 8,
      includeBounds: false,
      precision: scale === 'whole' ? 0 : undefined,
      callback: (value: number | string) => (logarithmic ? powerLabel : tickLabel)(Number(value)),
    },
  }
}

/** Paints the paper under the chart, which a PNG needs, and the plot's rule over it. */
export function decorations(current: () => { plot: Plot; ink: Ink }): Plugin<'line'> {
  return {
    id: 'decorations',
    beforeDraw({ ctx, width, height }) {
      ctx.fillStyle = current().ink.paper
      ctx.fillRect(0, 0, width + 1, height + 1)
    },
    afterDatasetsDraw({ ctx, scales, chartArea }) {
      const { plot, ink } = current()
      if (plot.rule === undefined) return
      ctx.fillStyle = ink.muted
      ctx.fillRect(scales.x.getPixelForValue(plot.rule) - 0.5, chartArea.top, 1, chartArea.height)
    },
  }
}

export function configuration(plot: Plot, ink: Ink, format: Format): ChartConfiguration<'line', Points> {
  const { length } = plot.series
  const interactive = format === 'bare' || format === 'card'
  return {
    type: 'line',
    data: { datasets: plot.series.map((series) => dataset(series, plot.y, ink)) },
    options: {
      animation: false,
      responsive: format !== 'figure',
      maintainAspectRatio: false,
      layout: { padding: format === 'figure' ? 16 : { top: interactive ? 8 : 0, right: 4 } },
      interaction: { mode: 'nearest', intersect: false },
      events: interactive ? ['mousemove', 'mouseout', 'click'] : [],
      scales: { x: axis(plot.x, ink, format), y: axis(plot.y, ink, format) },
      plugins: {
        title: { display: format === 'figure', text: plot.title, color: ink.text, font: { size: 14 } },
        legend: {
          display: (format === 'card' || format === 'figure') && length > 1 && length <= MOST_IN_LEGEND,
          position: 'bottom',
          labels: { color: ink.muted, usePointStyle: true, boxWidth: 8, boxHeight: 8, padding: 9 },
        },
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([{ parsed }]) =>
              `${plot.x.title}: ${plot.x.scale === 'whole' ? String(parsed.x) : formatNumber(parsed.x)}`,
            label: ({ dataset: { label = '' }, parsed }) => `${label}: ${formatNumber(parsed.y, 6)}`,
          },
        },
      },
    },
  }
}
