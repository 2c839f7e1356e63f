import { formatBriefly } from '../../../report/numbers.ts'
import type { Finding, Deviation } from '../../../verdict/finding.ts'
import { type Sentence, formatBound, describeSide, describeMoves, fromTo } from '../../../verdict/sentence.ts'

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
