import { displayName } from '../../../src/formula/typeset.ts'
import type { Path } from '../../../src/model/mistake.ts'
import type { Model } from '../../../src/model/schema.ts'
import { widthOf, type Block } from '../../ui/clipboard.ts'
import { refuseWiderThan, type GridCell, type GridColumn, type Position } from '../../ui/grid/grid.ts'
import { assign, readAmount, textOf } from './amounts.ts'
import { includesName, type Names } from './names.ts'
import { parameterOf, removeParameter, setParameter } from './parameters.ts'
import { growTo, rowsOf, type Row } from './rows.ts'

/** A column of the table of firms or of variables. */
export interface RowColumn extends GridColumn {
  /** From a row to this column's cell. */
  path: Path
  parameter?: string
  read: (row: Row) => GridCell
  write: (row: Row, text: string) => void
}

function optionalColumn(key: 'min' | 'max' | 'cost', title: string, placeholder: string): RowColumn {
  return {
    title,
    kind: key === 'cost' ? 'formula' : 'number',
    path: [key],
    read: (row) => ({ text: textOf(row[key]), placeholder }),
    write: (row, text) => assign(row, key, key === 'cost' ? text.trim() : readAmount(text)),
  }
}

function parameterColumn(model: Model, names: Names, parameter: string): RowColumn {
  const shared = parameterOf(model, parameter)
  const commonCost = model.kind === 'market' ? model.cost : undefined
  return {
    title: displayName(parameter),
    kind: 'number',
    path: ['parameters', parameter],
    parameter,
    read(row) {
      const text = textOf(parameterOf(row, parameter))
      const required =
        !text && shared === undefined && includesName(names.in(row.cost ?? commonCost), parameter)
      return { text, required, placeholder: required ? '?' : textOf(shared) }
    },
    write(row, text) {
      if (text.trim()) setParameter(row, parameter, readAmount(text))
      else removeParameter(row, parameter)
    },
  }
}

export function columnsOf(model: Model, names: Names): RowColumn[] {
  const market = model.kind === 'market'
  const name: RowColumn = {
    title: market ? 'Firm' : 'Variable',
    kind: 'name',
    path: ['name'],
    read: (row) => ({ text: row.name, required: true }),
    write: (row, text) => (row.name = text.trim()),
  }
  return [
    name,
    ...names.columns.map((parameter) => parameterColumn(model, names, parameter)),
    optionalColumn('min', 'Min', market ? '0' : 'none'),
    optionalColumn('max', 'Max', 'none'),
    market
      ? optionalColumn('cost', 'Own cost', model.cost === undefined ? '' : 'as above')
      : optionalColumn('cost', 'Cost h(x)', '0'),
  ]
}

/** A block that reaches below the last row adds rows. */
export function writeRows(model: Model, columns: RowColumn[], corner: Position, block: Block): void {
  refuseWiderThan(columns.length - corner.column, widthOf(block))
  growTo(model, corner.row + block.length)
  const rows = rowsOf(model)
  block.forEach((texts, down) =>
    texts.forEach((text, across) => columns[corner.column + across].write(rows[corner.row + down], text)),
  )
}
