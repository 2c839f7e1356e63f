import { bind } from '../maths/formula/build.ts'
import { FormulaError } from '../maths/formula/error.ts'
import { greekForm } from '../maths/formula/greek.ts'
import { headingOf, type Subject } from '../maths/formula/heading.ts'
import { LONGEST, parseFormula } from '../maths/formula/parse.ts'
import { constant, type Name, type Tree } from '../maths/formula/tree.ts'
import type { Amount, Row } from './fields.ts'
import { InputError, placeOf, type Mistake, type Path, childOf, shortened } from './mistake.ts'
import { unknownName } from './unknown-name.ts'

const MOST_MISTAKES = 50
const LONGEST_CHAIN = 100
const MOST_NAMED = 3
/** A formula under one of these headings must not pass for another function. */
const SPECIAL_SUBJECTS: Subject[] = ['demand', 'marginal cost', 'average cost']

/** The names that a formula may use besides parameters. `meaning` may throw a FormulaError. */
export interface Variables {
  names: readonly string[]
  meaning(name: Name): Tree | undefined
  /** Of the headings `Q =`, `MC =` and `AC =`, those that may stand here. */
  subjects?: readonly Subject[]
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
  /** A bit for each parameter that something has read. */
  read: number
}

/** Stands for a value whose mistake has been noted already, so that one slip is reported once. */
class AlreadyNoted extends Error {}

function checkHeading(formula: string, { subjects = [] }: Variables): void {
  const heading = formula.includes('=') ? headingOf(formula) : null
  if (!heading || !SPECIAL_SUBJECTS.includes(heading.subject) || subjects.includes(heading.subject)) return
  const remedy = `A formula for the ${heading.subject} belongs with the ${heading.subject === 'demand' ? 'market' : 'costs'}.`
  throw new FormulaError(heading, `This is a formula for ${heading.name}.`, remedy)
}

/** Turns a model's text into numbers and bound formulas, and collects every mistake on the way. */
export class ModelReader {
  readonly modelScope: Scope
  private readonly model: Pick<Row, 'parameters'>
  private readonly list: string
  private readonly reserved: ReadonlySet<string>
  private readonly mistakes = new Map<string, Mistake>()
  private readonly trees = new Map<string, Tree>()
  private readonly scopes: Scope[] = []
  private readonly bits = new Map<string, number>()
  private readonly warned: string[] = []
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

  warn(warning: string): void {
    this.warned.push(warning)
  }

  /** Names past the 31st have no bit, and count as read. */
  private bitOf(name: string): number {
    if (this.bits.size < 31 && !this.bits.has(name)) this.bits.set(name, 1 << this.bits.size)
    return this.bits.get(name) ?? 0
  }

  /** "A", or "A, B, C and 7 more". */
  rowNames(rows: number[]): string {
    const all = childOf(this.model, this.list) as Row[]
    const names = rows.slice(0, MOST_NAMED).map((r) => all[r].name)
    const more = rows.length - names.length
    return new Intl.ListFormat('en-GB').format(more > 0 ? [...names, `${more} more`] : names)
  }

  /** Once all has been read: what was typed and has no effect. `kept` are names that serve some other end. */
  warnings(kept: readonly string[] = []): string[] {
    const idle = new Map<string, number[]>()
    const idleInModel: string[] = []
    for (const { written, row, read } of this.scopes) {
      for (const name in written) {
        const bit = this.bitOf(name)
        if (bit === 0 || read & bit || kept.includes(name)) continue
        if (row === null) idleInModel.push(name)
        else if (!idle.get(name)?.push(row)) idle.set(name, [row])
      }
    }
    // The model's value is a default where rows have their own, and first movers read it elsewhere.
    const moves = JSON.stringify(childOf(this.model, 'firstMoves') ?? '').split(/[^\p{L}\d_]+/u)
    const unused = idleInModel.filter((name) => !this.isRowParameter(name) && !moves.includes(name))
    return [
      ...this.warned,
      ...unused.map((name) => `No formula uses the parameter ${name}, so it has no effect.`),
      ...[...idle].map(
        ([name, rows]) =>
          `No formula uses the parameter ${name} of ${this.rowNames(rows)}, so it has no effect.`,
      ),
    ]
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
    const scope: Scope = {
      written,
      row,
      outer: row === null ? null : this.modelScope,
      values: undefined,
      read: 0,
    }
    for (const name in written) {
      if (this.reserved.has(name)) {
        this.note(
          this.pathOf(scope, name),
          `"${name}" is a variable, and cannot be a parameter too.`,
          'Rename it.',
        )
      } else if (typeof written[name] !== 'number') this.ownParameter(name, scope)
    }
    this.scopes.push(scope)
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
      checkHeading(written, variables)
      return bind(tree, (name) => variables.meaning(name) ?? this.valueOf(name, scope, variables, written))
    } catch (error) {
      if (error instanceof FormulaError) {
        // The editor marks the place in a whole formula, but none that it could mend is so long.
        const excerpt = { text: written, start: error.start, end: error.end }
        this.note(path, error.message, error.remedy, written.length > LONGEST ? shortened(excerpt) : excerpt)
      } else if (!(error instanceof AlreadyNoted)) throw error
      return null
    }
  }

  private valueOf(name: Name, scope: Scope, variables: Variables, text: string): Tree {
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
    if (value === undefined) throw this.unknown(name, scope, variables, text)
    if (Number.isNaN(value)) throw new AlreadyNoted()
    return constant(value)
  }

  /** NaN after a mistake, and undefined for an unknown name. */
  parameter(name: string, scope: Scope): number | 'pending' | undefined {
    const key = Object.hasOwn(scope.written, name)
      ? name
      : Object.keys(scope.written).find((other) => greekForm(other) === greekForm(name))
    if (key !== undefined) scope.read |= this.bitOf(key)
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

  private unknown(place: Name, scope: Scope, variables: Variables, text: string): Error {
    const { name } = place
    if (scope.outer && this.isRowParameter(name)) {
      this.note(
        this.pathOf(scope, name),
        `This row has no value for "${name}".`,
        'Enter one, as other rows have.',
      )
      return new AlreadyNoted()
    }
    return unknownName(place, {
      variables: variables.names,
      parameters: Object.keys({ ...scope.outer?.written, ...scope.written }),
      reserved: this.reserved,
      isCalled: text.slice(place.end).trimStart().startsWith('('),
    })
  }

  private isRowParameter(name: string): boolean {
    const rows = childOf(this.model, this.list) as Row[]
    this.rowParameters ??= new Set(rows.flatMap((row) => Object.keys(row.parameters ?? {})))
    return this.rowParameters.has(name)
  }
}
