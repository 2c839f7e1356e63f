/** Entry and exit among many firms in one market, by each one's first-order condition in place of a search. */
import { bottomOf } from '../../../maths/scalar/prox.ts'
import { Smooth } from '../../../maths/scalar/smooth.ts'
import { sumOf } from '../../../maths/vector.ts'
import { jumpTo, type Method } from '../../../methods/method.ts'
import { type Entrant, entrantOf } from '../entrants.ts'
import type { Industry } from '../industry.ts'
import { isOneEquation } from './one-equation.ts'
import { polish } from './polish.ts'
import { hasKinkedDemand } from './smooth-demand.ts'

const MOST_PASSES = 30
/** The estimate of a best reply is trusted where it misses the fixed cost by more than this share. */
const DOUBT = 1e-3

export function suitsShakeout(industry: Industry): boolean {
  const { owners } = industry
  return (
    isOneEquation(industry) &&
    !hasKinkedDemand(industry) &&
    owners.some((owner) => entrantOf(industry, owner)) &&
    owners.every((owner) => owner.plants[0].cost.bowl ?? (owner.conduct > 0 && entrantOf(industry, owner)))
  )
}

/** Firms in turn leave at a loss or enter at a profit, and then all adjust. The verdict judges where that ends. */
export function* shakeout(industry: Industry, point: Float64Array): Method<void> {
  const { markets, owners, sales } = industry
  const net = new Smooth(markets[0].net)
  const entrants = owners.flatMap((owner) => entrantOf(industry, owner) ?? [])

  /** Its output and how many times that covers its fixed cost. The total counts a firm that is in, and no other. */
  function prospects(
    { sale, trading, fixedCost }: Entrant,
    total: number,
  ): { output: number; cover: number } {
    const { owner, delivery } = sales[sale]
    const [price, fall] = [net.at(total) - delivery, -owners[owner].conduct * net.slope.at(total)]
    const added = point[sale] > 0 ? 0 : fall
    const output = fall > 0 ? bottomOf(trading.pieces[0], 0, -price, fall + added, point[sale]) : NaN
    return {
      output,
      cover: (output * (price - added * output) - trading.at(output) + trading.at(0)) / fixedCost,
    }
  }

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    yield* polish(industry, point)
    const next = point.slice()
    const before = sumOf(point, (output) => output)
    // Rivals make up for most of a move, so the total changes by about one part in as many as there are.
    let [total, flexible] = [
      before,
      sumOf(industry.terms, ({ first, cost }) => Number(point[first] > 0 && point[first] < cost.hi)),
    ]
    const restless = entrants
      .map((entrant) => ({ entrant, urge: urgeOf(point[entrant.sale], prospects(entrant, before).cover) }))
      .filter(({ urge }) => urge > DOUBT)
      .sort((a, b) => b.urge - a.urge)
    if (restless.length === 0) return
    for (const { entrant } of restless) {
      const [now, { output, cover }] = [point[entrant.sale], prospects(entrant, total)]
      if (!(urgeOf(now, cover) > DOUBT)) continue
      next[entrant.sale] = now > 0 ? 0 : output
      total += (now > 0 ? -output : output) / (1 + flexible)
      flexible = Math.max(0, flexible + (now > 0 ? -1 : 1))
    }
    yield jumpTo(point, next, 'best-reply')
  }
}

const urgeOf = (output: number, cover: number): number => (output > 0 ? 1 - cover : cover - 1)
