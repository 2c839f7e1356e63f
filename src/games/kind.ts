import type { z } from 'zod'
import type { Row, Amount } from '../input/fields.ts'
import type { Path } from '../input/mistake.ts'
import type { KeyFigure, Table, Column } from '../report/tables.ts'
import type { ChartEntry } from './charts.ts'
import type { Game } from './game.ts'
import type { Model } from './kinds.ts'
import type { Assessment } from './result.ts'

/** A kind of model: its file, its game, and how its results read. */
export interface Kind<Own = Model> extends Presentation {
  schema: z.ZodObject<{ kind: z.ZodLiteral<string> }, z.core.$strict> & z.ZodType<Own>
  /** The key of its main table. */
  rowList: string
  /** What a path such as `firms[A].max` may set in each table, beside the parameters of a row. */
  fields: Record<string, string[]>
  /** Those of them that would change nothing in this model. */
  unreadFields?(model: Own): string[]
  /** The numbers outside its tables that can be set. Unless `all`, those too many to offer are left out. */
  settings?(model: Own, all: boolean): Iterable<Setting>
  /** The names in its formulas that are no parameters. */
  variableNames(model: Own): string[]
  /** All that is read with a row's parameters, and all that is read with the model's alone. */
  rowAmounts(model: Own, row: Row): (Amount | undefined)[]
  modelAmounts(model: Own): (Amount | undefined)[]
  hasOwners: boolean
  /** Whether there are two rivals with one choice each, and so reaction curves. */
  isDuopoly?(model: Own): boolean
  /** Throws an InputError that names every mistake. */
  prepare(model: Own): Game<Own>
}

/** A number in a model: its name for `--set`, where it is, and what it is if left out. */
export interface Setting {
  name: string
  path: Path
  otherwise?: number
}

/** Something with a price: a market, or a product. */
export interface Good {
  name: string
  price: number | null
  quantity: number | null
}

/** A row of the main table: a plant, or a product. */
export interface Seller extends Record<
  'share' | 'revenue' | 'profit' | 'marginalCost' | 'lernerIndex',
  number | null
> {
  name: string
  owner: string
  output: number
}

/** A market's HHI, and the size of each seller in it and of them all. A fringe counts only in the whole. */
export interface Concentration {
  name: string
  hhi: number | null
  sizes: number[]
  whole: number
}

/** The window, the terminal and every export show a result through this. It reads nothing but the stored result. */
export interface Presentation {
  describes(result: Assessment): boolean
  /** A row, what is chosen for it, and what is sought: "Firm", "Output", "Equilibrium" and "Not an equilibrium". */
  words: Record<'row' | 'choice' | 'choices' | 'verified' | 'refuted', string>
  /** Each entry of the point, with the row that it belongs to. */
  variables(result: Assessment): { name: string; row: number }[]
  /** Only where there are owners. */
  goods?(result: Assessment): Good[]
  sellers?(result: Assessment): Seller[]
  concentration?(result: Assessment): Concentration[]
  keyFigures(result: Assessment): KeyFigure[]
  /** Figures for which only the terminal has room, and what a reader of the figures must know. */
  furtherFigures?(result: Assessment): KeyFigure[]
  note?(result: Assessment): string | null
  /** A view that `marksLimits` itself needs no column for them. */
  tables(result: Assessment, marksLimits: boolean): Table[]
  charts?(result: Assessment): ChartEntry[]
  /** The best replies, or the point that refutes this one. */
  replyTable(result: Assessment): Table
  /** The columns that set equilibria like this one side by side. */
  summaryColumns?(result: Assessment): (Column<Assessment> | false)[]
}
