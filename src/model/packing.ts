/**
 * Long lists travel between the page and the jobs in pieces of text and bytes. Objects would be copied one by one at
 * the bridge and twice more in main, which takes seconds for a large model, and the window would hang meanwhile.
 */
import { type Columns, fromColumns, isJson, isRecord, toColumns } from './columns.ts'

export const PIECE_LENGTH = 1000
const MOST_HELD = 400

type Piece = Columns | Named

/** A piece of frozen rows, which its reader keeps, so that next time the id will do. */
interface Named {
  id: string
  text?: string
}

interface Packed {
  packedPieces: Piece[]
}

/** Awaited between pieces, so that the page can attend to the user. */
export type Pause = () => Promise<void> | undefined

const isPacked = (value: unknown): value is Packed => isRecord(value) && Array.isArray(value.packedPieces)

function mapParts(value: unknown, map: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(map)
  if (!isRecord(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, map(part)]))
}

/** By first item. An edit replaces only the rows that it changes, so most pieces of a model are written once. */
const written = new WeakMap<object, Required<Named> & { items: unknown[] }>()
/** A page that is loaded anew must not use the ids of the one before. */
const ORIGIN = Math.random().toString(36).slice(2)
let lastId = 0

function pieceOf(items: unknown[], isHeld: Packing['isHeld']): Piece {
  const [first] = items
  const known = isRecord(first) ? written.get(first) : undefined
  if (known?.items.length === items.length && known.items.every((item, i) => item === items[i]))
    return isHeld?.(known.id) ? { id: known.id } : { id: known.id, text: known.text }
  if (!isRecord(first) || !items.every(Object.isFrozen) || !isJson(items)) return toColumns(items)
  const text = JSON.stringify(items)
  const id = `${ORIGIN}-${++lastId}`
  written.set(first, { id, text, items })
  return { id, text }
}

/** The named pieces that this process read last, the latest at the end. Requests share their rows, which no job changes. */
const held = new Map<string, unknown[]>()

export class MissingPieces extends Error {
  readonly ids: string[]

  constructor(ids: string[]) {
    super('Part of the request must be sent again.')
    this.ids = ids
  }
}

function recall(piece: Piece, missing: string[]): Columns {
  if (typeof piece === 'string' || !('id' in piece)) return piece
  const { id, text } = piece
  const items = held.get(id) ?? (text === undefined ? undefined : (JSON.parse(text) as unknown[]))
  held.delete(id)
  if (items) held.set(id, items)
  else missing.push(id)
  return items ?? []
}

interface Packing {
  /** Lists in so many of the outermost levels stay as they are, so that main can check the outline of a request. */
  levels?: number
  pause?: Pause
  /** Whether the reader may be taken to have a piece that was written before. */
  isHeld?: (id: string) => boolean
}

export async function pack(value: unknown, { levels = 0, pause, isHeld }: Packing = {}): Promise<unknown> {
  const lists = new Map<Piece[], unknown[]>()
  function outline(part: unknown, level: number): unknown {
    if (level < levels || !Array.isArray(part) || part.length <= PIECE_LENGTH)
      return mapParts(part, (inner) => outline(inner, level + 1))
    const packed: Packed = { packedPieces: [] }
    lists.set(packed.packedPieces, part)
    return packed
  }
  const whole = outline(value, 0)
  for (const [pieces, list] of lists) {
    for (let first = 0; first < list.length; first += PIECE_LENGTH) {
      pieces.push(pieceOf(list.slice(first, first + PIECE_LENGTH), isHeld))
      await pause?.()
    }
  }
  return whole
}

/** Throws MissingPieces if it was sent only the id of a piece that it lacks. */
export async function unpack(value: unknown, pause?: Pause): Promise<unknown> {
  const lists = new Map<unknown[], Columns[]>()
  const missing: string[] = []
  function outline(part: unknown): unknown {
    if (!isPacked(part)) return mapParts(part, outline)
    const list: unknown[] = []
    lists.set(
      list,
      part.packedPieces.map((piece) => recall(piece, missing)),
    )
    return list
  }
  const whole = outline(value)
  for (const id of [...held.keys()].slice(0, -MOST_HELD)) held.delete(id)
  if (missing.length > 0) throw new MissingPieces(missing)
  for (const [list, pieces] of lists) {
    for (const piece of pieces) {
      list.push(...fromColumns(piece))
      await pause?.()
    }
  }
  return whole
}
