/**
 * Long lists travel between the page and the jobs as pieces of JSON text. Objects would be copied one by one at
 * the bridge and twice more in main, which takes seconds for a large model, and the window would hang meanwhile.
 */

export const PIECE_LENGTH = 1000

/** A piece that JSON would alter, such as one with NaN, stays a list. */
type Piece = string | unknown[]

interface Packed {
  packedPieces: Piece[]
}

/** Awaited between pieces, so that the page can attend to the user. */
export type Pause = () => Promise<void> | undefined

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

const isPacked = (value: unknown): value is Packed => isRecord(value) && Array.isArray(value.packedPieces)

function isJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value)
  if (Array.isArray(value)) return value.findIndex((item) => !isJson(item)) < 0
  if (!isRecord(value)) return value === null || typeof value === 'string' || typeof value === 'boolean'
  for (const key in value) if (!isJson(value[key])) return false
  return true
}

function mapParts(value: unknown, map: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(map)
  if (!isRecord(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, map(part)]))
}

/** By first item. An edit replaces only the rows that it changes, so most pieces of a model are written once. */
const written = new WeakMap<object, { items: unknown[]; piece: Piece }>()

function pieceOf(items: unknown[]): Piece {
  const [first] = items
  const known = isRecord(first) ? written.get(first) : undefined
  if (known?.items.length === items.length && known.items.every((item, i) => item === items[i]))
    return known.piece
  const piece = isJson(items) ? JSON.stringify(items) : items
  if (isRecord(first) && items.every(Object.isFrozen)) written.set(first, { items, piece })
  return piece
}

/** Lists in the outermost `levels` stay as they are, so that main can check the outline of a request. */
export async function pack(value: unknown, levels = 0, pause?: Pause): Promise<unknown> {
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
      pieces.push(pieceOf(list.slice(first, first + PIECE_LENGTH)))
      await pause?.()
    }
  }
  return whole
}

export async function unpack(value: unknown, pause?: Pause): Promise<unknown> {
  const lists = new Map<unknown[], Piece[]>()
  function outline(part: unknown): unknown {
    if (!isPacked(part)) return mapParts(part, outline)
    const list: unknown[] = []
    lists.set(list, part.packedPieces)
    return list
  }
  const whole = outline(value)
  for (const [list, pieces] of lists) {
    for (const piece of pieces) {
      list.push(...(typeof piece === 'string' ? (JSON.parse(piece) as unknown[]) : piece))
      await pause?.()
    }
  }
  return whole
}
