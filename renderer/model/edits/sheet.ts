import type { Amount } from '../../../src/input/fields.ts'
import type { Path } from '../../../src/input/mistake.ts'
import { widthOf, type Block } from '../../ui/clipboard.ts'
import { refuseWiderThan, type GridCell, type GridColumn, type Position } from '../../ui/grid/grid.ts'
import { assign, readAmount, textOf } from './amounts.ts'

/** A column of a table that edits one of the model's lists. */
export interface Column<Item> extends GridColumn {
  /** From an item to this column's cell. */
  path: Path
  read: (item: Item) => GridCell
  write: (item: Item, text: string) => void
}

export const nameColumn = (title: string): Column<{ name: string }> => ({
  title,
  kind: 'name',
  path: ['name'],
  read: ({ name }) => ({ text: name, required: true }),
  write: (item, text) => (item.name = text.trim()),
})

/** A key that an empty cell leaves out. */
export function optionalColumn<Key extends string>(
  key: Key,
  column: GridColumn,
  placeholder: string,
): Column<Partial<Record<Key, Amount>>> {
  return {
    ...column,
    path: [key],
    read: (item) => ({ text: textOf(item[key]), placeholder }),
    write: (item, text) => assign(item, key, column.kind === 'number' ? readAmount(text) : text.trim()),
  }
}

/** `grown` gives the list with at least so many items, so that a block that reaches below the last adds some. */
export function writeBlock<Item>(
  grown: (count: number) => Item[],
  columns: Column<Item>[],
  corner: Position,
  block: Block,
): void {
  refuseWiderThan(columns.length - corner.column, widthOf(block))
  const items = grown(corner.row + block.length)
  block.forEach((texts, down) =>
    texts.forEach((text, across) => columns[corner.column + across].write(items[corner.row + down], text)),
  )
}

/** The first of `name(from)`, `name(from + 1)` and so on that is not taken. */
export function firstFree(name: (count: number) => string, from: number, taken: readonly string[]): string {
  let count = from
  while (taken.includes(name(count))) count++
  return name(count)
}
