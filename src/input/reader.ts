import { bind } from '../maths/formula/build.ts'
import { FormulaError } from '../maths/formula/error.ts'
import { greekForm } from '../maths/formula/greek.ts'
import { parseFormula } from '../maths/formula/parse.ts'
import { constant, type Name, type Tree } from '../maths/formula/tree.ts'
import type { Amount, Row } from './fields.ts'
import { InputError, placeOf, type Mistake, type Path, childOf } from './mistake.ts'
import { asProduct, nearest } from './suggest.ts'

const MOST_MISTAKES = 50
const LONGEST_CHAIN = 100

/** The names that a formula may use besides parameters. `meaning` may throw a FormulaError. */
export interface Variables {
  names: readonly string[]
  meaning(name: Name): Tree | undefined
}
const NO_VARIABLES: Variables = { names: [], meaning: () => undefined }

/** Parameters as written, with their values as these become known. A row's scope falls back on the model's. */
export interface Scope {
  written: Record<string, Amount>
  /** Null for the model's own. */
  row: number | null
  /** Of those written as formulas. */
  values?: Map<string, number | 'pending'>
  outer: Scope | null
}

/** Stands for a value whose mistake has been noted already, so that one slip is reported once. */
class AlreadyNoted extends Error {}

/** Turns a model's text into numbers and bound formulas, and collects every mistake on the way. */
export class ModelReader {
  readonly modelScope: Scope
  private readonly model: Pick<Row, 'parameters'>
  private readonly list: string
  private readonly reserved: ReadonlySet<string>
  private readonly mistakes = new Map<string, Mistake>()
  private readonly trees = new Map<string, Tree>()
  private chain = 0
  private rowParameters?: Set<string>

  /** `list` is the key of the model's main table. */
  constructor(model: Pick<Row, 'parameters'>, list: string, reserved: readonly string[]) {
    this.model = model
    this.list = list
    this.reserved = new Set(reserved)
    this.modelScope = this.scope(model.parameters, null)
  }

  note(path: Path, cause: string, remedy: string, excerpt?: Mistake['excerpt']): void {
    const mistake = { path, place: placeOf(this.model, path), cause, remedy, ...(excerpt && { excerpt }) }
    this.mistakes.set(JSON.stringify([path, cause]), mistake)
    if (this.mistakes.size >= MOST_MISTAKES) this.finish()
  }

  /** Throws if anything was wrong. */
  finish(): void {
    if (this.mistakes.size > 0) throw new InputError([...this.mistakes.values()])
  }

  requireDistinctNames(list: string, rows: readonly { name: string }[]): void {
    const seen = new Set<string>()
    rows.forEach(({ name }, i) => {
      const { size } = seen
      if (seen.add(name.trim()).size > size) return
      this.note([list, i, 'name'], `The name "${name}" is used twice.`, 'Rename one.')
    })
  }

  private pathOf({ row }: Scope, name: string): Path {
    return row === null ? ['parameters', name] : [this.list, row, 'parameters', name]
  }

  scope(written: Record<string, Amount> = {}, row: number | null): Scope {
    const scope: Scope = { written, row, outer: row === null ? null : this.modelScope, values: undefined }
    for (const name in written) {
      if (this.reserved.has(name)) {
        this.note(
          this.pathOf(scope, name),
          `"${name}" is a variable, and cannot be a parameter too.`,
          'Rename it.',
        )
      } else if (typeof written[name] !== 'number') this.parameter(name, scope)
    }
    return scope
  }

  /** NaN after a mistake. */
  amount(written: Amount, path: Path, scope = this.modelScope): number {
    if (typeof written === 'number') return written
    const tree = this.formula(written, path, scope, NO_VARIABLES)
    if (!tree) return NaN
    if (tree.kind === 'number' && Number.isFinite(tree.value)) return tree.value
    this.note(
      path,
      `${written} has no finite value.`,
      'Check for a division by zero, or a root or logarithm of a negative number.',
    )
    return NaN
  }

