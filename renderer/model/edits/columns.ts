import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { kindOf, type Model, rowsOf } from '../../../src/games/kinds.ts'
import { costAmounts } from '../../../src/input/cost-formula.ts'
import { refuse } from '../../../src/input/mistake.ts'
import { displayName } from '../../../src/maths/formula/typeset.ts'
import type { Block } from '../../ui/clipboard.ts'
import type { Position } from '../../ui/grid/grid.ts'
import { assign, readAmount, textOf } from './amounts.ts'
import { includesName, type Names } from './names.ts'
import { parameterOf, removeParameter, setParameter } from './parameters.ts'
import { growTo, rowKindsOf, type Row } from './rows.ts'
import { nameColumn, optionalColumn, writeBlock, type Column } from './sheet.ts'

/** A column of the table of firms or of variables. */
export interface RowColumn extends Column<Row> {
  parameter?: string
}

/** How a kind lays out its main table. Extras are columns that stay out of sight until they are asked for, or hold a value. */
export interface RowLayout<Of extends Model = Model> {
  title: string
  extras(model: Of): readonly { key: string; title: string; hint: string }[]
  extrasInUse(model: Of): string[]
  columns(model: Of, names: Names, extras: readonly string[]): RowColumn[]
  write(model: Of, columns: RowColumn[], corner: Position, block: Block): void
}

/** The columns of the firms table that stay out of sight until they are asked for, or hold a value. */
export const EXTRA_COLUMNS = [
  { key: 'owner', title: 'Owner', hint: 'Rows of one owner maximise their joint profit' },
  { key: 'conduct', title: 'Conduct', hint: '1 is Cournot, 0 a price taker' },
  { key: 'copies', title: 'Copies', hint: 'So many identical firms' },
  { key: 'fringe', title: 'Fringe', hint: 'The row stands for many small firms, which take the price' },
  { key: 'cost', title: 'Own cost', hint: 'Replaces the common cost for one firm' },
  { key: 'marginalCost', title: 'Marginal cost', hint: 'In place of a total cost' },
  { key: 'fixedCost', title: 'Fixed cost', hint: 'Paid only by a firm that produces' },
] as const

export type Extra = (typeof EXTRA_COLUMNS)[number]['key']

export function extrasInUse(model: MarketModel): Extra[] {
  const rows = rowKindsOf(model)
  const lacksCost = rows.some((firm) => !costAmounts(model, firm).some((amount) => amount !== undefined))
  const isUsed = (key: Extra) => rows.some((firm) => firm[key] !== undefined) || (key === 'cost' && lacksCost)
  return EXTRA_COLUMNS.map(({ key }) => key).filter(isUsed)
}

function parameterColumn(model: Model, names: Names, parameter: string): RowColumn {
  const shared = parameterOf(model, parameter)
  const isNeededBy = (row: Row) =>
    kindOf(model)
      .rowAmounts(model, row)
      .some((formula) => includesName(names.in(formula), parameter))
  return {
    title: displayName(parameter),
    kind: 'number',
    path: ['parameters', parameter],
    parameter,
    read(row) {
      const text = textOf(parameterOf(row, parameter))
      const required = !text && shared === undefined && isNeededBy(row)
      return { text, required, placeholder: required ? '?' : textOf(shared) }
    },
    write(row, text) {
      if (text.trim()) setParameter(row, parameter, readAmount(text))
      else removeParameter(row, parameter)
    },
  }
}

export const parameterColumns = (model: Model, names: Names): RowColumn[] =>
  names.columns.map((parameter) => parameterColumn(model, names, parameter))

export const OWNER: RowColumn = {
  ...optionalColumn('owner', { title: 'Owner', kind: 'name' }, ''),
  read: ({ owner = '', name }) => ({ text: owner, placeholder: name }),
}

const FRINGE: RowColumn = {
  title: 'Fringe',
  kind: 'name',
  path: ['fringe'],
  read: ({ fringe }) => ({ text: fringe ? 'yes' : '', placeholder: 'no' }),
  write(row, text) {
    const answer = /^(?:(y|yes|true|1|x)|n|no|false|0|)$/i.exec(text.trim())
    if (!answer) refuse([], `"${text}" is neither yes nor no.`, 'Type one of the two.')
    assign(row, 'fringe', answer[1] ? true : '')
  },
}

export function columnsOf(model: Model, names: Names, extras: readonly string[] = []): RowColumn[] {
  const parameters = parameterColumns(model, names)
  const bounds = [
    optionalColumn('min', { title: 'Min', kind: 'number' }, model.kind === 'market' ? '0' : 'none'),
    optionalColumn('max', { title: 'Max', kind: 'number' }, 'none'),
  ]
  if (model.kind === 'inequality') {
    const cost = optionalColumn('cost', { title: 'Cost h(x)', kind: 'formula' }, '0')
    return [nameColumn('Variable'), ...parameters, ...bounds, cost]
  }
  const ifAsked = (key: Extra, column: RowColumn) => (extras.includes(key) ? [column] : [])
  const commonCost = (model.cost ?? model.marginalCost) === undefined ? '' : 'as above'
  return [
    nameColumn('Firm'),
    ...ifAsked('owner', OWNER),
    ...parameters,
    ...bounds,
    ...ifAsked('conduct', optionalColumn('conduct', { title: 'Conduct', kind: 'number' }, '1')),
    ...ifAsked('copies', optionalColumn('copies', { title: 'Copies', kind: 'number' }, '1')),
    ...ifAsked('fringe', FRINGE),
    ...ifAsked('cost', optionalColumn('cost', { title: 'Own cost', kind: 'formula' }, commonCost)),
    ...ifAsked(
      'marginalCost',
      optionalColumn('marginalCost', { title: 'Marginal cost', kind: 'number' }, commonCost),
    ),
    ...ifAsked(
      'fixedCost',
      optionalColumn('fixedCost', { title: 'Fixed cost', kind: 'number' }, textOf(model.fixedCost ?? 0)),
    ),
  ]
}

export function writeRows(model: Model, columns: RowColumn[], corner: Position, block: Block): void {
  const grown = (count: number) => {
    growTo(model, count)
    return rowsOf(model)
  }
  writeBlock(grown, columns, corner, block)
}

export const FIRMS: RowLayout<MarketModel> = {
  title: 'Firms',
  extras: () => EXTRA_COLUMNS,
  extrasInUse,
  columns: columnsOf,
  write: writeRows,
}
export const VARIABLES: RowLayout = {
  title: 'Variables',
  extras: () => [],
  extrasInUse: () => [],
  columns: columnsOf,
  write: writeRows,
}
