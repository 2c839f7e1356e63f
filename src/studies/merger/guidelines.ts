import type { Transfer } from '../../games/game.ts'
import { concentrationOf } from '../../games/kinds.ts'
import type { Assessment } from '../../games/result.ts'
import { sumOf } from '../../maths/vector.ts'
import type { Concentration } from './effects.ts'

/** Where a deal stands against the thresholds of two authorities, at the old shares. It is information, and no verdict. */
export interface Thresholds {
  market: string
  hhi: number
  change: number
  mergedShare: number
  /** Merger Guidelines of the US Department of Justice and Federal Trade Commission (2023), Guideline 1. */
  aboveUs: boolean
  /** Horizontal Merger Guidelines of the European Commission (2004/C 31/03), paragraphs 19 and 20. */
  aboveEu: boolean
}

/** A figure that meets a threshold exactly must not pass it by rounding. */
const rounded = (figure: number) => Number(figure.toFixed(6))

export function thresholdsOf(
  concentrations: Concentration[],
  { plants }: Transfer,
  result: Assessment,
): Thresholds[] {
  const markets = concentrationOf(result)
  return concentrations.flatMap(({ market, before, atOldShares }, m) => {
    if (before === null || atOldShares === null) return []
    const { sizes, whole } = markets[m]
    const mergedShare = sumOf(sizes, (size, r) => (plants[r].side === 'insider' ? size : 0)) / whole
    const [hhi, change] = [atOldShares, atOldShares - before].map(rounded)
    const aboveUs = change > 100 && (hhi > 1800 || rounded(100 * mergedShare) > 30)
    const aboveEu = hhi >= 1000 && change >= (hhi > 2000 ? 150 : 250)
    return { market, hhi, change, mergedShare, aboveUs, aboveEu }
  })
}
