/**
 * Every equilibrium of one market of single-plant firms. A range is dropped only when interval arithmetic shows
 * that no equilibrium lies in it, so a search that ends without a doubt has missed none.
 */
import { splitPoint } from '../../../maths/scalar/bisect.ts'
import { TooIntricate } from '../../../maths/scalar/roots.ts'
import { silently } from '../../../maths/work.ts'
import type { Catalogue, Search, Beyond } from '../../catalogue.ts'
import { type Industry, weighedOwners } from '../industry.ts'
import { judge } from '../verdict/judge.ts'
import { narrow, patternsIn, type Box } from './box.ts'
import { isolate, type Inquiry } from './isolate.ts'
import { firmsOf, placesOf } from './places.ts'
import { widthOf } from './ranges.ts'
import { negatedDemand, regimesOf } from './regimes.ts'

const MOST_FIRMS = 8
/** A range of totals is halved until it has this few patterns, or is this narrow. */
const FEW_PATTERNS = 6
const NARROW = 1 / 512
/** Ranges that may be halved. Past this, the patterns of each are taken as they are. */
const BUDGET = 20_000

export function whyNotExhaustive(industry: Industry): Beyond | null {
  const { markets, constraints, owners, terms } = industry
  if (weighedOwners(industry).length > 0) return 'weights'
  if (markets.length > 1) return 'markets'
  if (constraints.length > 0) return 'constraints'
  if (owners.length < terms.length) return 'plants'
  return terms.length > MOST_FIRMS ? 'firms' : null
}

export function* searchExhaustively(industry: Industry, catalogue: Catalogue): Search {
  judgeEmptyMarket(industry, catalogue)
  try {
    const demand = negatedDemand(industry.markets[0].net)
    yield* searchTotals({ industry, catalogue, demand, firms: firmsOf(industry) })
  } catch (error) {
    if (!(error instanceof TooIntricate)) throw error
    catalogue.doubt('intricate', 0, Infinity)
  }
}

/** At Q = 0 there may be no price, and so no first-order condition. */
function judgeEmptyMarket(industry: Industry, catalogue: Catalogue): void {
  const nothing = new Float64Array(industry.terms.length)
  const { verdict } = silently(judge(industry, nothing)).finding
  if (verdict === 'equilibrium') catalogue.add(nothing)
  else if (verdict === 'unproven') catalogue.doubt('unproven', 0, 0)
}

function* searchTotals(inquiry: Inquiry): Search {
  const places = inquiry.firms.map(placesOf)
  const regimes = regimesOf(inquiry.demand).reverse()
  const pending = regimes.map((regime) => ({
    box: { regime, total: regime.total, places },
    share: 1 / regimes.length,
  }))
  let done = 0
  for (let next, visits = 0; (next = pending.pop()); visits++) {
    yield done
    const box = narrow(inquiry, next.box)
    const halves = box && visits < BUDGET && halvesOf(box, inquiry.catalogue.leastSize)
    if (halves) {
      const share = next.share / 2
      pending.push(...halves.map((half) => ({ box: half, share })))
      continue
    }
    for (const pattern of box ? patternsIn(box) : []) {
      const steps = isolate(inquiry, pattern)
      while (!steps.next().done) yield done
    }
    done += next.share
  }
}

function halvesOf(box: Box, leastSize: number): Box[] | null {
  const { total } = box
  const split = splitPoint(total.lo, total.hi)
  if (Number.isNaN(split) || widthOf(total) <= NARROW * Math.max(total.lo, leastSize)) return null
  // Each order of magnitude gets its own budget, so that trouble far out hides nothing nearer.
  if (total.hi < Infinity && hasFewPatterns(box)) return null
  return [{ lo: split }, { hi: split }].map((end) => ({ ...box, total: { ...total, ...end } }))
}

function hasFewPatterns(box: Box): boolean {
  const patterns = patternsIn(box)
  for (let count = 0; count <= FEW_PATTERNS; count++) if (patterns.next().done) return true
  return false
}
