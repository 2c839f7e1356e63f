import { colourOfRows, PALETTE_SIZE } from './palette.ts'
import type { Point } from './samples.ts'

export interface Curve {
  label: string
  points: Point[]
}

/** `row` is null for all but the largest firms together. */
export interface RowCurve extends Curve {
  row: number | null
}

type Marker = 'dot' | 'ring' | 'cross' | 'diamond' | 'triangle' | 'square'

export interface Series extends Curve {
  /** As #rrggbb. Left out, the series takes the colour of text. */
  colour?: string
  /** Steps hold each y until the next x. An area is a line filled down to zero, and a region the inside of its points. */
  shape?: 'line' | 'dashed' | 'steps' | 'area' | 'region' | 'bars' | Marker
  /** Makes the series a band, shaded between these points and its own. */
  lower?: Point[]
  /** Marks each point of a line. */
  dotted?: boolean
  /** Leaves the series out of the legend. */
  unlisted?: boolean
  /** Of an earlier run, and drawn under the others. */
  isGhost?: boolean
}

export interface Axis {
  title: string
  scale?: 'logarithmic' | 'whole'
  /** The names of the values 0, 1, 2 and so on, which are then the axis's only ticks. */
  categories?: string[]
  min?: number
  max?: number
}

/** A labelled vertical line. */
export interface Mark {
  x: number
  label: string
  colour?: string
}

/** Each cell reaches halfway to its neighbours. One without a value is hatched. */
export interface HeatMap {
  /** What the colours measure. */
  title: string
  cells: { x: number; y: number; value: number | null }[]
  /** What a hatched cell means; by default, "No value". */
  missing?: string
}

/** A chart as plain data. The screen, the figure and the CSV are all made from it. */
export interface Plot {
  title: string
  x: Axis
  y: Axis
  series: Series[]
  /** How series of bars share an x; by default, grouped. Touching bars make a histogram, with x at a bin's centre. */
  bars?: 'grouped' | 'stacked' | 'touching'
  /** A vertical line at this x. */
  rule?: number
  marks?: Mark[]
  /** Drawn under the series. */
  heat?: HeatMap
  /** What a reader must know, in a line under the chart. */
  note?: string
}

/** A round end for an axis, which small changes leave where it is. */
export function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value))
  return Number(
    (unit * ([1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8].find((end) => end * unit >= value) ?? 10)).toPrecision(2),
  )
}

/** In its row's colour. Once the colours run out they return, dashed. */
export const seriesOfRow = ({ row, ...curve }: RowCurve): Series => ({
  ...curve,
  colour: colourOfRows(row),
  shape: row !== null && Math.floor(row / PALETTE_SIZE) % 2 ? 'dashed' : 'line',
})

const columnOf = ({ title, categories }: Axis) => ({
  title,
  kind: categories ? ('text' as const) : ('number' as const),
})

const valueOn = ({ categories }: Axis, value: number | null) =>
  categories && value !== null ? categories[value] : value

/** The plot's data, a row a point. */
export function plotTable({ title, x, y, series, marks = [], heat }: Plot) {
  if (heat) {
    return {
      title,
      columns: [x, y, heat].map(columnOf),
      rows: heat.cells.map((cell) => [valueOn(x, cell.x), valueOn(y, cell.y), cell.value]),
    }
  }
  const curves = series.flatMap(({ label, points, lower }): Curve[] =>
    lower
      ? [
          { label: `${label}, lower edge`, points: lower },
          { label: `${label}, upper edge`, points },
        ]
      : [{ label, points }],
  )
  return {
    title,
    columns: [{ title: 'Series', kind: 'text' as const }, columnOf(x), columnOf(y)],
    rows: [
      ...curves.flatMap(({ label, points }) =>
        points.map((point) => [label, valueOn(x, point.x), valueOn(y, point.y)]),
      ),
      ...marks.map((mark) => [mark.label, valueOn(x, mark.x), null]),
    ],
  }
}