  /** Null after a mistake. */
  formula(written: Amount, path: Path, scope: Scope, variables: Variables): Tree | null {
    if (typeof written === 'number') return constant(written)
    try {
      const tree = this.trees.get(written) ?? parseFormula(written)
      this.trees.set(written, tree)
      return bind(tree, (name) => variables.meaning(name) ?? this.valueOf(name, scope, variables))
    } catch (error) {
      if (error instanceof FormulaError) {
        this.note(path, error.message, error.remedy, { text: written, start: error.start, end: error.end })
      } else if (!(error instanceof AlreadyNoted)) throw error
      return null
    }
  }

  private valueOf(name: Name, scope: Scope, variables: Variables): Tree {
    if (this.chain > LONGEST_CHAIN) {
      throw new FormulaError(
        name,
        `This is in a chain of over ${LONGEST_CHAIN} parameters.`,
        'Give it a number.',
      )
    }
    const value = name.market === null ? this.parameter(name.name, scope) : undefined
    if (value === 'pending')
      throw new FormulaError(name, `"${name.name}" depends on itself.`, 'Give it a number.')
    if (value === undefined) throw this.unknown(name, scope, variables)
    if (Number.isNaN(value)) throw new AlreadyNoted()
    return constant(value)
  }

  /** NaN after a mistake, and undefined for an unknown name. */
  parameter(name: string, scope: Scope): number | 'pending' | undefined {
    const key = Object.hasOwn(scope.written, name)
      ? name
      : Object.keys(scope.written).find((other) => greekForm(other) === greekForm(name))
    const value = key === undefined ? undefined : this.ownParameter(key, scope)
    // In a row, "c": "0.9*c" means the model's c.
    return typeof value === 'number' || !scope.outer ? value : (this.parameter(name, scope.outer) ?? value)
  }

  private ownParameter(key: string, scope: Scope): number | 'pending' {
    const written = scope.written[key]
    if (typeof written === 'number') return written
    const values = (scope.values ??= new Map<string, number | 'pending'>())
    const known = values.get(key)
    if (known !== undefined) return known
    values.set(key, 'pending')
    this.chain++
    const value = this.amount(written, this.pathOf(scope, key), scope)
    this.chain--
    values.set(key, value)
    return value
  }

  private unknown(place: Name, scope: Scope, variables: Variables): Error {
    const { name } = place
    if (scope.outer && this.isRowParameter(name)) {
      this.note(
        this.pathOf(scope, name),
        `This row has no value for "${name}".`,
        'Enter one, as other rows have.',
      )
      return new AlreadyNoted()
    }
    const known = [...variables.names, ...Object.keys({ ...scope.outer?.written, ...scope.written })]
    const product = asProduct(name, known)
    if (product)
      return new FormulaError(
        place,
        `"${name}" is ambiguous.`,
        `Write ${product}, or add a parameter ${name}.`,
      )
    if (this.reserved.has(name)) {
      const allowed = [...variables.names.slice(0, 5), 'parameters'].join(' and ')
      return new FormulaError(place, `"${name}" has no meaning in this formula.`, `Use ${allowed} only.`)
    }
    if (name === 'e') {
      return new FormulaError(place, 'The name "e" is unknown.', 'Write exp(…), or add e as a parameter.')
    }
    const guess = nearest(name, known)
    const remedy = guess
      ? `Did you mean "${guess}"? If not, add it as a parameter.`
      : 'Add it as a parameter.'
    return new FormulaError(place, `The name "${name}" is unknown.`, remedy)
  }

  private isRowParameter(name: string): boolean {
    const rows = childOf(this.model, this.list) as Row[]
    this.rowParameters ??= new Set(rows.flatMap((row) => Object.keys(row.parameters ?? {})))
    return this.rowParameters.has(name)
  }
}
