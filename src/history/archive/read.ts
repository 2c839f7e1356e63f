import { createReadStream } from 'node:fs'
import { pipeline } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { createGunzip } from 'node:zlib'
import { childOf } from '../../input/mistake.ts'
import { codeOf, explainFileError, FileMistake } from '../../tables/file-errors.ts'
import { type Chunk, fromBlob } from '../chunks.ts'
import { type ArchiveRecord, HEADER, type RecordOf, recordSchema } from './records.ts'

const LONGEST_LINE_BYTES = 128 * 2 ** 20
const NEW_LINE = 10
const GZIP_MARK = Buffer.of(0x1f, 0x8b)

/** A record, with a chunk's numbers decoded. */
export type Item = RecordOf<'study' | 'failure' | 'run'> | ({ type: 'chunk' } & Chunk)

class Flaw extends Error {}

function insist(condition: boolean): asserts condition {
  if (!condition) throw new Flaw()
}

/** Each line's JSON. gzip's checksum covers every byte, but is known only at the end. */
async function* valuesOf(file: string): AsyncGenerator {
  // A failure of either stream reaches the loop, since the pipeline destroys both with it.
  const unzipped = pipeline(createReadStream(file), createGunzip({ chunkSize: 2 ** 18 }), () => undefined)
  let parts: Buffer[] = []
  let length = 0
  for await (let block of unzipped as AsyncIterable<Buffer>) {
    for (let end; (end = block.indexOf(NEW_LINE)) >= 0; block = block.subarray(end + 1)) {
      yield JSON.parse(Buffer.concat([...parts, block.subarray(0, end)]).toString())
      parts = []
      length = 0
    }
    parts.push(block)
    length += block.length
    insist(length <= LONGEST_LINE_BYTES)
  }
  insist(length === 0)
}

function decoded(text: string): Float64Array {
  const bytes = Buffer.from(text, 'base64')
  insist(bytes.length % Float64Array.BYTES_PER_ELEMENT === 0)
  return fromBlob(bytes)
}

function chunkOf(record: RecordOf<'chunk'>, width: number): Chunk {
  const [steps, residuals, points] = [record.steps, record.residuals, record.points].map(decoded)
  const anchors = record.anchors === null ? null : decoded(record.anchors)
  insist(steps.length > 0 && residuals.length === steps.length && points.length === width * steps.length)
  insist(anchors === null || anchors.length === points.length)
  return { first: record.first, phase: record.phase, steps, residuals, points, anchors }
}

/** Holds records to their order: points only in a study, and a run's iterates without a hole. */
async function* itemsOf(values: AsyncIterable<unknown>): AsyncGenerator<Item> {
  let inStudy = false
  let run: { width: number; next: number } | null = null
  let ended = false
  let records = 0
  for await (const value of values) {
    insist(!ended && recordSchema.safeParse(value).success)
    // The value itself, since the schema would reorder its keys.
    const record = value as ArchiveRecord
    if (record.type === 'chunk') {
      insist(run?.next === record.first)
      const chunk = chunkOf(record, run.width)
      run.next += chunk.steps.length
      yield { type: 'chunk', ...chunk }
    } else if (record.type === 'end') {
      insist(record.records === records)
      ended = true
    } else {
      if (record.type !== 'study' && record.point) insist(inStudy)
      else inStudy = record.type === 'study'
      const layout = record.type === 'run' ? record.layout : null
      run = layout && { width: layout.variables.length + layout.constraints.length, next: 0 }
      yield record
    }
    records++
  }
  insist(ended)
}

async function beginsAsGzip(file: string): Promise<boolean> {
  const start = await buffer(createReadStream(file, { end: GZIP_MARK.length - 1 }))
  return start.equals(GZIP_MARK)
}

const FOREIGN = [
  'This is not a file of shared runs from Oligopoly Workbench',
  'Choose a file that was made with Share.',
]
const NEWER = ['This file comes from a newer Oligopoly Workbench', 'Update the program.']
const DAMAGED = ['This file is damaged or cut short', 'Ask for a new copy.']

/** Streams a shared file. It may throw after its last item, so keep nothing until it has ended. */
export async function* readArchive(file: string): AsyncGenerator<Item> {
  const refusal = ([cause, remedy]: string[]) =>
    new FileMistake(file, `${cause}, so nothing was imported.`, remedy)
  const values = valuesOf(file)
  let flaw = FOREIGN
  try {
    insist(await beginsAsGzip(file))
    const header: unknown = (await values.next()).value
    insist(childOf(header, 'type') === HEADER.type)
    flaw = NEWER
    insist(childOf(header, 'version') === HEADER.version)
    flaw = DAMAGED
    yield* itemsOf(values)
  } catch (error) {
    if (codeOf(error).startsWith('Z_')) throw refusal(DAMAGED)
    throw error instanceof Flaw || error instanceof SyntaxError
      ? refusal(flaw)
      : explainFileError(file, error)
  } finally {
    await values.return(undefined)
  }
}
