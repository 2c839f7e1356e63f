import { type Work, metered } from '../maths/work.ts'
import type { Judgement } from './finding.ts'

const latest = new WeakMap<object, { state: Float64Array; work: Work<Judgement>; judgement?: Judgement }>()
const seconds = new WeakMap<object, number>()

/** All the time spent so far on a game's verdicts, a method's own included. */
export const secondsJudging = (game: object): number => seconds.get(game) ?? 0

/** A method that checks its own end need not be checked twice, and a check that was left off is taken up again. */
export function remembering<Subject extends object>(
  judge: (game: Subject, state: Float64Array) => Work<Judgement>,
): typeof judge {
  return function* (game, state) {
    let known = latest.get(game)
    if (!known?.state.every((value, i) => value === state[i])) {
      const spend = (milliseconds: number) => seconds.set(game, secondsJudging(game) + milliseconds / 1000)
      const copy = state.slice()
      known = { state: copy, work: metered(judge(game, copy), () => performance.now(), spend) }
    }
    while (!known.judgement) {
      // Work that throws must not be taken up again.
      latest.delete(game)
      const next = known.work.next()
      latest.set(game, known)
      if (next.done) known.judgement = next.value
      else yield
    }
    return known.judgement
  }
}
