/** Settles one pattern: splits it until each part is ruled out or holds one candidate, which goes to the verdict. */
import * as I from '../../../maths/formula/interval.ts'
import { clamp, NEAR, splitPoint } from '../../../maths/scalar/bisect.ts'
import { bestOf, largestDifference, sumOf } from '../../../maths/vector.ts'
import { silently } from '../../../maths/work.ts'
import type { Verdict } from '../../../verdict/finding.ts'
import { BLUR, RESOLUTION, type Catalogue } from '../../catalogue.ts'
import type { Industry } from '../industry.ts'
import { judge } from '../verdict/judge.ts'
import { boxOf, narrow, patternsIn, type Oligopoly, type Pattern } from './box.ts'
import { isBeatenBy } from './deviation.ts'
import { narrowPlace } from './places.ts'
import { isWide, middleOf, roundestIn, widthOf } from './ranges.ts'
import { newtonStep } from './system.ts'

/** Parts of a pattern that are looked at: while a proof is possible, and once a doubt has ruled one out. */
const BUDGET = { proving: 1500, afterDoubt: 100 }
/** How often the verdict is asked for better moves than the linear guess gives. */
const CONSULTATION = 16
const MOST_HINTS = 4
const SAMPLES = 12
const REMOTE = 1e6
/** Narrower than this, relative to the total, a range is lost in rounding. */
const FINEST = 1e-13

export interface Inquiry extends Oligopoly {
  industry: Industry
  catalogue: Catalogue
}

export function* isolate(inquiry: Inquiry, start: Pattern): Generator<void> {
  const budget = inquiry.catalogue.doubts.length > 0 ? BUDGET.afterDoubt : BUDGET.proving
  const queue = [start]
  const unsettled: Pattern[] = []
  for (let visits = 0; visits < Math.min(budget, queue.length); visits++) {
    yield
    const before = queue[visits]
    if (visits % CONSULTATION === CONSULTATION - 1 && !isRemote(inquiry, before))
      consult(inquiry, pointIn(inquiry, before))
    const step = newtonStep(inquiry, before)
    const box = step && narrow(inquiry, boxOf(step.pattern))
    // A total below NEAR counts as the empty market, which is judged apart.
    if (!box || box.total.hi <= NEAR) continue
    for (const pattern of patternsIn(box)) {
      const isShrinking = breadthOf(pattern) < breadthOf(before) / 2
      if (isShrinking && !isExact(pattern)) queue.push(pattern)
      else if (isPinned(inquiry, pattern, step.isRegular)) decide(inquiry, pattern)
      else {
        const halves = halvesOf(pattern)
        if (halves) queue.push(...halves)
        else unsettled.push(pattern)
      }
    }
  }
  giveUp(inquiry, [...unsettled, ...queue.slice(budget)])
}

const breadthOf = ({ total, places }: Pattern): number => widthOf(total) + sumOf(places, widthOf)
/** So far beyond the market's size that prices may underflow, and a verdict is slow and says little. */
const isRemote = ({ catalogue }: Inquiry, { total }: Pattern): boolean =>
  total.hi > REMOTE * catalogue.leastSize
const isExact = ({ places }: Pattern): boolean => places.every(({ corner }) => corner)

/** Whether every equilibrium in the pattern is one and the same. */
function isPinned({ catalogue }: Inquiry, pattern: Pattern, isRegular: boolean): boolean {
  if (isExact(pattern)) return true
  const [breadth, { total, regime }] = [breadthOf(pattern), pattern]
  if (!regime.stretch) return breadth <= 100 * FINEST * total.hi
  return isRegular && breadth <= (RESOLUTION / 10) * Math.max(total.lo, catalogue.leastSize)
}

