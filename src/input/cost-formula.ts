import { apply, plus, times, ZERO } from '../maths/formula/build.ts'
import { type Heading, type Subject, withoutHeading } from '../maths/formula/heading.ts'
import { parseFormula, subjectOf } from '../maths/formula/parse.ts'
import { constant, type Tree, X } from '../maths/formula/tree.ts'
import { integralOf } from '../maths/scalar/antiderivative.ts'
import type { Amount, Costs } from './fields.ts'

export const COST_SUBJECTS: Heading['subject'][] = ['marginal cost', 'average cost']

/** A key of the model or of a row, with what is written there. */
export interface Written {
  key: keyof Costs
  isShared: boolean
  formula: Amount
}

/** The keys that give a row's cost. */
export interface CostSource {
  varying: Written | undefined
  form: 'total' | 'marginal' | 'average'
  fixed: Written | undefined
}

function formOf(written: Written | undefined): CostSource['form'] {
  const subject: Subject | undefined = subjectOf(written?.formula)
  if (subject === 'average cost') return 'average'
  return subject === 'marginal cost' || written?.key === 'marginalCost' ? 'marginal' : 'total'
}

function writtenAt(holder: Costs, key: keyof Costs, isShared: boolean): Written | undefined {
  const formula = holder[key]
  return formula === undefined ? undefined : { key, isShared, formula }
}

/** A row's own keys come before the model's. Its own total cost replaces the model's fixed cost too. */
export function costSourceOf(shared: Costs, row: Costs): CostSource {
  const own = writtenAt(row, 'cost', false) ?? writtenAt(row, 'marginalCost', false)
  const varying = own ?? writtenAt(shared, 'cost', true) ?? writtenAt(shared, 'marginalCost', true)
  const form = formOf(varying)
  const inherited = own && form === 'total' ? undefined : writtenAt(shared, 'fixedCost', true)
  return { varying, form, fixed: writtenAt(row, 'fixedCost', false) ?? inherited }
}

/** The formulas of a row's cost, for those who ask which parameters it reads. */
export function costAmounts(shared: Costs, row: Costs): (Amount | undefined)[] {
  const { varying, fixed } = costSourceOf(shared, row)
  return [varying?.formula, fixed?.formula]
}

/** The total cost up to `max`. Null if a marginal cost has no exact integral. */
export function totalCost(varying: Tree, form: CostSource['form'], fixed: number, max: number): Tree | null {
  const total = form === 'total' ? varying : form === 'average' ? times(varying, X) : integralOf(varying, max)
  return total && (fixed === 0 ? total : plus(total, apply('>', X, ZERO, constant(fixed), ZERO)))
}

/** A cost formula in the letter q and without its heading, so that it can stand inside another. */
export function inOutput(formula: Amount): string {
  if (typeof formula === 'number') return String(formula)
  const places: [start: number, end: number][] = []
  const visit = (tree: Tree): void => {
    if (tree.kind === 'apply') tree.operands.forEach(visit)
    else if (tree.kind === 'name' && tree.isArgument) places.push([tree.start, tree.end])
  }
  visit(parseFormula(formula))
  const renamed = places
    .sort(([a], [b]) => b - a)
    .reduce((text, [start, end]) => `${text.slice(0, start)}q${text.slice(end)}`, formula)
  return withoutHeading(renamed)
}
