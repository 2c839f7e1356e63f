import { ModelReader } from '../../../input/reader.ts'
import { afterDeal, freeParameter, lessSaving, withSaving } from '../../../input/saving.ts'
import type { Transfer } from '../../game.ts'
import type { FirmRow, MarketModel } from '../schema.ts'

function withDeliverySaving(row: FirmRow, saving: string): FirmRow {
  const sells = Object.entries(row.sells ?? {}).map(
    ([market, cost]) => [market, lessSaving(cost, saving)] as const,
  )
  return row.sells ? { ...row, sells: Object.fromEntries(sells) } : row
}

/**
 * The model after the deal, with its rows in the same order. The saving is a parameter, so that it can be swept.
 * An owner has one conduct: a buyer keeps its own, and a new owner takes the highest among its plants.
 */
export function mergedModel(
  model: MarketModel,
  ownership: Transfer,
): { model: MarketModel; notes: string[] } {
  const { plants, saving } = ownership
  const reader = new ModelReader(model, 'firms', ['q', 'Q'])
  const conducts = model.firms.map(({ fringe, conduct = Number(!fringe), parameters }) =>
    typeof conduct === 'number' ? conduct : reader.amount(conduct, [], reader.scope(parameters, 0)),
  )
  const conductOf = new Map<string, number>()
  plants.forEach(({ after }, r) => conductOf.set(after, Math.max(conducts[r], conductOf.get(after) ?? 0)))
  plants.forEach(({ side, after }, r) => side === 'outsider' && conductOf.set(after, conducts[r]))

  const parameter = freeParameter([model, ...model.firms])
  const notes = new Set<string>()
  const firms = model.firms.map((row, r) => {
    const { side, after } = plants[r]
    if (side === 'outsider') return row
    const conduct = conductOf.get(after)
    const moved = { ...row, owner: after, ...(conduct !== conducts[r] && { conduct }) }
    if (conduct !== conducts[r])
      notes.add(`The plants of ${after} differed in conduct, and all now have ${String(conduct)}.`)
    return side === 'insider' && saving > 0
      ? withDeliverySaving(withSaving(reader, model, moved, parameter), parameter)
      : moved
  })
  return { model: { ...afterDeal(model, ownership, parameter), firms }, notes: [...notes] }
}
