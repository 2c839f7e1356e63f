import { rowsOf } from '../../src/games/kinds.ts'
import { PATH } from '../../src/model/change.ts'
import { changeablesOf, type Changeable } from '../../src/model/changeable.ts'
import type { Inputs } from '../drafts/drafts.ts'
import { matching } from '../ui/matching.ts'

/** Of many rows, only the first that match the search are offered, with the one that is chosen. */
export function offeredBy({ model, settings }: Inputs, search = '', chosen = ''): Changeable[] {
  const rows = rowsOf(model)
  const chosenName = PATH.exec(chosen)?.[2]
  const own = chosenName === undefined ? [] : rows.filter(({ name }) => name === chosenName)
  return changeablesOf(model, settings, [...new Set([...matching(rows, search, ({ name }) => name), ...own])])
}
