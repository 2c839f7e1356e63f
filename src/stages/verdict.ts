/** The verdict on both stages: that of the last, and then what each first mover could gain. */
import type { Findings } from '../games/assess.ts'
import type { FirstMover } from '../games/result.ts'
import { sumOf, bestOf, finiteOrNull } from '../maths/vector.ts'
import { formatBriefly } from '../report/numbers.ts'
import { type Finding, refutedBy, unprovenBecause, type Deviation } from '../verdict/finding.ts'
import { type Sentence, formatBound, describeMoves } from '../verdict/sentence.ts'
import type { Position } from './first-stage.ts'
import type { FirstReply } from './stage.ts'

interface Gain {
  position: Position
  player: number
  reply: FirstReply
  /** The most that a choice was found to gain, and that any could. */
  found: number
  bound: number
}

const list = new Intl.ListFormat('en-GB')

export function withFirstStage(last: Findings, positions: Position[], notes: string[]): Findings {
  const reports = positions.map((position) => [position.stage.key, moversIn(position, last)] as const)
  const gains = positions.flatMap((position) => {
    const payoffs = position.stage.payoffsIn(last, position.choices)
    return position.replies.map((reply, player): Gain => {
      const found = (reply.best?.payoffs[player] ?? -Infinity) - payoffs[player]
      return { position, player, reply, found, bound: Math.max(0, reply.ceiling - payoffs[player]) }
    })
  })
  const failed = sumOf(gains, ({ reply }) => reply.failed)
  const warning = `After ${failed} of the choices tried, no equilibrium of the second stage was found, or a payoff had no value. Those were left out.`
  const findings = { ...last, ...Object.fromEntries(reports), owners: ownersOf(last, gains) }
  if (gains.some(({ reply }) => !reply.best) && last.verdict !== 'equilibrium')
    return {
      ...findings,
      explanation: `The second stage has no equilibrium that could be found, after any of the choices tried. ${last.explanation}`,
    }
  // A search that was cut short has no replies, and the last stage's finding says why.
  if (
    last.verdict === 'not-equilibrium' ||
    positions.some(({ replies }) => replies.length === 0) ||
    gains.length === 0
  )
    return findings
  const finding = findingOn(last, gains, positions)
  return {
    ...findings,
    ...finding,
    explanation: [finding.explanation, ...(finding.verdict === 'not-equilibrium' ? [] : notes)].join(' '),
    warnings: [...last.warnings, ...(failed > 0 ? [warning] : [])],
  }
}

function findingOn(
  last: Findings,
  gains: Gain[],
  positions: Position[],
): Finding & Sentence & Pick<Findings, 'isBestFound'> {
  const outside = positions
    .flatMap(({ stage: { names, ranges }, choices }) =>
      names.flatMap((name, k) =>
        choices[k] < ranges[k].lo || choices[k] > ranges[k].hi
          ? `${name} is ${choices[k]}, outside its range from ${ranges[k].lo} to ${ranges[k].hi}.`
          : [],
      ),
    )
    .at(0)
  if (outside)
    return { ...refutedBy(outside), search: undefined, headline: 'Not an equilibrium', explanation: outside }
  const paying = gains.filter(({ found, reply }) => found > reply.tolerance)
  const refuting = paying.filter(({ reply }) => reply.best?.findings.verdict === 'equilibrium')
  if (refuting.length > 0)
    return refutation(
      bestOf(refuting, ({ found }) => found),
      gains,
    )

  const open = gains.filter(({ bound, reply }) => !(bound <= reply.tolerance))
  if (open.length === 0 && last.verdict === 'equilibrium') {
    const widest = bestOf(gains, ({ bound }) => bound)
    const gap = Math.max(widest.bound, last.gap ?? 0)
    const bound = gap ? `No firm can gain more than ${formatBound(gap)}` : 'No firm can gain'
    const tolerance = Math.max(last.tolerance, widest.reply.tolerance)
    const explanation = `${bound}, when ${list.format(gains.map(nameOf))} ${gains.length > 1 ? 'lead' : 'leads'} and the others follow.`
    return { ...last, gap, tolerance, headline: 'Stackelberg equilibrium', explanation }
  }
  const search = {
    tried: sumOf(gains, ({ reply }) => reply.tried),
    largestGain: Math.max(0, ...gains.map(({ found }) => found || 0)),
  }
  const isBestFound = paying.length === 0 && gains.every(({ found }) => !Number.isNaN(found))
  const searched = `${search.tried} choices were tried, over ${list.format(gains.flatMap(rangesOf))}. A search is no proof.`
  const second =
    last.verdict === 'equilibrium' ? 'What follows them is a verified equilibrium.' : last.explanation
  const reason = isBestFound
    ? `${searched} ${second}`
    : `${paying.length > 0 ? 'A better first move may exist, but what follows it could not be verified.' : 'A first mover has no payoff here.'} ${searched}`
  return {
    ...unprovenBecause(reason),
    search,
    isBestFound,
    headline: isBestFound ? 'No better move found' : 'Unproven',
    explanation: reason,
  }
}

