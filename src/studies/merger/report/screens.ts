import { formatShare } from '../../../report/numbers.ts'
import { type Table, tableOf } from '../../../report/tables.ts'
import type { MergerSummary } from './merger.ts'

export const THRESHOLDS_NOTE =
  'The thresholds are given as information, and depend on how the market is drawn. US: an HHI above 1,800 or a merged share above 30%, ' +
  'with a change above 100 (Merger Guidelines, 2023, Guideline 1). EU: an HHI from 1,000 to 2,000 with a change of 250 or more, or above ' +
  '2,000 with 150 or more (Horizontal Merger Guidelines, 2004/C 31/03, paragraphs 19 and 20).'

/** Studies saved by the first release have neither table. */
export function screenTables({ screens, thresholds = [] }: MergerSummary): Table[] {
  const side = (isAbove: boolean) => (isAbove ? 'Above' : 'Below')
  const pressure =
    screens &&
    tableOf('screens', 'Pressure on prices', screens, [
      ['Product', 'text', ({ product }) => product],
      ['Diversion to partner', 'share', ({ diversion }) => diversion],
      ['UPP', 'number', ({ upp }) => upp],
      ['GUPPI', 'share', ({ guppi }) => guppi],
      ['Compensating cost cut', 'share', ({ cmcr }) => cmcr],
    ])
  const guidelines = tableOf('thresholds', 'Thresholds of the guidelines', thresholds, [
    ['Market', 'text', ({ market }) => market],
    ['Merged share', 'share', ({ mergedShare }) => mergedShare],
    ['US threshold', 'text', ({ aboveUs }) => side(aboveUs)],
    ['EU threshold', 'text', ({ aboveEu }) => side(aboveEu)],
  ])
  return [...(pressure ? [pressure] : []), ...(thresholds.length > 0 ? [guidelines] : [])]
}

export const signedShare = (value: number | null) => `${value && value > 0 ? '+' : ''}${formatShare(value)}`
