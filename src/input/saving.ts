/** A merger's saving, written into the cost formulas so that it can be swept. */
import { compile } from '../maths/formula/compile.ts'
import { withoutHeading } from '../maths/formula/heading.ts'
import { X } from '../maths/formula/tree.ts'
import { costSourceOf, inOutput } from './cost-formula.ts'
import type { Amount, Costs, Row } from './fields.ts'
import type { ModelReader, Variables } from './reader.ts'

/** An output at which any variable cost has vanished. */
const NEXT_TO_NOTHING = 1e-300
const OUTPUT: Variables = { names: ['q'], meaning: ({ name }) => (name === 'q' ? X : undefined) }

/** A name for the saving that none of these uses. */
export function freeParameter(holders: Pick<Row, 'parameters'>[]): string {
  const taken = new Set(holders.flatMap(({ parameters = {} }) => Object.keys(parameters)))
  let free = 'saving'
  for (let i = 2; taken.has(free); i++) free = `saving${i}`
  return free
}

export const lessSaving = (amount: Amount, saving: string): Amount =>
  amount === 0 ? 0 : `(1 - ${saving})*(${withoutHeading(String(amount))})`

/** The part of a total cost that does not vary with output, as a formula: what it is at zero, and just above. */
function fixedPartOf(reader: ModelReader, row: Row, cost: string): string | null {
  const tree = reader.formula(cost, [], reader.scope(row.parameters, 0), OUTPUT)
  if (!tree) return null
  const [idle, running] = [0, NEXT_TO_NOTHING]
    .map(compile(tree))
    .map((value) => (Number.isFinite(value) && Math.abs(value) > 1e-20 ? value : 0))
  if (idle !== running) return `if(q > 0, ${running}, ${idle})`
  return idle === 0 ? null : `(${idle})`
}

/** The row with its variable cost scaled by 1 − saving. Its fixed costs stay. */
export function withSaving<Own extends Row>(
  reader: ModelReader,
  shared: Costs,
  row: Own,
  saving: string,
): Own {
  const { varying, form, fixed } = costSourceOf(shared, row)
  if (!varying || varying.formula === 0) return row
  const saved = { ...row, ...(fixed && { fixedCost: fixed.formula }) }
  delete saved.cost
  delete saved.marginalCost
  const formula = inOutput(varying.formula)
  if (form === 'marginal') return { ...saved, marginalCost: lessSaving(formula, saving) }
  const total = form === 'average' ? `q*(${formula})` : formula
  const part = fixedPartOf(reader, row, total)
  return { ...saved, cost: `${lessSaving(total, saving)}${part ? ` + ${saving}*${part}` : ''}` }
}

/** The model's name, notes and parameters after a deal. */
export function afterDeal<Own extends Pick<Row, 'name' | 'parameters'>>(
  model: Own,
  { name, saving }: { name: string; saving: number },
  parameter: string,
): Own {
  return {
    ...model,
    name: `${model.name}, after ${name}`,
    notes: `After the merger ${name} in "${model.name}".`,
    ...(saving > 0 && { parameters: { ...model.parameters, [parameter]: saving } }),
  }
}
