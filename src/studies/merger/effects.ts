import type { Ownership, Side, Transfer } from '../../games/game.ts'
import { concentrationOf, sellersOf } from '../../games/kinds.ts'
import { type Assessment, taxRevenueOf } from '../../games/result.ts'
import { sumOf, finiteOrNull } from '../../maths/vector.ts'

export interface Concentration {
  market: string
  before: number | null
  /** With the new owners and the old outputs, as merger guidelines compute it. */
  atOldShares: number | null
  after: number | null
}

export interface BeforeAndAfter {
  before: number | null
  after: number | null
}

export interface Effects {
  hhi: Concentration[]
  /** Of the same plants on both sides, so that a sale does not pass for a loss. */
  profits: Partial<Record<Side, BeforeAndAfter>>
  changes: { consumerSurplus: number | null; welfare: number | null }
}

export function effectsOf(
  ownership: Ownership,
  { plants }: Transfer,
  before: Assessment,
  after: Assessment,
): Effects {
  const later = concentrationOf(after)
  const hhi = concentrationOf(before).map(({ name, sizes, whole, hhi: old }, m): Concentration => {
    const sales = new Map<string, number>()
    sizes.forEach((sold, r) => sales.set(plants[r].after, (sales.get(plants[r].after) ?? 0) + sold))
    const atOldShares = finiteOrNull(sumOf([...sales.values()], (sold) => ((100 * sold) / whole) ** 2))
    return { market: name, before: old, atOldShares, after: later[m].hhi }
  })

  const profits: Effects['profits'] = {}
  for (const side of new Set(plants.map((plant) => plant.side))) {
    const profitIn = (result: Assessment) =>
      finiteOrNull(
        sumOf(sellersOf(result), ({ profit }, r) => (plants[r].side === side ? (profit ?? NaN) : 0)),
      )
    profits[side] = { before: profitIn(before), after: profitIn(after) }
  }

  // First moves may shift demand itself.
  const shifted = before.firstMoves ? (after.consumerSurplus ?? NaN) - (before.consumerSurplus ?? NaN) : NaN
  const consumers = Number.isNaN(shifted) ? ownership.surplusChange(before, after) : shifted
  const others = (side: Assessment) => (side.producerSurplus ?? NaN) + (taxRevenueOf(side) ?? NaN)
  const welfare = consumers + others(after) - others(before)
  return {
    hhi,
    profits,
    changes: { consumerSurplus: finiteOrNull(consumers), welfare: finiteOrNull(welfare) },
  }
}
