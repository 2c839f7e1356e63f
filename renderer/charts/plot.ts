import type { Curve } from '../../src/jobs/curves.ts'

export interface Series extends Curve {
  /** Left out, the series takes the colour of text. */
  colour?: string
  shape?: 'line' | 'dashed' | 'dot' | 'ring'
}

export interface Axis {
  title: string
  scale?: 'logarithmic' | 'whole'
  min?: number
  max?: number
}

/** A chart as plain data. The screen, the PNG and the CSV are all made from it. */
export interface Plot {
  title: string
  x: Axis
  y: Axis
  series: Series[]
  /** A vertical line at this x. */
  rule?: number
}

/** The plot's data, a row a point. */
export function tableOf({ title, x, y, series }: Plot) {
  return {
    title,
    columns: [
      { title: 'Series', kind: 'text' as const },
      { title: x.title, kind: 'number' as const },
      { title: y.title, kind: 'number' as const },
    ],
    rows: series.flatMap(({ label, points }) => points.map((point) => [label, point.x, point.y])),
  }
}
