import { isDeepStrictEqual } from 'node:util'
import type { Model } from '../../games/kinds.ts'
import { InputError, type Mistake, mistakesIn } from '../../input/mistake.ts'
import { movesOf } from '../../input/moves.ts'
import { checkSettings, type Settings } from '../../methods/settings.ts'
import { applyChanges, type Change, PATH } from '../../model/change.ts'
import { checkModel } from '../../model/read.ts'
import { spellingAmong } from '../../model/usage.ts'
import { findMistakes } from '../solve/validate.ts'
import { checkDesign, type Design, designMistake, valuesOf } from './design.ts'
import { drawsOf } from './draws.ts'

/** How many points are tried before a sweep is refused for having none that can be solved. */
const MOST_TRIED = 64

/** All that it takes to make every point of a sweep, or of Monte Carlo draws. */
export interface Sweep {
  model: Model
  settings: Settings
  design: Design
  /** Made at every point, together with the point's own, so that either reaches the copies that the other makes. */
  changes?: Change[]
}

export interface Task {
  number: number
  /** In the order of the design. */
  values: number[]
}

/** On a grid, the last parameter changes fastest. */
export function tasksOf(design: Design): Task[] {
  const rows =
    design.kind === 'monte-carlo'
      ? drawsOf(design.varied, design.draws, design.seed)
      : design.varied
          .map(valuesOf)
          .reduce<number[][]>((grid, axis) => grid.flatMap((row) => axis.map((x) => [...row, x])), [[]])
  return rows.map((values, number) => ({ number, values }))
}

export function inputsAt({ model, settings, design, changes = [] }: Sweep, values: number[]) {
  const own = values.map((value, i) => ({ name: design.varied[i].name, value }))
  return applyChanges(model, [...changes, ...own], settings)
}

/** Only names are judged here, and any name can take the values 1 and 2. */
function checkNames(sweep: Sweep): void {
  const { varied } = sweep.design
  const ones = varied.map(() => 1)
  const refuseRow = (row: number, cause: string, remedy: string) => {
    throw new InputError([designMistake(['varied', row], varied[row].name, cause, remedy)])
  }
  const chosen = (movesOf(sweep.model).firstMoves ?? []).flatMap(({ chooses }) => Object.keys(chooses))
  for (const row of varied.keys()) {
    if (spellingAmong(varied[row].name, chosen))
      refuseRow(
        row,
        'A first mover chooses this parameter, so its value changes nothing.',
        'Vary another, or remove the first move.',
      )
    for (const { cause, remedy } of mistakesIn(() => inputsAt(sweep, ones.slice(0, row + 1))))
      refuseRow(row, cause, remedy)
  }
  const plain = inputsAt(sweep, ones)
  for (const [row, { name }] of varied.entries()) {
    const doubled = inputsAt(
      sweep,
      ones.map((one, i) => (i === row ? 2 : one)),
    )
    // The second case: a model's parameter, once every row has been given its own.
    const again = () => applyChanges(plain.model, [{ name, value: 1 }], plain.settings)
    if (isDeepStrictEqual(doubled, plain) || (!PATH.test(name) && mistakesIn(again).length > 0))
      refuseRow(row, 'A later parameter overrides this one, so it would change nothing.', 'Leave one out.')
  }
}

/** A point may fail and the sweep go on. But a mistake at every point is bad input. */
function requireSolvablePoint(sweep: Sweep): void {
  const mistakesAt = (values: number[]) =>
    mistakesIn(() => {
      const mistakes = findMistakes(inputsAt(sweep, values))
      if (mistakes.length > 0) throw new InputError(mistakes)
    })
  const tasks = tasksOf(sweep.design)
  const stride = Math.ceil(tasks.length / MOST_TRIED)
  const tried = tasks.filter(({ number }) => number % stride === 0).map(({ values }) => values)
  // Points that were not tried may be sound, if the model is as it stands.
  if (stride > 1) tried.push([])
  if (tried.every((values) => mistakesAt(values).length > 0)) throw new InputError(mistakesAt(tried[0]))
}

/** Throws an InputError if the sweep should not begin. */
export function checkSweep(unchecked: Sweep): Sweep {
  const sweep = {
    model: checkModel(unchecked.model),
    settings: checkSettings(unchecked.settings),
    design: checkDesign(unchecked.design),
    changes: unchecked.changes,
  }
  inputsAt(sweep, [])
  checkNames(sweep)
  requireSolvablePoint(sweep)
  return sweep
}

export function findSweepMistakes(sweep: Sweep): readonly Mistake[] {
  return mistakesIn(() => checkSweep(sweep))
}
