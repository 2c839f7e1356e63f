import { useLocalStorage } from '@vueuse/core'
import type { CsvFormat } from '../../src/tables/csv.ts'
import { DEFAULT_FIGURE, type FigureSize } from './figure.ts'

const remembered = <Choices>(key: string, defaults: Choices) =>
  useLocalStorage(key, defaults, { mergeDefaults: true, writeDefaults: false })

/** The choices of every export, kept between launches. */
export const csvChoices = remembered<Omit<CsvFormat, 'byteOrderMark'>>('csv', {
  separator: ',',
  decimal: '.',
})
export const figureChoices = remembered('figure', { ...DEFAULT_FIGURE, titled: true })

export const csvFormat = (): CsvFormat => ({ ...csvChoices.value, byteOrderMark: true })
export function figureSize(): FigureSize {
  const { width, height, unit, dotsPerInch } = figureChoices.value
  return { width, height, unit, dotsPerInch }
}
