import type { Amount } from '../../../input/fields.ts'
import { ModelReader } from '../../../input/reader.ts'
import { compile } from '../../../maths/formula/compile.ts'
import { X } from '../../../maths/formula/tree.ts'
import type { Transfer } from '../../game.ts'
import type { FirmRow, MarketModel } from '../schema.ts'

/** An output at which any variable cost has vanished. */
const NEXT_TO_NOTHING = 1e-300

/** Without a leading `C(q) =`, so that it can stand inside another formula. */
const bare = (formula: Amount) =>
  String(formula)
    .replace(/^[^<>=]*=/, '')
    .trim()

/** The part of a cost that does not vary with output, as a formula: what it is at zero, and just above. */
function fixedCostOf(reader: ModelReader, row: FirmRow, cost: Amount): string | null {
  const variables = { names: ['q'], meaning: ({ name }: { name: string }) => (name === 'q' ? X : undefined) }
  const tree = reader.formula(cost, [], reader.scope(row.parameters, 0), variables)
  if (!tree) return null
  const [idle, running] = [0, NEXT_TO_NOTHING]
    .map(compile(tree))
    .map((value) => (Number.isFinite(value) && Math.abs(value) > 1e-20 ? value : 0))
  if (idle !== running) return `if(q > 0, ${running}, ${idle})`
  return idle === 0 ? null : `(${idle})`
}

function withSaving(reader: ModelReader, model: MarketModel, row: FirmRow, saving: string): FirmRow {
  const scaled = (amount: Amount) => (amount === 0 ? 0 : `(1 - ${saving})*(${bare(amount)})`)
  const cost = row.cost ?? model.cost ?? 0
  const fixed = fixedCostOf(reader, row, cost)
  const sells =
    row.sells && Object.entries(row.sells).map(([market, delivery]) => [market, scaled(delivery)] as const)
  return {
    ...row,
    cost: fixed ? `${scaled(cost)} + ${saving}*${fixed}` : scaled(cost),
    ...(sells && { sells: Object.fromEntries(sells) }),
  }
}

function freeParameter({ parameters = {}, firms }: MarketModel): string {
  const taken = new Set([parameters, ...firms.map((firm) => firm.parameters ?? {})].flatMap(Object.keys))
  let free = 'saving'
  for (let i = 2; taken.has(free); i++) free = `saving${i}`
  return free
}

/**
 * The model after the deal, with its rows in the same order. The saving is a parameter, so that it can be swept.
 * An owner has one conduct: a buyer keeps its own, and a new owner takes the highest among its plants.
 */
export function mergedModel(
  model: MarketModel,
  ownership: Transfer,
): { model: MarketModel; notes: string[] } {
  const { name, plants, saving } = ownership
  const reader = new ModelReader(model, 'firms', ['q', 'Q'])
  const conducts = model.firms.map(({ conduct = 1, parameters }) =>
    typeof conduct === 'number' ? conduct : reader.amount(conduct, [], reader.scope(parameters, 0)),
  )
  const conductOf = new Map<string, number>()
  plants.forEach(({ after }, r) => conductOf.set(after, Math.max(conducts[r], conductOf.get(after) ?? 0)))
  plants.forEach(({ side, after }, r) => side === 'outsider' && conductOf.set(after, conducts[r]))

  const parameter = freeParameter(model)
  const notes = new Set<string>()
  const firms = model.firms.map((row, r) => {
    const { side, after } = plants[r]
    if (side === 'outsider') return row
    const conduct = conductOf.get(after)
    const moved = { ...row, owner: after, ...(conduct !== conducts[r] && { conduct }) }
    if (conduct !== conducts[r])
      notes.add(`The plants of ${after} differed in conduct, and all now have ${String(conduct)}.`)
    return side === 'insider' && saving > 0 ? withSaving(reader, model, moved, parameter) : moved
  })
  const parameters = saving > 0 ? { parameters: { ...model.parameters, [parameter]: saving } } : {}
  return {
    model: {
      ...model,
      name: `${model.name}, after ${name}`,
      notes: `After the merger ${name} in "${model.name}".`,
      ...parameters,
      firms,
    },
    notes: [...notes],
  }
}
