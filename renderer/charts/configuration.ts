import {
  BarController,
  BarElement,
  Chart,
  Filler,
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
  type Scale,
  type TooltipItem,
} from 'chart.js'
import { formatNumber } from '../../src/report/numbers.ts'
import type { Point } from '../../src/report/samples.ts'
import { datasetsOf, type Dataset } from './datasets.ts'
import { heatLayer, missingLabel, SCALE_ROOM } from './heat.ts'
import { FONT_SIZE, INKS, type Ink } from './ink.ts'
import type { Axis, Plot } from '../../src/report/plot.ts'
import { decadesAround, powerLabel, tickLabel, wrapped } from './ticks.ts'

export { decorations } from './decorations.ts'
export { INKS } from './ink.ts'

Chart.register(LineController, LineElement, PointElement, BarController, BarElement, Filler)
Chart.register(LinearScale, LogarithmicScale, Legend, Title, Tooltip)
Object.assign(Chart.defaults.font, { family: INKS.light.font, size: FONT_SIZE })

/** A bare chart has no legend, and a thumbnail no words at all. A figure stands alone, so it carries its title. */
export type Format = 'thumbnail' | 'bare' | 'card' | 'figure'

const MOST_NAMED = 30
/** So few names share a line of so many characters, and wrap. More are slanted. */
const MOST_WRAPPED = 6
const LINE_CHARACTERS = 66
const MOST_IN_LEGEND: Record<Format, number> = { thumbnail: 0, bare: 0, card: 16, figure: 40 }

/** An axis with both bounds keeps them; any other grows to whole decades. */
function useDecades(scale: Scale, { min, max }: Axis): void {
  const decades = decadesAround(scale.min, scale.max)
  const bounded = min !== undefined && max !== undefined
  if (!bounded) Object.assign(scale, { min: decades.at(0), max: decades.at(-1) })
  scale.ticks = decades
    .filter((value) => value >= scale.min && value <= scale.max)
    .map((value) => ({ value }))
}

function axis(described: Axis, ink: Ink, format: Format) {
  const { title, scale, categories, min, max } = described
  const thumbnail = format === 'thumbnail'
  const logarithmic = scale === 'logarithmic'
  const named = (names: string[], value: number) =>
    names.length > MOST_WRAPPED ? names[value] : wrapped(names[value], LINE_CHARACTERS / names.length)
  const labelOf = (value: number) =>
    categories ? named(categories, value) : (logarithmic ? powerLabel : tickLabel)(value)
  return {
    type: logarithmic ? ('logarithmic' as const) : ('linear' as const),
    min: categories ? -0.5 : min,
    max: categories ? categories.length - 0.5 : max,
    offset: false,
    reverse: false,
    afterBuildTicks(built: Scale) {
      if (categories) built.ticks = categories.map((_, value) => ({ value }))
      else if (logarithmic) useDecades(built, described)
    },
    title: {
      display: !thumbnail && title !== '',
      text: title,
      color: ink.muted,
      font: { family: ink.font },
      padding: 2,
    },
    border: { color: ink.grid },
    grid: { color: ink.grid, tickLength: thumbnail ? 2 : 5, offset: false, drawOnChartArea: !categories },
    ticks: {
      color: ink.muted,
      font: { family: ink.font, size: thumbnail ? 10 : FONT_SIZE },
      maxRotation: categories ? 60 : 0,
      autoSkip: !categories || categories.length > MOST_NAMED,
      maxTicksLimit: categories?.length ?? (thumbnail ? 4 : 8),
      includeBounds: false,
      precision: scale === 'whole' ? 0 : undefined,
      callback: (value: number | string) => labelOf(Number(value)),
    },
  }
}

function reading({ title, scale, categories }: Axis, value: number): string {
  return categories?.[value] ?? `${title}: ${scale === 'whole' ? String(value) : formatNumber(value)}`
}

