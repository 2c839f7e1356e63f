import type { Deviation, Finding } from './finding.ts'
import { formatBriefly } from '../report/numbers.ts'

const MOST_MOVES = 3

export interface Sentence {
  headline: string
  explanation: string
}

/** `isNash` is false where some owner ignores part of its effect on price. */
export function marketSentence(finding: Finding, isNash: boolean): Sentence {
  const { verdict, gap, deviation, reason, variational } = finding
  if (verdict === 'unproven') return { headline: 'Unproven', explanation: reason ?? '' }
  if (verdict === 'not-equilibrium') {
    return {
      headline: 'Not an equilibrium',
      explanation: deviation ? describeGain(deviation) : (reason ?? ''),
    }
  }
  const bound = gap ? `No firm can gain more than ${formatBound(gap)}` : 'No firm can gain'
  const sharing =
    variational === false
      ? ' No one shadow price for all firms supports this split of the shared limits.'
      : ''
  return {
    headline: isNash ? 'Nash equilibrium' : 'Equilibrium',
    explanation: `${bound}${isNash ? '' : ', given its conduct'}${describeSide(finding)}.${sharing}`,
  }
}

export function inequalitySentence(finding: Finding): Sentence {
  const { verdict, gap, deviation, reason } = finding
  if (verdict === 'unproven') return { headline: 'Unproven', explanation: reason ?? '' }
  if (verdict === 'equilibrium') {
    return {
      headline: 'Solution',
      explanation: `The gap is ${gap ? `at most ${formatBound(gap)}` : 'zero'}${describeSide(finding)}.`,
    }
  }
  if (!deviation) return { headline: 'Not a solution', explanation: reason ?? '' }
  const explanation = deviation.unbounded
    ? `The gap is infinite: it grows without limit as ${deviation.who} moves.`
    : `The inequality fails by ${formatBriefly(deviation.gain)} on moving ${describeMoves(deviation)}.`
  return { headline: 'Not a solution', explanation }
}

/** Rounded up to one digit, so that it stays a bound. */
function formatBound(bound: number): string {
  const [digit, exponent] = bound.toExponential().split('e')
  return formatBriefly(Number(`${Math.ceil(Number(digit))}e${exponent}`))
}

function describeSide({ unboundedSide }: Finding): string {
  if (!unboundedSide) return ''
  const { radius, slope } = unboundedSide
  return ` within a distance of ${formatBriefly(radius, 2)}, and ${formatBound(slope)} for each unit beyond`
}

function describeGain(deviation: Deviation): string {
  const { who, moves, gain, unbounded } = deviation
  if (unbounded) {
    const grows = moves.some(({ from, to }) => to > from)
    return `The profit of ${who} has no maximum: it grows without limit as output ${grows ? 'rises' : 'falls toward zero'}.`
  }
  const gains = `${who} gains ${formatBriefly(gain)} by`
  if (moves.length > 1 || moves[0].name !== who) return `${gains} moving ${describeMoves(deviation)}.`
  const { from, to } = moves[0]
  if (to === 0) return `${gains} shutting down.`
  if (from === 0) return `${gains} entering with an output of ${formatBriefly(to)}.`
  return `${gains} ${to > from ? 'raising' : 'cutting'} its output ${fromTo(from, to)}.`
}

function describeMoves({ moves }: Deviation): string {
  const largest = [...moves].sort((a, b) => Math.abs(b.to - b.from) - Math.abs(a.to - a.from))
  const named = largest.slice(0, MOST_MOVES).map(({ name, from, to }) => `${name} ${fromTo(from, to)}`)
  const rest = moves.length - named.length
  return new Intl.ListFormat('en-GB').format(rest > 0 ? [...named, `${rest} more`] : named)
}

/** With enough digits to tell the two apart. */
function fromTo(from: number, to: number): string {
  let digits = 4
  while (digits < 15 && formatBriefly(from, digits) === formatBriefly(to, digits)) digits++
  return `from ${formatBriefly(from, digits)} to ${formatBriefly(to, digits)}`
}
