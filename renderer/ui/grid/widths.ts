import { useMemoize } from '@vueuse/core'
import type { GridColumn } from './grid.ts'

/** The least width of each kind of column, its share of the room that is left, and the most that its text may claim. */
const WIDTHS = { name: [56, 1.5, 260], number: [40, 1, 220], formula: [92, 2, 300] }
const PADDING = 17
const SWATCH = 16
const MENU = 13

const pen = new OffscreenCanvas(0, 0).getContext('2d')

const widthOf = useMemoize((text: string, font: string): number => {
  if (!pen) return 8 * text.length
  pen.font = font
  return pen.measureText(text).width + 1
})

/** As a CSS grid track, wide enough to cut neither the title nor any of these texts. */
export function columnWidth(
  { kind, title, parameter }: GridColumn,
  texts: string[],
  hasSwatch: boolean,
): string {
  const [least, share, most] = WIDTHS[kind]
  const font = kind === 'formula' ? '12.5px monospace' : "13px 'Inter Variable'"
  // In a table all digits are as wide as the widest.
  const widest = Math.max(0, ...[...new Set(texts)].map((text) => widthOf(text.replace(/[\d-]/g, '4'), font)))
  const content = widest + (hasSwatch ? SWATCH : 0) + (kind === 'formula' ? 10 : 0)
  const heading = widthOf(title, "500 12px 'Inter Variable'") + (parameter ? MENU : 0)
  return `minmax(${Math.ceil(Math.max(least, Math.min(most, PADDING + Math.max(content, heading))))}px, ${share}fr)`
}