const nameOf = ({ position, player }: Gain): string => position.stage.players[player].name

function rangesOf({ position: { stage }, player }: Gain): string[] {
  return stage.players[player].own.map((k) => {
    const { lo, hi } = stage.ranges[k]
    return `${stage.names[k]} from ${formatBriefly(lo)} ${hi < Infinity ? `to ${formatBriefly(hi)}` : 'upward'}`
  })
}

function movesIn({ position: { stage, choices }, player, reply }: Gain): Deviation['moves'] {
  return stage.players[player].own.map((k) => ({
    name: stage.names[k],
    from: choices[k],
    to: reply.best?.choices[k] ?? choices[k],
  }))
}

function refutation(gain: Gain, gains: Gain[]): Finding & Sentence {
  const deviation = {
    who: nameOf(gain),
    moves: movesIn(gain).filter(({ from, to }) => from !== to),
    gain: gain.found,
    unbounded: false,
  }
  const move =
    deviation.moves.length > 0
      ? `moving ${describeMoves(deviation)}, once the others have responded`
      : 'another equilibrium of those who move after it'
  return {
    ...refutedBy(''),
    reason: null,
    search: undefined,
    gap: finiteOrNull(Math.max(...gains.map(({ bound }) => bound))),
    tolerance: gain.reply.tolerance,
    deviation,
    headline: 'Not an equilibrium',
    explanation: `${deviation.who} gains ${formatBriefly(gain.found)} by ${move}.`,
  }
}

/** A leader's best reply is to the followers' response, not to their present choices. */
function ownersOf({ owners }: Findings, gains: Gain[]): Findings['owners'] {
  const leaders = new Map(
    gains.filter(({ position }) => position.stage.key === 'leaders').map((gain) => [nameOf(gain), gain]),
  )
  return owners.map((owner) => {
    const gain = leaders.get(owner.name)
    return gain ? { ...owner, bestReply: movesIn(gain), gain: finiteOrNull(gain.bound) } : owner
  })
}

function moversIn({ stage, choices, replies, path }: Position, last: Findings): FirstMover[] {
  const payoffs = stage.payoffsIn(last, choices)
  return stage.players.map(({ name, own }, player) => {
    const named = <Value>(valueOf: (k: number, j: number) => Value) =>
      Object.fromEntries(own.map((k, j) => [stage.names[k], valueOf(k, j)]))
    return {
      player: name,
      chosen: named((k) => choices[k]),
      payoff: finiteOrNull(payoffs[player]),
      curves: named((_, j) => replies.at(player)?.curves.at(j) ?? []),
      path: path.flatMap((move, step) =>
        move.player === name
          ? [{ step: step + 1, chosen: named((k) => move.choices[k]), payoff: move.payoff }]
          : [],
      ),
    }
  })
}
