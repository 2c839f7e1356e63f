import { type Model, kindOf, rowsOf } from '../games/kinds.ts'
import type { Amount, Row } from '../input/fields.ts'
import { moveAmounts, movesOf, OUTCOME_NAMES } from '../input/moves.ts'
import { FormulaError } from '../maths/formula/error.ts'
import { greekForm } from '../maths/formula/greek.ts'
import { parseFormula } from '../maths/formula/parse.ts'
import { namesIn } from '../maths/formula/tree.ts'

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
    this.#variables = new Set(kindOf(model).variableNames(model))
  }

  get rows(): Row[] {
    return rowsOf(this.#model)
  }

  /** The names for which a value in this row would count. */
  ofRow(row: Row): Set<string> {
    return this.#follow(kindOf(this.#model).rowAmounts(this.#model, row), row.parameters).read
  }

  /** The names for which a value in the model's own parameters would count. */
  ofModel(): Set<string> {
    const ofMoves = moveAmounts(movesOf(this.#model)).flatMap((amount) => this.#parametersIn(amount))
    const inherited = this.rows.flatMap((row) => [
      ...this.#follow(kindOf(this.#model).rowAmounts(this.#model, row), row.parameters).inherited,
    ])
    const { parameters = {} } = this.#model
    const { read } = this.#follow(
      [
        ...kindOf(this.#model).modelAmounts(this.#model),
        ...new Set(inherited),
        ...ofMoves.filter((name) => !OUTCOME_NAMES.includes(name)),
      ],
      parameters,
    )
    // A variable's letter is accepted as a parameter only where a formula reads it as one.
    for (const name of this.#variables) if (name in parameters) read.add(name)
    return read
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
}
