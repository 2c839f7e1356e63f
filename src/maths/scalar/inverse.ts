import { apply, minus, ONE, over, plus, times, ZERO } from '../formula/build.ts'
import { derivative } from '../formula/derivative.ts'
import { canKink, constant, dependsOn, isNumber, type Tree, X } from '../formula/tree.ts'
import { inside } from './bisect.ts'
import { splitIntoPieces, valueAsWritten } from './pieces.ts'

/** Where a candidate is tried: from 10⁻⁹ to 10¹², in steps of about a half. */
const SAMPLES = Array.from({ length: 127 }, (_, i) => 1.013 * 10 ** (i / 6 - 9))

const varies = (tree: Tree) => dependsOn(tree, 0)
const power = (tree: Tree, exponent: number) => apply('^', tree, constant(exponent))
const valueOf = (tree: Tree) => valueAsWritten(tree, 0)

/** An even root or power would bring a negative value back as a positive one. */
const atLeastZero = (tree: Tree) =>
  [0, 1e-30, 1e30].every((y) => valueAsWritten(tree, y) >= 0) ? tree : apply('max', tree, ZERO)

/** The coefficients of a polynomial of degree two at most. */
function coefficientsOf(tree: Tree): number[] | null {
  const first = derivative(tree)
  const second = derivative(first)
  return varies(second) ? null : [valueOf(tree), valueOf(first), valueOf(second) / 2]
}

/** Where x stands on both sides of an operator: a polynomial up to degree two, or a ratio of linear formulas. */
function solveCollected(tree: Tree, y: Tree): Tree[] {
  const polynomial = coefficientsOf(tree)
  if (polynomial) {
    const [c, b, a] = polynomial.map(constant)
    if (isNumber(a, 0)) return [over(minus(y, c), b)]
    const root = apply('sqrt', plus(times(b, b), times(times(constant(4), a), minus(y, c))))
    return [minus(root, b), minus(apply('negate', root), b)].map((top) => over(top, plus(a, a)))
  }
  const [top, bottom] =
    tree.kind === 'apply' && tree.operator === '/' ? tree.operands.map(coefficientsOf) : []
  if (!top || !bottom || top[2] !== 0 || bottom[2] !== 0) return []
  const [a, b, c, d] = [top[0], top[1], bottom[0], bottom[1]].map(constant)
  return [over(minus(a, times(c, y)), minus(times(d, y), b))]
}

/** Candidates for the x at which the smooth formula equals y, found by undoing one operation at a time. */
function solve(tree: Tree, y: Tree): Tree[] {
  if (tree.kind !== 'apply') return [y]
  const [u, v = ONE] = tree.operands
  if (varies(u) && varies(v)) return solveCollected(tree, y)
  const isFirst = varies(u)
  switch (tree.operator) {
    case '+':
      return isFirst ? solve(u, minus(y, v)) : solve(v, minus(y, u))
    case '-':
      return isFirst ? solve(u, plus(y, v)) : solve(v, minus(u, y))
    case '*':
      return isFirst ? solve(u, over(y, v)) : solve(v, over(y, u))
    case '/':
      return isFirst ? solve(u, times(y, v)) : solve(v, over(u, y))
    case 'negate':
      return solve(u, apply('negate', y))
    case 'ln':
      return solve(u, apply('exp', y))
    case 'exp':
      return solve(u, apply('ln', y))
    case 'sqrt':
      return solve(u, power(atLeastZero(y), 2))
    case '^': {
      if (!isFirst) return solve(v, over(apply('ln', y), apply('ln', u)))
      const exponent = 1 / valueOf(v)
      const root = power(exponent % 2 === 0 ? atLeastZero(y) : y, exponent)
      return [root, apply('negate', root)].flatMap((side) => solve(u, side))
    }
    default:
      return []
  }
}

/** The candidate that undoes the formula and falls, wherever the formula is positive between the bounds. */
function smoothInverse(tree: Tree, lo: number, hi: number): Tree | null {
  const slope = derivative(tree)
  const values = [inside(lo, hi), ...SAMPLES.filter((x) => lo < x && x < hi)]
    .map((x) => valueAsWritten(tree, x))
    .filter((y) => y > 1e-100 && y < 1e100)
  const largest = Math.min(Math.max(...values), valueAsWritten(tree, lo) || Infinity)
  const undoes = (candidate: Tree) => (y: number) => {
    const x = valueAsWritten(candidate, y)
    const fall = -valueAsWritten(slope, x)
    // Far out, x may overflow or the slope underflow.
    if (Math.abs(x) === Infinity) return true
    const error = Math.abs(valueAsWritten(tree, x) - y)
    return (
      fall >= 0 && error <= 1e-6 * (y + Math.abs(x) * Math.min(fall, 1e200)) + 1e-12 * Math.min(largest, 1e6)
    )
  }
  const isFalling = (candidate: Tree) =>
    values.map((y) => valueAsWritten(candidate, y)).some((x) => x > 0 && valueAsWritten(slope, x) < 0)
  return solve(tree, X).find((candidate) => isFalling(candidate) && values.every(undoes(candidate))) ?? null
}

/**
 * The inverse of a formula that falls as its variable rises from 0, for values from 0 up. Where the formula jumps
 * down the inverse is flat, and where it is flat the inverse jumps. Null if it rises, or has no closed inverse.
 */
export function inverseOf(tree: Tree): Tree | null {
  if (!canKink(tree)) return varies(tree) ? smoothInverse(tree, 0, Infinity) : null
  // From the largest values down: each part holds for values above its `least`.
  const parts: { least: number; tree: Tree }[] = []
  let reached = Infinity
  for (const { lo, hi, tree: piece } of splitIntoPieces(tree, 0, Infinity)) {
    if (lo === hi) continue
    if (!piece) return null
    const [top, bottom] = [lo, hi].map((x) => Math.max(0, valueAsWritten(piece, x)))
    if (top > reached * (1 + 1e-12) || bottom > top) return null
    if (lo === 0 && !varies(piece)) parts.push({ least: top, tree: ZERO })
    if (lo > 0 && top < reached * (1 - 1e-12) && reached - top > 1e-12 * parts[0].least)
      parts.push({ least: top, tree: constant(lo) })
    if (top === 0) break
    if (varies(piece)) {
      const inverse = smoothInverse(piece, lo, hi)
      if (!inverse) return null
      parts.push({ least: bottom, tree: inverse })
    } else if (hi === Infinity) return null
    reached = bottom
  }
  return parts.reduceRight(
    (rest: Tree | null, part) => (rest ? apply('>', X, constant(part.least), part.tree, rest) : part.tree),
    null,
  )
}
