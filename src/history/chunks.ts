import type { Iterate, Layout, Phase } from '../methods/iterate.ts'
import { type Database, execute } from './sqlite.ts'

const CHUNK_BYTES = 2 ** 20
const FIRST_ROWS = 256
const BYTES = Float64Array.BYTES_PER_ELEMENT

/** Consecutive iterates of one phase. */
export interface Chunk {
  first: number
  phase: Phase
  steps: Float64Array
  residuals: Float64Array
  points: Float64Array
  anchors: Float64Array | null
}

function enlarged(values: Float64Array, length: number): Float64Array {
  const larger = new Float64Array(length)
  larger.set(values)
  return larger
}

/** Gathers iterates, and hands them on a chunk at a time. A chunk is a view of buffers that are used again. */
export class ChunkBuffer {
  readonly #store: (chunk: Chunk) => void
  readonly #width: number
  readonly #capacity: number
  #steps: Float64Array = new Float64Array()
  #residuals: Float64Array = new Float64Array()
  #points: Float64Array = new Float64Array()
  #anchors: Float64Array = new Float64Array()
  #head = { first: 0, phase: 'adaptive' as Phase, anchored: false }
  #count = 0

  constructor({ variables, constraints }: Layout, store: (chunk: Chunk) => void) {
    this.#store = store
    this.#width = variables.length + constraints.length
    this.#capacity = Math.max(1, Math.floor(CHUNK_BYTES / (BYTES * (2 * this.#width + 2))))
  }

  add({ iteration, point, anchor, step, residual, phase }: Iterate): void {
    const anchored = anchor !== null
    const head = this.#head
    if (phase !== head.phase || anchored !== head.anchored || iteration !== head.first + this.#count)
      this.flush()
    if (this.#count === 0) this.#head = { first: iteration, phase, anchored }
    const row = this.#count++
    if (row === this.#steps.length) this.#grow()
    this.#steps[row] = step
    this.#residuals[row] = residual
    this.#points.set(point, row * this.#width)
    if (anchor) this.#anchors.set(anchor, row * this.#width)
    if (this.#count === this.#capacity) this.flush()
  }

  flush(): void {
    const count = this.#count
    if (count === 0) return
    this.#count = 0
    this.#store({
      first: this.#head.first,
      phase: this.#head.phase,
      steps: this.#steps.subarray(0, count),
      residuals: this.#residuals.subarray(0, count),
      points: this.#points.subarray(0, count * this.#width),
      anchors: this.#head.anchored ? this.#anchors.subarray(0, count * this.#width) : null,
    })
  }

  /** Most runs are short, and a study makes thousands: a megabyte for each would cost more than its solve. */
  #grow(): void {
    const rows = Math.min(this.#capacity, 4 * this.#steps.length || FIRST_ROWS)
    this.#steps = enlarged(this.#steps, rows)
    this.#residuals = enlarged(this.#residuals, rows)
    this.#points = enlarged(this.#points, rows * this.#width)
    this.#anchors = enlarged(this.#anchors, rows * this.#width)
  }
}

export const copyOf = ({ steps, residuals, points, anchors, ...head }: Chunk): Chunk => ({
  ...head,
  steps: steps.slice(),
  residuals: residuals.slice(),
  points: points.slice(),
  anchors: anchors && anchors.slice(),
})

export const bytesOf = ({ steps, points, anchors }: Chunk) =>
  2 * steps.byteLength + points.byteLength + (anchors?.byteLength ?? 0)

export const toBlob = (values: Float64Array) =>
  Buffer.from(values.buffer, values.byteOffset, values.byteLength)

/** Copies, since a blob need not be aligned to 8 bytes. */
export const fromBlob = (blob: Uint8Array) => new Float64Array(new Uint8Array(blob).buffer)

export function insertChunk(database: Database, id: number, chunk: Chunk): void {
  const { first, phase, steps, residuals, points, anchors } = chunk
  const blobs = [steps, residuals, points, anchors].map((values) => values && toBlob(values))
  execute(database, 'INSERT INTO iterate_chunks VALUES (?, ?, ?, ?, ?, ?, ?)', id, first, phase, ...blobs)
}

/** The chunk that holds an iteration or, past the end, the last one. */
function selectChunk(database: Database, id: number, iteration: number): Chunk | null {
  type Row = Pick<Chunk, 'first' | 'phase'> &
    Record<'steps' | 'residuals' | 'points', Uint8Array> & { anchors: Uint8Array | null }
  const row = database
    .prepare<[number, number], Row>(
      `SELECT first_iteration AS first, phase, steps, residuals, points, anchors FROM iterate_chunks
       WHERE run_id = ? AND first_iteration <= ? ORDER BY first_iteration DESC LIMIT 1`,
    )
    .get(id, iteration)
  if (!row) return null
  return {
    ...row,
    steps: fromBlob(row.steps),
    residuals: fromBlob(row.residuals),
    points: fromBlob(row.points),
    anchors: row.anchors && fromBlob(row.anchors),
  }
}

/** Reads a chunk at a time, holding no statement open in between. */
export function* selectChunks(database: Database, id: number): Generator<Chunk> {
  const firsts = database
    .prepare<[number], number>('SELECT first_iteration FROM iterate_chunks WHERE run_id = ? ORDER BY 1')
    .pluck()
    .all(id)
  for (const first of firsts) {
    const chunk = selectChunk(database, id, first)
    if (!chunk) throw new Error(`Run ${id} was deleted while it was being read.`)
    yield chunk
  }
}

/** Its vectors are views of the chunk. */
export function iterateOf({ first, phase, steps, residuals, points, anchors }: Chunk, row: number): Iterate {
  const width = points.length / steps.length
  return {
    iteration: first + row,
    point: points.subarray(row * width, (row + 1) * width),
    anchor: anchors && anchors.subarray(row * width, (row + 1) * width),
    step: steps[row],
    residual: residuals[row],
    phase,
  }
}

export function* selectIterates(database: Database, id: number): Generator<Iterate, void> {
  for (const chunk of selectChunks(database, id))
    for (let row = 0; row < chunk.steps.length; row++) yield iterateOf(chunk, row)
}

/** The iterate of that number or, past the end, the last one. Null if none was stored. */
export function selectIterate(database: Database, id: number, iteration: number): Iterate | null {
  const chunk = selectChunk(database, id, iteration)
  if (!chunk) return null
  const iterate = iterateOf(chunk, Math.min(Math.floor(iteration) - chunk.first, chunk.steps.length - 1))
  // Cloning a view for another process would copy its whole chunk.
  return { ...iterate, point: iterate.point.slice(), anchor: iterate.anchor?.slice() ?? null }
}
