import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import { readBlock, widthOf, type Block } from '../../ui/clipboard.ts'
import { refuseWiderThan, type Position } from '../../ui/grid/grid.ts'
import { readAmount, readAmounts } from './amounts.ts'
import { growTo } from './rows.ts'

/** Reads a matrix from a spreadsheet, or as text: `[1 2; 3 4]`, `[[1, 2], [3, 4]]`, or a line a row. */
export function readMatrix(text: string): Block {
  if (text.includes('\t')) return readBlock(text)
  // Within brackets a comma cannot be a decimal mark.
  const spaced = text.includes('[') ? text.replaceAll(',', ' ') : text
  const rows = spaced
    .split(/[\n;[\]]/)
    .map(readAmounts)
    .filter((row) => row.length > 0)
  const numeric = rows.length > 0 && rows.flat().every((entry) => typeof entry === 'number')
  return numeric ? rows.map((row) => row.map(String)) : readBlock(text)
}

/** Writes into A, with b as one more column. A block that reaches below the last row adds variables. */
export function writeMatrix(model: InequalityModel, corner: Position, block: Block): void {
  const inOffset = corner.column === model.variables.length
  growTo(model, corner.row + block.length)
  const { operator, variables } = model
  const size = variables.length
  const left = inOffset ? size : corner.column
  refuseWiderThan(size + 1 - left, widthOf(block))

  block.forEach((texts, down) =>
    texts.forEach((text, across) => {
      const [row, column] = [corner.row + down, left + across]
      const value = text.trim() ? readAmount(text) : 0
      if (column < size) ((operator.matrix ??= [])[row] ??= variables.map(() => 0))[column] = value
      else (operator.offset ??= variables.map(() => 0))[row] = value
    }),
  )
}
