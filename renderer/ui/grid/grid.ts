import { refuse, type Mistake } from '../../../src/input/mistake.ts'

export interface Position {
  row: number
  column: number
}

export interface GridColumn {
  title: string
  kind: 'name' | 'number' | 'formula'
  /** A parameter's heading has a menu. */
  parameter?: string
}

export interface GridCell {
  text: string
  /** What an empty cell means. */
  placeholder?: string
  /** The cell must be filled. */
  required?: boolean
  mistake?: Mistake
}

export interface Range {
  top: number
  left: number
  bottom: number
  right: number
}

export const rangeBetween = (a: Position, b: Position): Range => ({
  top: Math.min(a.row, b.row),
  left: Math.min(a.column, b.column),
  bottom: Math.max(a.row, b.row),
  right: Math.max(a.column, b.column),
})

export const contains = ({ top, left, bottom, right }: Range, row: number, column: number) =>
  row >= top && row <= bottom && column >= left && column <= right

export function mapRange<Value>(range: Range, valueAt: (row: number, column: number) => Value): Value[][] {
  return Array.from({ length: range.bottom - range.top + 1 }, (_, down) =>
    Array.from({ length: range.right - range.left + 1 }, (_, across) =>
      valueAt(range.top + down, range.left + across),
    ),
  )
}

export const clamp = ({ row, column }: Position, last: Position): Position => ({
  row: Math.max(0, Math.min(row, last.row)),
  column: Math.max(0, Math.min(column, last.column)),
})

const PAGE_ROWS = 10

const STEPS: Partial<Record<string, [down: number, across: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE_ROWS, 0],
  PageDown: [PAGE_ROWS, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
}

/** Where a key leads. Null if it is no move, or if Tab leaves the grid. */
export function destination(
  key: string,
  shift: boolean,
  { row, column }: Position,
  last: Position,
): Position | null {
  if (key === 'Tab') {
    const width = last.column + 1
    const index = row * width + column + (shift ? -1 : 1)
    return index < 0 || index >= (last.row + 1) * width
      ? null
      : { row: Math.floor(index / width), column: index % width }
  }
  const step = key === 'Enter' ? [shift ? -1 : 1, 0] : STEPS[key]
  return step ? clamp({ row: row + step[0], column: column + step[1] }, last) : null
}

/** Dropping the end of each pasted row in silence would misread it. */
export function refuseWiderThan(room: number, width: number): void {
  if (width <= room) return
  const cause = `The pasted block is ${width} columns wide, and the table has room for ${room} from this cell.`
  refuse([], cause, 'Start further left, or copy fewer columns.')
}

/** What a grid offers the component that holds it. */
export interface GridHandle {
  range: Range
  moveTo: (position: Position) => void
}

const MOST_CHARACTERS = 6

/** A long number as it fits a cell. The whole part stays, and editing and copying give every digit. */
export function shortened(text: string): string {
  const value = Number(text)
  if (text.length <= MOST_CHARACTERS || !text.includes('.') || !Number.isFinite(value)) return text
  const size = Math.abs(value)
  if (size > 0 && size < 1e-3) return value.toExponential(1)
  if (size >= 1e21) return value.toExponential(2)
  return String(
    size >= 1000 ? Math.round(value) : Number(value.toPrecision(size < 0.01 ? 2 : size < 1 ? 3 : 4)),
  )
}
