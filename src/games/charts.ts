import type { Plot } from '../report/plot.ts'
import type { Charts as QuantityCharts } from './cournot/charts/charts.ts'

/** One chart of a result. */
export interface ChartEntry {
  id: string
  title: string
  /** `lead` stands under the key figures, and the others in the fold of that name. */
  group: 'lead' | 'welfare' | 'replies'
  /** Takes the whole width. */
  wide?: boolean
  /** The markets, firms or products for which it can be drawn, and the one to begin with. */
  choice?: { label: string; names: string[]; first?: number }
  /** Where the stored result is enough. Otherwise the game draws it. */
  plot?(choice: number): Plot
}

/** What a game draws of itself. */
export interface Charts extends Pick<QuantityCharts, 'reactionTo' | 'reactionCurve' | 'profitAt'> {
  /** The small curves beside the editor's formulas. */
  preview?: QuantityCharts['preview']
  /** By the id of their entries. */
  plots: Partial<Record<string, (point: number[], choice: number) => Plot>>
}
