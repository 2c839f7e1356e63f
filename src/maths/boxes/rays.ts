import { times, minus, substitute } from '../formula/build.ts'
import { type Tree, variable, constant } from '../formula/tree.ts'
import { clamp } from '../scalar/bisect.ts'
import { bestOf, sumOf } from '../vector.ts'
import type { Work } from '../work.ts'
import { type BoxQuestion, type BoxAnswer, maximise } from './maximise.ts'

/** The share of the usual work after which a search is first given up, to try the other coordinates. */
const FIRST_TRY = 0.15

/**
 * `maximise`, for variables that are never negative. Where they all shrink or grow together, as in x (x + y)^−0.6, no
 * box at that corner is ever bounded, so the search is also tried along rays from the origin.
 */
export function* maximiseOnOrthant(question: BoxQuestion & { level: number }): Work<BoxAnswer> {
  const { box, effort = 1 } = question
  if (box.length < 2 || box.some(({ lo }) => lo < 0)) return yield* maximise(question)
  let tried = 0
  for (const [search, share] of [
    [maximise, FIRST_TRY],
    [alongRays, 1 / box.length],
  ] as const) {
    const answer = yield* search({ ...question, effort: share * effort })
    tried += answer.tried
    if (answer.status !== 'unknown') return { ...answer, tried }
  }
  const answer = yield* maximise(question)
  return { ...answer, tried: tried + answer.tried }
}

/** Each variable in turn is the largest for its scale, and the others are shares of it. */
function* alongRays(question: BoxQuestion & { level: number }): Work<BoxAnswer> {
  const { objective, box, constraints = [], current } = question
  const scales = question.scales ?? current.map(() => 1)
  const answers: BoxAnswer[] = []
  for (const k of box.keys()) {
    const ratio = (i: number): number => scales[i] / scales[k]
    const onRay = (i: number): Tree =>
      i === k ? variable(k) : times(variable(k), times(constant(ratio(i)), variable(i)))
    const bounds = box.flatMap(({ lo, hi }, i) => [
      ...(i !== k && lo > 0 ? [minus(variable(i), constant(lo))] : []),
      ...(i !== k && hi < Infinity ? [minus(constant(hi), variable(i))] : []),
    ])
    const answer: BoxAnswer = yield* maximise({
      ...question,
      objective: substitute(objective, onRay),
      constraints: [...constraints, ...bounds].map((tree) => substitute(tree, onRay)),
      // The shares overlap a little, so that rounding leaves no gap between them.
      box: box.map((side, i) => (i === k ? side : { lo: 0, hi: 1.25 })),
      current: current.map((x, i) => (i === k ? x : Math.min(1, x / current[k] / ratio(i)) || 0)),
      scales: scales.map((scale, i) => (i === k ? scale : 1)),
    })
    const best = answer.best.map((x, i) =>
      clamp(i === k ? x : answer.best[k] * ratio(i) * x, box[i].lo, box[i].hi),
    )
    answers.push({ ...answer, best })
    if (answer.status === 'unknown' || answer.unbounded) break
  }
  const most = bestOf(answers, ({ found, unbounded }) => (unbounded ? Infinity : found))
  const isOpen = answers.length < box.length || answers.some(({ status }) => status === 'unknown')
  return {
    ...most,
    status: most.status === 'found' ? 'found' : isOpen ? 'unknown' : 'none',
    bound: answers.length < box.length ? Infinity : Math.max(...answers.map(({ bound }) => bound)),
    tried: sumOf(answers, ({ tried }) => tried),
  }
}
