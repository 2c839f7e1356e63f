import { FormulaError } from '../maths/formula/error.ts'
import { greekForm } from '../maths/formula/greek.ts'
import { parseFormula } from '../maths/formula/parse.ts'
import { namesIn } from '../maths/formula/tree.ts'
import type { Amount, FirmRow, Model } from '../games/kinds.ts'

/** A firm or a variable: the fields of the second are among those of the first. */
export type Row = FirmRow

type Amounts = (Amount | undefined)[]

/** The spelling under which a name is known, since `beta` and `β` are one name. */
export function spellingAmong(name: string, known: Iterable<string>): string | undefined {
  const names = [...known]
  return names.includes(name) ? name : names.find((other) => greekForm(other) === greekForm(name))
}

function namesOf(formula: string): string[] {
  try {
    return namesIn(parseFormula(formula))
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error
    // Any word counts, so that the user hears of the broken formula and not of an idle parameter.
    return formula.match(/\p{L}[\p{L}\d_]*/gu) ?? []
  }
}

/** Finds which parameters a model's formulas read, directly or through other parameters. */
export class Usage {
  readonly #model: Model
  readonly #variables: Set<string>
  readonly #names = new Map<string, string[]>()

  constructor(model: Model) {
    this.#model = model
    this.#variables = new Set(
      model.kind === 'market' ? ['q', 'Q'] : ['x', ...model.variables.map(({ name }) => name)],
    )
  }

  get rows(): Row[] {
    return this.#model.kind === 'market' ? this.#model.firms : this.#model.variables
  }

  /** The names for which a value in this row would count. */
  ofRow(row: Row): Set<string> {
    return this.#follow(this.#rowAmounts(row), row.parameters).read
  }

  /** The names for which a value in the model's own parameters would count. */
  ofModel(): Set<string> {
    const inherited = this.rows.flatMap((row) => [
      ...this.#follow(this.#rowAmounts(row), row.parameters).inherited,
    ])
    return this.#follow([...this.#modelAmounts(), ...new Set(inherited)], this.#model.parameters).read
  }

  #follow(amounts: Amounts, parameters: Record<string, Amount> = {}) {
    const read = new Set<string>()
    const inherited = new Set<string>()
    const visit = (amount: Amount | undefined, defining: string[]): void => {
      for (const name of this.#parametersIn(amount)) {
        const own = spellingAmong(name, Object.keys(parameters))
        // In a row, "c": "0.9*c" means the model's c.
        if (own === undefined || defining.includes(own)) inherited.add(name)
        if (read.has(own ?? name)) continue
        read.add(own ?? name)
        if (own !== undefined) visit(parameters[own], [...defining, own])
      }
    }
    for (const amount of amounts) visit(amount, [])
    return { read, inherited }
  }

  #parametersIn(amount: Amount | undefined): string[] {
    if (typeof amount !== 'string') return []
    const names = this.#names.get(amount) ?? namesOf(amount).filter((name) => !this.#variables.has(name))
    this.#names.set(amount, names)
    return names
  }

  #rowAmounts({ cost, min, max, conduct, sells = {} }: Row): Amounts {
    const model = this.#model
    if (model.kind === 'inequality') return [cost, min, max]
    const perUnit = model.constraints?.map((constraint) => constraint.perUnit) ?? []
    return [cost ?? model.cost, min, max, conduct, ...Object.values(sells), ...perUnit]
  }

  #modelAmounts(): Amounts {
    const model = this.#model
    const limits = model.constraints?.map(({ limit }) => limit) ?? []
    if (model.kind === 'market') {
      return [
        ...limits,
        ...model.markets.flatMap(({ price, unitTax, salesTax }) => [price, unitTax, salesTax]),
      ]
    }
    const { operator, ball, constraints = [] } = model
    const coefficients = constraints.map((constraint) => constraint.coefficients)
    return [
      limits,
      coefficients,
      operator.matrix,
      operator.offset,
      operator.formulas,
      ball?.radius,
      ball?.center,
    ].flat(2)
  }
}
