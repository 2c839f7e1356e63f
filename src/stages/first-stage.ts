import { largest } from '../maths/vector.ts'
import type { Work } from '../maths/work.ts'
import { firstReplyOf } from './reply.ts'
import type { Stage, Play, FirstReply } from './stage.ts'
import { stationaryPlay } from './stationary.ts'

const MOST_ROUNDS = 60
/** Of a choice's width: a move that counts as none with a proof and without, and one that only refines. */
const AT_REST = { proved: 1e-11, searched: 1e-7 }
const REFINEMENT = 1e-2

/** Where the first movers stand. It is kept up to date, so that a search that is stopped has something to show. */
export interface Position {
  stage: Stage
  choices: number[]
  play: Play | null
  /** Each player's best choice from here. Empty until the search has ended. */
  replies: FirstReply[]
  /** Each move that a player made. */
  path: { player: string; choices: number[]; payoff: number }[]
}

export const positionAt = (stage: Stage, choices: number[]): Position => ({
  stage,
  choices,
  play: null,
  replies: [],
  path: [],
})

export function* findReplies(position: Position): Work<void> {
  const replies: FirstReply[] = []
  for (const player of position.stage.players.keys())
    replies.push(yield* firstReplyOf(position.stage, player, position.choices))
  position.replies = replies
}

/** The players move in turn to their global best choices, and Newton steps take them on together, until none moves. */
export function* chooseFirst(position: Position): Work<void> {
  const { stage, path } = position
  const distanceTo = (choices: number[]): number =>
    largest(choices.map((choice, k) => (choice - position.choices[k]) / stage.widths[k] || 0))
  const moveTo = (play: Play | null) => play && Object.assign(position, { play, choices: play.choices })
  const earlier: number[][] = []
  moveTo(yield* stage.play(position.choices))
  for (
    let round = 0;
    round < MOST_ROUNDS && !earlier.some((choices) => distanceTo(choices) <= AT_REST.proved);
    round++
  ) {
    earlier.push(position.choices)
    const replies: FirstReply[] = []
    const moves = path.length
    for (const [player, { name }] of stage.players.entries()) {
      const reply = yield* firstReplyOf(stage, player, position.choices)
      replies.push(reply)
      if (!reply.best) continue
      const gain = reply.best.payoffs[player] - (position.play?.payoffs[player] ?? -Infinity)
      const distance = distanceTo(reply.best.choices)
      const refines =
        gain >= -reply.tolerance &&
        distance < REFINEMENT &&
        distance > AT_REST[reply.ceiling < Infinity ? 'proved' : 'searched']
      if (gain <= reply.tolerance && !refines) continue
      moveTo(reply.best)
      path.push({ player: name, choices: reply.best.choices, payoff: reply.best.payoffs[player] })
    }
    // A sole player's best choice does not depend on where it stood.
    if (path.length === moves || stage.players.length === 1) {
      position.replies = replies
      return
    }
    // Newton steps may lead back to a point that a far move refutes, so they are soon left out.
    if (position.play && round < 3)
      moveTo(yield* stationaryPlay(stage, position.play, [...stage.names.keys()]))
  }
  yield* findReplies(position)
}
