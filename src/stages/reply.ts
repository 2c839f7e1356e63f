/** One first mover's best choice: by the game's proof where it has one, and otherwise by a search of its whole range. */
import { subtract, exactly, clip } from '../maths/formula/interval.ts'
import { clamp } from '../maths/scalar/bisect.ts'
import { finiteOrNull, largestDifference } from '../maths/vector.ts'
import type { Work } from '../maths/work.ts'
import type { Point } from '../report/samples.ts'
import { quantile, sortedNumbers } from '../report/statistics.ts'
import { type Line, searchLine, type Sample } from './line-search.ts'
import type { Stage, FirstReply, Play } from './stage.ts'
import { stationaryPlay } from './stationary.ts'

/** A gain that a search finds counts above this share of the payoffs. It is coarser than a proof's, as each payoff rests on a solve. */
const SEARCH_TOLERANCE = 1e-7
const SCATTER = 16
const MOST_PASSES = 4
const MOST_PAIRED = 4
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]

/** Choice k varies. `against` moves the other way, so that their sum stays. */
export function lineThrough(stage: Stage, player: number, choices: number[], k: number, against = -1): Line {
  const sum = choices[k] + (choices[against] ?? NaN)
  const range =
    against < 0
      ? stage.ranges[k]
      : (clip(stage.ranges[k], subtract(exactly(sum), stage.ranges[against])) ?? exactly(choices[k]))
  return {
    range,
    width: Math.min(stage.widths[k], range.hi - range.lo),
    playAt: (x) => stage.play(choices.map((choice, j) => (j === k ? x : j === against ? sum - x : choice))),
    payoffOf: ({ payoffs }) => payoffs[player],
  }
}

export function* firstReplyOf(stage: Stage, player: number, choices: number[]): Work<FirstReply> {
  const proved = stage.prove ? yield* stage.prove(player, choices) : null
  if (proved && proved.ceiling <= proved.best.payoffs[player] + proved.tolerance)
    return { ...proved, failed: 0, curves: [] }
  const searched = yield* search(stage, player, choices)
  const isBetter = proved && proved.best.payoffs[player] > (searched.best?.payoffs[player] ?? -Infinity)
  return isBetter ? { ...searched, best: proved.best } : searched
}

function* search(plain: Stage, player: number, from: number[]): Work<FirstReply> {
  const { own } = plain.players[player]
  const reply: FirstReply = { best: null, ceiling: Infinity, tolerance: 0, tried: 0, failed: 0, curves: [] }
  const stage: Stage = {
    ...plain,
    *play(choices, guess) {
      const play = yield* plain.play(choices, guess)
      reply.tried++
      if (!play) reply.failed++
      return play
    },
  }
  const bestPayoff = (): number => reply.best?.payoffs[player] ?? -Infinity
  /** A later point wins a tie, since it has more digits. */
  function offer(play: Play | null): void {
    if (play && !(play.payoffs[player] < bestPayoff() - reply.tolerance / 1000)) reply.best = play
  }

  for (let n = 0; own.length > 1 && n <= SCATTER * own.length; n++) {
    const scattered = (choice: number, k: number): number =>
      n > 0 && own.includes(k)
        ? stage.ranges[k].lo + stage.widths[k] * halton(n, PRIMES[own.indexOf(k) % PRIMES.length])
        : choice
    offer(yield* stage.play(from.map(scattered)))
  }
  // Plants of one leader share a kink in their total, along which no one of them can move alone.
  const pairs =
    stage.key === 'leaders' && own.length <= MOST_PAIRED
      ? own.flatMap((k) => own.filter((j) => j > k).map((j) => [k, j]))
      : []
  for (let pass = 0; pass < (own.length > 1 ? MOST_PASSES : 1); pass++) {
    const before = bestPayoff()
    for (const [index, [k, against]] of [...own.map((k) => [k, -1]), ...pairs].entries()) {
      const line = lineThrough(stage, player, reply.best?.choices ?? from, k, against)
      const { samples, best } = yield* searchLine(line)
      const middle = quantile(sortedNumbers(samples.map(({ value }) => finiteOrNull(value))), 0.5)
      if (middle !== null)
        reply.tolerance = SEARCH_TOLERANCE * (Math.abs(best.value) + Math.abs(best.value - middle) / 100)
      offer(best.play)
      if (against < 0) reply.curves[index] = curveThrough(line, [...samples, best])
    }
    if (own.length > 1 && reply.best) offer(yield* stationaryPlay(stage, reply.best, own))
    if (!(bestPayoff() > before + reply.tolerance)) break
  }
  if (reply.best) offer(yield* inRoundFigures(stage, reply.best, own))
  return reply
}

/** A follower that is just indifferent does what suits the first mover, so the limit of a search is itself a choice. */
export function* inRoundFigures(stage: Stage, { choices, state }: Play, own: number[]): Work<Play | null> {
  const rounded = choices.map((choice, k) => {
    const round = clamp(Number(choice.toPrecision(6)), stage.ranges[k].lo, stage.ranges[k].hi)
    return own.includes(k) && Math.abs(round - choice) <= 3e-9 * Math.abs(choice) ? round : choice
  })
  return largestDifference(rounded, choices) > 0 ? yield* stage.play(rounded, state) : null
}

/** The nth point of a sequence that fills a range evenly (Halton 1960). */
function halton(n: number, base: number): number {
  return n === 0 ? 0 : ((n % base) + halton(Math.floor(n / base), base)) / base
}

/** For a chart: without the far tail or crowds of points, and broken at a jump. */
export function curveThrough({ range, width }: Line, samples: Sample[]): Point[] {
  const shown = samples.filter(({ x }) => x <= range.lo + width).sort((a, b) => a.x - b.x)
  const isNear = (k: number, j: number): boolean => Math.abs(shown[k].x - shown[j]?.x) < width / 500
  const isSame = (k: number, j: number): boolean => shown[k].play?.pattern === shown[j]?.play?.pattern
  return shown.flatMap(({ x, value }, k) => {
    if ([k - 1, k + 1].every((j) => isNear(k, j) && isSame(k, j))) return []
    const jumps =
      isNear(k, k - 1) && !isSame(k, k - 1) && Math.abs(value - shown[k - 1].value) > 1e-2 * Math.abs(value)
    return [...(jumps ? [{ x, y: null }] : []), { x, y: finiteOrNull(value) }]
  })
}
