import { solveLinear } from '../maths/elimination.ts'
import { clamp } from '../maths/scalar/bisect.ts'
import { largest } from '../maths/vector.ts'
import type { Work } from '../maths/work.ts'
import { shapeAt } from './line-search.ts'
import { lineThrough } from './reply.ts'
import type { Stage, Play } from './stage.ts'

const MOST_STEPS = 8
/** Of a choice's width: the step of a difference, and the move that counts as none. */
const STEP = 1e-3
const AT_REST = 1e-11

/** Newton's method on the first-order conditions of those among these choices at which their player's payoff is smooth. */
export function* stationaryPlay(stage: Stage, start: Play, among: number[]): Work<Play | null> {
  const playerOf = (k: number): number => stage.players.findIndex(({ own }) => own.includes(k))
  function* slopesAt(play: Play, places: number[]): Work<number[]> {
    const slopes: number[] = []
    for (const k of places) {
      const center = { x: play.choices[k], play, value: play.payoffs[playerOf(k)] }
      slopes.push(
        (yield* shapeAt(lineThrough(stage, playerOf(k), play.choices, k), center, STEP * stage.widths[k]))
          ?.slope ?? NaN,
      )
    }
    return slopes
  }

  const first = yield* slopesAt(start, among)
  const free = among.filter((_, j) => !Number.isNaN(first[j]))
  let slopes = first.filter((slope) => !Number.isNaN(slope))
  const columns: number[][] = []
  for (const k of free) {
    const step = STEP * stage.widths[k]
    const nudged = yield* stage.play(start.choices.map((choice, j) => (j === k ? choice + step : choice)))
    if (!nudged) return null
    columns.push((yield* slopesAt(nudged, free)).map((slope, j) => (slope - slopes[j]) / step))
  }
  const jacobian = free.map((_, j) => columns.map((column) => column[j]))
  let play: Play | null = start
  for (let count = 0, last = Infinity; count < MOST_STEPS && free.length > 0; count++) {
    const change = solveLinear(jacobian, slopes)
    const move = largest(change.map((each, j) => each / stage.widths[free[j]]))
    if (!(move < last)) return count > 1 ? play : null
    const choices: number[] = [...play.choices]
    free.forEach(
      (k, j) => (choices[k] = clamp(choices[k] - change[j], stage.ranges[k].lo, stage.ranges[k].hi)),
    )
    play = yield* stage.play(choices)
    if (!play || move <= AT_REST) return play
    ;[slopes, last] = [yield* slopesAt(play, free), move]
  }
  return play
}
