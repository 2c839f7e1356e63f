import { sumOf } from '../../maths/vector.ts'
import type { Industry } from '../../games/cournot/industry.ts'
import type { Outcomes } from '../../games/cournot/outcome/outcomes.ts'
import { hasSymmetricEffects, willingnessBetween } from '../../games/cournot/outcome/surplus.ts'
import { finiteOrNull } from '../../verdict/finding.ts'
import type { Ownership, Side } from './deal.ts'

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

/** Finite even where the surplus itself is not, as under isoelastic demand with an elasticity of 1 or less. */
function consumerSurplusChange({ markets }: Industry, before: Outcomes, after: Outcomes): number {
  const [from, to] = [before, after].map((side) =>
    Float64Array.from(side.markets, ({ quantity }) => quantity),
  )
  if (![from, to].every((totals) => hasSymmetricEffects(markets, totals))) return NaN
  const spending = (side: Outcomes) =>
    sumOf(side.markets, ({ price, quantity }) => quantity && quantity * (price ?? NaN))
  return willingnessBetween(markets, from, to, [...markets.keys()]) - (spending(after) - spending(before))
}

export function effectsOf(
  industry: Industry,
  { plants }: Ownership,
  before: Outcomes,
  after: Outcomes,
): Effects {
  const hhi = before.markets.map(({ name, quantity, hhi: old }, m): Concentration => {
    const sales = new Map<string, number>()
    before.firms.forEach((firm, r) => {
      const sold = firm.sales.find(({ market }) => market === name)?.quantity ?? 0
      sales.set(plants[r].after, (sales.get(plants[r].after) ?? 0) + sold)
    })
    const atOldShares = finiteOrNull(sumOf([...sales.values()], (sold) => ((100 * sold) / quantity) ** 2))
    return { market: name, before: old, atOldShares, after: after.markets[m].hhi }
  })

  const profits: Effects['profits'] = {}
  for (const side of new Set(plants.map((plant) => plant.side))) {
    const profitIn = ({ firms }: Outcomes) =>
      finiteOrNull(sumOf(firms, ({ profit }, r) => (plants[r].side === side ? (profit ?? NaN) : 0)))
    profits[side] = { before: profitIn(before), after: profitIn(after) }
  }

  const consumers = consumerSurplusChange(industry, before, after)
  const others = (side: Outcomes) =>
    (side.producerSurplus ?? NaN) + sumOf(side.markets, ({ taxRevenue }) => taxRevenue ?? NaN)
  const welfare = consumers + others(after) - others(before)
  return {
    hhi,
    profits,
    changes: { consumerSurplus: finiteOrNull(consumers), welfare: finiteOrNull(welfare) },
  }
}

/**
 * 2s₁s₂ / (e(s₁ + s₂) − s₁² − s₂²), which ignores the shift of output between plants. Null unless two Cournot
 * owners merge whole in one market.
 */
export function textbookSaving(
  industry: Industry,
  { owners, plants }: Ownership,
  before: Outcomes,
): number | null {
  if (owners.length !== 2 || before.markets.length !== 1 || plants.some(({ side }) => side === 'divested'))
    return null
  if (industry.owners.some(({ name, conduct }) => owners.includes(name) && conduct !== 1)) return null
  const [first, second] = owners.map(
    (owner) => before.owners.find(({ name }) => name === owner)?.share ?? NaN,
  )
  const elasticity = -(before.markets[0].elasticity ?? NaN)
  const saving = (2 * first * second) / (elasticity * (first + second) - first ** 2 - second ** 2)
  return saving >= 0 ? finiteOrNull(saving) : null
}
