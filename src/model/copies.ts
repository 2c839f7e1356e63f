import { kindOf, type Model, rowsOf, withRows } from '../games/kinds.ts'
import type { Row } from '../input/fields.ts'
import { LIMITS, requireWithinLimits, withCommas } from '../input/limits.ts'
import { InputError, placeOf } from '../input/mistake.ts'
import { ModelReader } from '../input/reader.ts'
import { spellingAmong, Usage } from './usage.ts'

/** The first copy keeps the name, which other rows may give as their owner. */
export function copiesOf(row: Row, count: number): Row[] {
  const single = { ...row }
  delete single.copies
  return Array.from({ length: count }, (_, i) =>
    i === 0 ? single : { ...single, name: `${row.name} (${i + 1})` },
  )
}

/** For each row, how many it stands for. */
function countCopies(model: Model): number[] {
  const list = kindOf(model).rowList
  const reader = new ModelReader(model, list, [])
  let room = LIMITS.model.firms
  const counts = rowsOf(model).map(({ copies = 1, parameters }, r) => {
    const path = [list, r, 'copies']
    const value =
      typeof copies === 'number' ? copies : reader.amount(copies, path, reader.scope(parameters, r))
    // A sweep's steps may miss a whole number by rounding.
    const count = Math.round(value)
    if (Math.abs(value - count) > 1e-9 || count < 0 || count > room)
      reader.note(
        path,
        `${value} copies cannot be made.`,
        `Enter a whole number from 0 to ${withCommas(room)}.`,
      )
    else if (count > 0) room -= count
    return count
  })
  if (counts.every((count) => count === 0))
    reader.note([list], 'No firm is left.', 'Give one row a copy at least.')
  reader.finish()
  return counts
}

/** Without the parameters that were read before, and no longer are. */
function withoutSpent<Holder extends Pick<Row, 'parameters'>>(
  holder: Holder,
  before: Set<string>,
  now: Set<string>,
): Holder {
  const entries = Object.entries(holder.parameters ?? {})
  const kept = entries.filter(([name]) => spellingAmong(name, now) ?? !spellingAmong(name, before))
  return kept.length < entries.length ? { ...holder, parameters: Object.fromEntries(kept) } : holder
}

const hasCopies = (model: Model) => rowsOf(model).some(({ copies }) => copies !== undefined)

/** The model with a row for each copy, as results list them. */
export function spelledOut(model: Model): Model {
  if (!hasCopies(model)) return model
  const [counts, usage] = [countCopies(model), new Usage(model)]
  const singles = rowsOf(model).map((row) => {
    const [single] = copiesOf(row, 1)
    return typeof row.copies === 'string'
      ? withoutSpent(single, usage.ofRow(row), usage.ofRow(single))
      : single
  })
  const left = new Usage(
    withRows(
      model,
      singles.filter((_, r) => counts[r] > 0),
    ),
  )
  const rows = singles.flatMap((row, r) => copiesOf(row, counts[r]))
  const whole = withRows(withoutSpent(model, usage.ofModel(), left.ofModel()), rows)
  requireWithinLimits(whole)
  return whole
}

/** Works on the model spelled out. A mistake in a copy is told once, at the row that was typed. */
export function withCopies<T>(model: Model, work: (whole: Model) => T): T {
  const whole = spelledOut(model)
  try {
    return work(whole)
  } catch (error) {
    if (whole === model || !(error instanceof InputError)) throw error
    const origins = countCopies(model).flatMap((count, r) => Array<number>(count).fill(r))
    const typed = error.mistakes.map((mistake) => {
      const [list, row, ...rest] = mistake.path
      if (list !== kindOf(model).rowList || typeof row !== 'number') return mistake
      const path = [list, origins[row], ...rest]
      return { ...mistake, path, place: placeOf(model, path) }
    })
    throw new InputError([
      ...new Map(typed.map((mistake) => [mistake.place + mistake.remedy, mistake])).values(),
    ])
  }
}
