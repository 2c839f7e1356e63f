import { formatBriefly } from '../report/numbers.ts'
import type { Deviation, Finding } from './finding.ts'

const MOST_MOVES = 3

export interface Sentence {
  headline: string
  explanation: string
}

/** Rounded up to one digit, so that it stays a bound. */
export function formatBound(bound: number): string {
  const [digit, exponent] = bound.toExponential().split('e')
  return formatBriefly(Number(`${Math.ceil(Number(digit))}e${exponent}`))
}

export function describeSide({ unboundedSide }: Finding): string {
  if (!unboundedSide) return ''
  const { radius, slope } = unboundedSide
  return ` within a distance of ${formatBriefly(radius, 2)}, and ${formatBound(slope)} for each unit beyond`
}

export function describeMoves({ moves }: Deviation): string {
  const largest = [...moves].sort((a, b) => Math.abs(b.to - b.from) - Math.abs(a.to - a.from))
  const named = largest.slice(0, MOST_MOVES).map(({ name, from, to }) => `${name} ${fromTo(from, to)}`)
  const rest = moves.length - named.length
  return new Intl.ListFormat('en-GB').format(rest > 0 ? [...named, `${rest} more`] : named)
}

/** With enough digits to tell the two apart. */
export function fromTo(from: number, to: number): string {
  let digits = 4
  while (digits < 15 && formatBriefly(from, digits) === formatBriefly(to, digits)) digits++
  return `from ${formatBriefly(from, digits)} to ${formatBriefly(to, digits)}`
}