function halvesOf(pattern: Pattern): Pattern[] | null {
  const { total, places } = pattern
  const widest = bestOf(places, widthOf)
  const range = isWide(total) || widthOf(total) >= widthOf(widest) ? total : widest
  const split = range === total ? splitPoint(total.lo, total.hi) : middleOf(range)
  if (Number.isNaN(split) || widthOf(range) <= FINEST * total.lo) return null
  return [{ hi: split }, { lo: split }].map((end) =>
    range === total
      ? { ...pattern, total: { ...total, ...end } }
      : { ...pattern, places: places.map((place) => (place === range ? { ...place, ...end } : place)) },
  )
}

/** Outputs that meet the conditions at the middle total, as nearly as they can while adding up to it. */
function pointIn({ firms }: Oligopoly, { regime, total, places }: Pattern): Float64Array {
  const target = regime.stretch ? middleOf(total) : roundestIn(regime.total)
  const prices = regime.pricesOn(I.exactly(target))
  const ranges = places.map((place, i) => narrowPlace(firms[i], place, regime, prices).at(0) ?? place)
  const [least, room] = [sumOf(ranges, ({ lo }) => lo), sumOf(ranges, widthOf)]
  const share = clamp((target - least) / room, 0, 1) || 0
  return Float64Array.from(ranges, (range) => range.lo + share * widthOf(range))
}

/** Asks for the verdict, and remembers the moves that it finds. */
function consult({ industry, firms }: Inquiry, point: Float64Array): Verdict {
  const { finding, replies } = silently(judge(industry, point))
  replies.forEach(({ improvement: { status, best } }, i) => {
    if (status === 'found') firms[i].hints = [best[0], ...firms[i].hints].slice(0, MOST_HINTS)
  })
  return finding.verdict
}

function decide(inquiry: Inquiry, pattern: Pattern): void {
  const { firms, demand, catalogue } = inquiry
  const { regime, total, places } = pattern
  let point: Float64Array = Float64Array.from(places, roundestIn)
  let verdict = consult(inquiry, point)
  // Round figures may miss a step in demand.
  if (verdict !== 'equilibrium' && !regime.stretch)
    verdict = consult(inquiry, (point = pointIn(inquiry, pattern)))
  if (verdict === 'equilibrium') {
    catalogue.add(point)
    return
  }
  // The verdict speaks of one point, and the solution may be any other of the pattern.
  const prices = regime.pricesOn(total)
  const isRefuted =
    (verdict === 'not-equilibrium' && isExact(pattern)) ||
    firms.some((firm, i) => firm.hints.some((y) => isBeatenBy(y, firm, places[i], prices, demand, 0)))
  if (!isRefuted) catalogue.doubt(verdict === 'unproven' ? 'unproven' : 'tie', total.lo, total.hi)
}

/** Says why these parts stay open, and lists examples of the equilibria in them. */
function giveUp(inquiry: Inquiry, patterns: Pattern[]): void {
  if (patterns.length === 0) return
  const { catalogue } = inquiry
  const { lo, hi } = patterns.map(({ total }) => total).reduce(I.hull)
  const finite = patterns
    .filter((pattern) => !isRemote(inquiry, pattern))
    .sort((a, b) => a.total.lo - b.total.lo)
  const stride = Math.ceil(finite.length / SAMPLES)
  const examples = finite
    .filter((_, k) => k % stride === 0)
    .map((pattern) => pointIn(inquiry, pattern))
    .filter((point) => consult(inquiry, point) === 'equilibrium')
  if (examples.length === 0) {
    if (finite.length < patterns.length) catalogue.doubt('unbounded', lo, Infinity)
    else catalogue.doubt(hi < catalogue.leastSize ? 'vanishing' : 'intricate', lo, hi)
    return
  }
  const farthestFrom = (from: Float64Array): Float64Array =>
    bestOf(examples, (point) => largestDifference(point, from))
  const first = farthestFrom(examples[0])
  const last = farthestFrom(first)
  const isSpread = largestDifference(first, last) > BLUR * sumOf(first, (output) => output)
  catalogue.doubt(isSpread ? 'continuum' : 'tangency', lo, hi)
  if (isSpread) for (const point of [first, last]) catalogue.add(point, BLUR)
  else catalogue.absorb(examples[examples.length >> 1])
}