function tooltipLines({ x, y, heat }: Plot, { dataset, dataIndex, raw }: TooltipItem<'line'>) {
  if (heat && (dataset as Dataset).isHeat) {
    const cell = heat.cells[dataIndex]
    return {
      title: [reading(x, cell.x), reading(y, cell.y)],
      label: cell.value === null ? missingLabel(heat) : `${heat.title}: ${formatNumber(cell.value, 6)}`,
    }
  }
  const point = raw as Point
  const { label = '' } = dataset
  // A cross that stands on the axis marks a place, and has no value.
  const isPlace = dataset.pointStyle === 'crossRot' && point.y === y.min
  return { title: reading(x, point.x), label: isPlace ? label : `${label}: ${formatNumber(point.y, 6)}` }
}

const isTitled = ({ title }: Plot, format: Format) => format === 'figure' && title !== ''

function paddingOf(plot: Plot, format: Format) {
  const edge = format === 'figure' ? 8 : 0
  const { top, right } = plot.heat ? SCALE_ROOM : { top: format === 'thumbnail' ? 0 : 8, right: 4 }
  // In a figure, the room above the chart comes after the title.
  return { top: edge + (isTitled(plot, format) ? 0 : top), right: edge + right, bottom: edge, left: edge }
}

export function configuration(plot: Plot, ink: Ink, format: Format): ChartConfiguration<'line', Point[]> {
  const interactive = format === 'bare' || format === 'card'
  const heat = plot.heat && heatLayer(plot.heat, plot, ink)
  const datasets: Dataset[] = [...datasetsOf(plot, ink), ...(heat ? [heat.dataset] : [])]
  const isListed = ({ series }: Dataset) => series !== undefined && !plot.series[series].unlisted
  const listed = datasets.filter(isListed).length
  const hasBars = plot.series.some(({ shape }) => shape === 'bars')
  // Dashes need a long key, which would stretch a marker.
  const hasOnlyLines =
    !heat && plot.series.every(({ shape = 'line' }) => shape === 'line' || shape === 'dashed')
  const hasLongKeys = hasOnlyLines && plot.series.some(({ shape }) => shape === 'dashed')
  const { x, y } = heat ?? plot
  return {
    type: 'line',
    // Each dataset names its own type, which Chart.js allows and its typings cannot infer.
    data: { datasets: datasets as ChartDataset<'line', Point[]>[] },
    options: {
      animation: false,
      responsive: format !== 'figure',
      maintainAspectRatio: false,
      layout: { padding: paddingOf(plot, format) },
      interaction: { mode: 'nearest', intersect: hasBars },
      events: interactive ? ['mousemove', 'mouseout', 'click'] : [],
      scales: {
        x: {
          ...axis(x, ink, format),
          offset: hasBars && !x.categories,
          stacked: plot.bars === 'stacked' || plot.bars === 'touching',
        },
        y: { ...axis(y, ink, format), stacked: plot.bars === 'stacked', beginAtZero: hasBars },
      },
      plugins: {
        title: {
          display: isTitled(plot, format),
          text: plot.title,
          color: ink.text,
          font: { family: ink.font, size: 14 },
          padding: { top: 10, bottom: heat ? 10 + SCALE_ROOM.top : 10 },
        },
        legend: {
          display: listed > (heat ? 0 : 1) && listed <= MOST_IN_LEGEND[format],
          position: 'bottom',
          labels: {
            color: ink.muted,
            font: { family: ink.font },
            usePointStyle: true,
            pointStyleWidth: hasLongKeys ? 23 : undefined,
            boxWidth: 8,
            boxHeight: 8,
            padding: 9,
            filter: ({ datasetIndex = 0 }) => isListed(datasets[datasetIndex]),
            sort: (a, b) => (a.datasetIndex ?? 0) - (b.datasetIndex ?? 0),
          },
        },
        tooltip: {
          displayColors: false,
          // The corners of a shaded region are no readings.
          filter: ({ dataset }) => dataset.fill !== 'shape',
          callbacks: {
            title: (items) => items.slice(0, 1).flatMap((item) => tooltipLines(plot, item).title),
            label: (item) => tooltipLines(plot, item).label,
          },
        },
      },
    },
  }
}
