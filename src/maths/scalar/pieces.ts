import { apply, difference, substitute } from '../formula/build.ts'
import { constant, isComparison, type Application, type Operator, type Tree } from '../formula/tree.ts'
import { inside } from './bisect.ts'
import { roots, TooIntricate } from './roots.ts'

const MOST_PIECES = 1000

/** A range inside which a formula is smooth, or undefined (a null tree). */
export interface Piece {
  lo: number
  hi: number
  tree: Tree | null
}

/** The formula as written, at one point. Slow, and for use while splitting only. */
export function valueAsWritten(tree: Tree, x: number): number {
  const folded = substitute(tree, () => constant(x))
  return folded.kind === 'number' ? folded.value : NaN
}

/** Splits a formula of one variable at its kinks, jumps, poles and the edges of its domain. */
export function splitIntoPieces(tree: Tree, lo: number, hi: number): Piece[] {
  if (tree.kind !== 'apply') {
    return [{ lo, hi, tree: tree.kind === 'number' && !Number.isFinite(tree.value) ? null : tree }]
  }
  const [first, second] = tree.operands
  const pieces = within(splitIntoPieces(first, lo, hi), (a, from, to) =>
    tree.operands.length === 1
      ? resolve(tree, [a], from, to)
      : within(splitIntoPieces(second, from, to), (b, start, end) => resolve(tree, [a, b], start, end)),
  )
  if (pieces.length > MOST_PIECES) throw new TooIntricate()
  return pieces
}

function within(pieces: Piece[], refine: (tree: Tree, lo: number, hi: number) => Piece[]): Piece[] {
  return pieces.flatMap((piece) => (piece.tree ? refine(piece.tree, piece.lo, piece.hi) : [piece]))
}

/** The pieces of one operation whose first operands are smooth on the range. */
function resolve({ operator, operands }: Application, smooth: Tree[], lo: number, hi: number): Piece[] {
  const [a, b] = smooth
  const test = signThatMatters(operator, a, b)
  if (!test) return [{ lo, hi, tree: apply(operator, ...smooth) }]
  const edges = [lo, ...roots(test, lo, hi), hi]
  return edges.slice(1).flatMap((to, i) => {
    const from = edges[i]
    const sign = signInside(test, from, to)
    if (!isComparison(operator)) return [{ lo: from, hi: to, tree: branch(operator, smooth, sign) }]
    const holds = sign === 0 ? operator.endsWith('=') : sign < 0 === operator.startsWith('<')
    return splitIntoPieces(operands[holds ? 2 : 3], from, to)
  })
}

function signThatMatters(operator: Operator, a: Tree, b: Tree): Tree | null {
  if (isComparison(operator) || operator === 'min' || operator === 'max') return difference(a, b)
  if (operator === '/') return b
  if (operator === '^') return isWhole(b) && b.value >= 0 ? null : a
  return operator === 'abs' || operator === 'ln' || operator === 'sqrt' ? a : null
}

/** The sign is the same all over the range, but a single sample may underflow or touch zero. */
function signInside(test: Tree, lo: number, hi: number): number {
  const middle = inside(lo, hi)
  for (const x of [middle, inside(lo, middle), inside(middle, hi), lo, hi]) {
    const sign = Math.sign(valueAsWritten(test, x))
    if (sign) return sign
  }
  return 0
}

function branch(operator: Operator, operands: Tree[], sign: number): Tree | null {
  const [a, b] = operands
  if (operator === 'abs') return sign < 0 ? apply('negate', a) : a
  if (operator === 'min') return sign < 0 ? a : b
  if (operator === 'max') return sign < 0 ? b : a
  const takesNegatives = operator === '/' || (operator === '^' && isWhole(b))
  const takesZero = operator === 'sqrt' || (operator === '^' && b.kind === 'number' && b.value > 0)
  return sign > 0 || (sign < 0 ? takesNegatives : takesZero) ? apply(operator, ...operands) : null
}

function isWhole(tree: Tree): tree is Tree & { kind: 'number' } {
  return tree.kind === 'number' && Number.isInteger(tree.value)
}
