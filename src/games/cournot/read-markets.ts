import type { Amount } from '../../input/fields.ts'
import type { Path } from '../../input/mistake.ts'
import type { ModelReader } from '../../input/reader.ts'
import { chooseAmong } from '../../input/suggest.ts'
import { substitute } from '../../maths/formula/build.ts'
import { FormulaError } from '../../maths/formula/error.ts'
import { headingOf } from '../../maths/formula/heading.ts'
import { subjectOf } from '../../maths/formula/parse.ts'
import { dependsOn, type Name, type Tree, variable, X } from '../../maths/formula/tree.ts'
import { inverseOf } from '../../maths/scalar/inverse.ts'
import { TooIntricate } from '../../maths/scalar/roots.ts'
import type { MarketModel } from './schema.ts'

type MarketRow = MarketModel['markets'][number]

const LETTER_Q = /(?<![\p{L}_])q(?![\p{L}\d_])/u

export const indexOfMarket = ({ markets }: MarketModel, name: string): number =>
  markets.findIndex((market) => market.name.trim() === name.trim())

export function unknownMarket({ markets }: MarketModel, name: string): [cause: string, remedy: string] {
  const names = markets.map((market) => market.name)
  return [`There is no market "${name}".`, chooseAmong(name, names)]
}

/** Whether a market gives the quantity at a price. A heading counts for more than the key. */
export function isDirect({ price, demand }: MarketRow): boolean {
  const subject = subjectOf(price ?? demand)
  return subject === 'demand' || (price === undefined && demand !== undefined && subject !== 'price')
}

/** A market's formula, headed so that P is known for the variable of a direct demand. */
export function headedFormula(row: MarketRow): Amount | undefined {
  const formula = row.price ?? row.demand
  return isDirect(row) && !subjectOf(formula) ? `Q = ${String(formula)}` : formula
}

/** Whether demand reads a parameter named q. In a cost, q is the firm's output all the same. */
export const hasParameterQ = ({ parameters = {}, markets }: MarketModel): boolean =>
  'q' in parameters &&
  markets.some(({ price, demand }) => LETTER_Q.test(String(price ?? demand).replace(/^[^=<>!]*=/, '')))

/** The price, as a formula of every market's total. Null after a mistake. */
export function readPrice(reader: ModelReader, model: MarketModel, m: number): Tree | null {
  const row = model.markets[m]
  const formula = row.price ?? row.demand ?? ''
  const path = ['markets', m, row.demand === undefined ? 'price' : 'demand']
  if (row.price !== undefined && row.demand !== undefined) {
    reader.note(path, 'This market has a price too.', 'Give one of the two: each says all about demand.')
    return null
  }
  if (isDirect(row)) {
    const inverse = readDemand(reader, formula, path)
    return inverse && substitute(inverse, () => variable(m))
  }
  // P(q) = … names its variable, while P = … only suggests that q is one.
  const isParameter = ({ name }: Name) =>
    name === 'q' && hasParameterQ(model) && !headingOf(String(formula))?.argument
  const meaning = (name: Name) => {
    const isTotal = name.name === 'Q' || (name.isArgument && !isParameter(name))
    if (!isTotal) return undefined
    const index = name.market === null ? m : indexOfMarket(model, name.market)
    if (index < 0) throw new FormulaError(name, ...unknownMarket(model, name.market ?? ''))
    return variable(index)
  }
  const price = reader.formula(formula, path, reader.modelScope, { names: ['Q'], meaning })
  if (price?.kind === 'number' && !Number.isFinite(price.value))
    reader.note(path, 'The price has no finite value.', 'Check for a division by zero.')
  return price
}

function readDemand(reader: ModelReader, formula: Amount, path: Path): Tree | null {
  const isHeaded = subjectOf(formula) !== undefined
  const letter = /(?<![\p{L}_])P(?![\p{L}\d_])/u.test(String(formula)) ? 'P' : 'p'
  const meaning = (name: Name) => {
    if (name.market !== null) {
      const remedy = 'Give each price as a formula of the totals, such as 100 - Q - 0.5*Q[Tea].'
      throw new FormulaError(name, "A demand depends on its own market's price alone.", remedy)
    }
    return (isHeaded ? name.isArgument : name.name === letter) ? X : undefined
  }
  const demand = reader.formula(formula, path, reader.modelScope, {
    names: ['P'],
    meaning,
    subjects: ['demand'],
  })
  if (!demand) return null
  try {
    const inverse = inverseOf(demand)
    if (inverse) return inverse
  } catch (error) {
    if (!(error instanceof TooIntricate)) throw error
  }
  if (dependsOn(demand, 0)) {
    const cause = 'This demand does not fall as the price rises, or cannot be solved exactly for the price.'
    reader.note(path, cause, 'Check its signs, or give the price as a formula of Q.')
  } else reader.note(path, 'This demand does not depend on the price.', 'Write it in P, such as 500 - 2*P.')
  return null
}
