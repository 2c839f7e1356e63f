import { add, exactly, holdsZero, isBounded, multiply, subtract, type Interval } from '../formula/interval.ts'
import { isNumber, type Tree } from '../formula/tree.ts'
import { crossing, inside, splitPoint } from './bisect.ts'
import { Smooth } from './smooth.ts'

const BUDGET = 20_000

export class TooIntricate extends Error {
  constructor() {
    super('The kinks, jumps and poles of this formula are too many or too close to locate.')
  }
}

/** Every zero strictly between `lo` and `hi` of a formula that is smooth there, in order. */
export function roots(tree: Tree, lo: number, hi: number): number[] {
  const factors = factorsOf(tree).map((factor) => new Smooth(factor))
  const found = factors.flatMap((f) => isolate(f, lo, hi).map((x) => tidied(f, x)))
  return [...new Set(found.filter((x) => x > lo && x < hi))].sort((a, b) => a - b)
}

/** A zero of (q − 5)² is hard to find, and one of q − 5 is exact. */
function factorsOf(tree: Tree): Tree[] {
  if (tree.kind !== 'apply') return tree.kind === 'number' ? [] : [tree]
  if (tree.operator === 'exp') return []
  if (tree.operator === '*') return tree.operands.flatMap(factorsOf)
  return ['/', '^', 'sqrt', 'negate'].includes(tree.operator) ? factorsOf(tree.operands[0]) : [tree]
}

/** The jump in if(q/49 <= 1, …) is at 49, not a last digit beside it. Adding zero turns −0 into 0. */
function tidied(f: Smooth, x: number): number {
  const round = Number(x.toPrecision(15))
  return (Math.abs(f.at(round)) <= Math.abs(f.at(x)) ? round : x) + 0
}

function isolate(f: Smooth, from: number, to: number): number[] {
  if (isNumber(f.slope.slope.tree, 0) && Number.isFinite(f.at(0))) return [-f.at(0) / f.slope.at(0)]
  const found: number[] = []
  const blurs: Interval[] = []
  const pending: Interval[] = [{ lo: from, hi: to }]
  for (let range, visits = 0; (range = pending.pop()); visits++) {
    if (visits > BUDGET) throw new TooIntricate()
    const { lo, hi } = range
    const values = f.on(range)
    if (!holdsZero(values)) continue
    const slope = f.slope.on(range)
    const [first, last] = [f.at(lo), f.at(hi)]
    // At a pole, the value at an end may be that of the other side.
    if ((slope.lo >= 0 || slope.hi <= 0) && isBounded(values) && Number.isFinite(hi - lo + first + last)) {
      const sign = Math.sign(last - first)
      if (first === 0 || last === 0) found.push(first === 0 ? lo : hi)
      else if (first < 0 !== last < 0) {
        found.push(
          crossing(
            (x) => sign * f.at(x),
            (x) => sign * f.slope.at(x),
            lo,
            hi,
          ),
        )
      }
      continue
    }
    const middle = inside(lo, hi)
    // Both sides of a comparison have overflowed, as exp(q) and q⁴ do far out.
    const isNarrow = hi - lo < Math.abs(middle)
    if (isNarrow && [first, f.at(middle), last].every(Number.isNaN)) continue
    const noise = f.around(middle)
    const meanValue = add(noise, multiply(slope, subtract(range, exactly(middle))))
    if (!holdsZero(meanValue)) continue
    const split = splitPoint(lo, hi)
    if (Number.isNaN(split) || meanValue.hi - meanValue.lo < 2 * (noise.hi - noise.lo)) {
      // Rounding hides the sign here: a tangency. Neighbouring stretches are one root.
      const start = blurs.at(-1)?.hi === lo ? blurs.pop()?.lo : undefined
      if (lo !== from && hi !== to && isBounded(noise)) blurs.push({ lo: start ?? lo, hi })
    } else pending.push({ lo: split, hi }, { lo, hi: split })
  }
  return [...found, ...blurs.map(({ lo, hi }) => inside(lo, hi))]
}
