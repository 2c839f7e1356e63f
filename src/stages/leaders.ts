import { objectiveOf, assess } from '../games/assess.ts'
import type { Game, Leadership } from '../games/game.ts'
import type { Interval } from '../maths/formula/interval.ts'
import { largest, largestDifference } from '../maths/vector.ts'
import type { Work } from '../maths/work.ts'
import { totalOf } from '../methods/problem/inequality.ts'
import { brokenLimit } from '../methods/problem/limits.ts'
import type { Position } from './first-stage.ts'
import { inRoundFigures } from './reply.ts'
import { type Stage, equilibriumOf, patternAt } from './stage.ts'

/** Without an upper bound, a leader is searched closely up to this multiple of the largest choice when all move at once. */
const REACH = 3

/** `together` is the point at which all move at once, or failing that any of the right size. */
export function leadersStage(game: Game, leadership: Leadership, together: Float64Array): Stage {
  const { variables } = leadership
  const leaders = leadership.leaders
  const ranges = variables.map((i): Interval => {
    const { cost, count } =
      game.terms.find(({ first, count }) => i >= first && i < first + count) ?? game.terms[i]
    return { lo: count > 1 ? 0 : cost.lo, hi: cost.hi }
  })
  const size =
    largest(together.subarray(0, game.names.length).filter(Number.isFinite)) || largest(game.start) || 1
  const stateOf = (choices: number[]): Float64Array => {
    const state = together.slice()
    variables.forEach((i, k) => (state[i] = choices[k]))
    return state
  }
  const stage: Stage = {
    key: 'leaders',
    players: leaders.map(({ name, own }) => ({ name, own: own.map((i) => variables.indexOf(i)) })),
    names: variables.map((i) => game.names[i]),
    ranges,
    widths: ranges.map(({ lo, hi }) => Math.min(hi - lo, REACH * size)),
    payoffsIn: (findings) => leaders.map(({ owner }) => objectiveOf(findings, owner, game.motives)),
    *play(choices, from) {
      const followers = leadership.hold(stateOf(choices))
      const found = yield* equilibriumOf(followers, from)
      if (!found || brokenLimit(game, found.state)) return null
      const findings = assess(game, found.state, found.judgement)
      const payoffs = stage.payoffsIn(findings, choices)
      return payoffs.some(Number.isNaN)
        ? null
        : { choices, payoffs, state: found.state, findings, pattern: patternAt(game, found.state) }
    },
    *prove(player, choices) {
      const lead = leadership.bestLead
        ? yield* leadership.bestLead(leaders[player].owner, stateOf(choices))
        : null
      if (!lead) return null
      const best = yield* stage.play(
        variables.map((i) => lead.state[i]),
        lead.state,
      )
      if (!best) return null
      const round = yield* inRoundFigures(stage, best, stage.players[player].own)
      return { ...lead, best: round && round.payoffs[player] >= lead.ceiling - lead.tolerance ? round : best }
    },
  }
  return stage
}

/** What a reader should know of why the leaders do as they do. */
export function* leadingNotes(
  game: Game,
  { stage, play }: Position,
  together: Float64Array | null,
): Work<string[]> {
  if (!play || !game.leadership) return []
  const { variables } = game.leadership
  const { state, findings, choices } = play
  const followers = game.terms.filter(({ first }) => !variables.includes(first))
  const list = new Intl.ListFormat('en-GB')
  if (together && largestDifference(findings.point, together) <= 1e-7 * largest(findings.point)) {
    const isFull = followers.length > 0 && followers.every((term) => totalOf(term, state) >= term.cost.hi)
    return [
      isFull
        ? 'Leading changes nothing: every follower is at its upper limit, and does not respond to a small move.'
        : 'Leading changes nothing here.',
    ]
  }
  // An owner is kept out if it sells nothing now, and would sell if the leaders gave a little way.
  const deterred = new Set<string>()
  for (const factor of findings.owners.some(({ output }) => output === 0) ? [1 - 1e-4, 1 + 1e-4] : []) {
    const nudged = yield* stage.play(choices.map((choice) => choice * factor))
    findings.owners.forEach(
      ({ name, output }, o) =>
        output === 0 && (nudged?.findings.owners[o].output ?? 0) > 0 && deterred.add(name),
    )
  }
  const leaders = stage.players.map(({ name }) => name)
  const verb = leaders.length > 1 ? 'deter' : 'deters'
  return deterred.size > 0
    ? [
        `${list.format(leaders)} ${verb} the entry of ${list.format(deterred)}, by going just far enough that entering does not pay.`,
      ]
    : []
}
