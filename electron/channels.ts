import { z } from 'zod'
import type { JobContext } from '../src/jobs/context.ts'
import type * as jobs from './worker/jobs.ts'

type Jobs = typeof jobs
type JobName = {
  [Name in keyof Jobs]: Jobs[Name] extends (request: never) => unknown ? Name : never
}[keyof Jobs]
type JobRequest<Name extends JobName> = Parameters<Jobs[Name]>[0]

export type FileKind = 'model' | 'csv' | 'png'

export interface Channel<Key extends PropertyKey = string> {
  /** The keys that the page may send. Paths are never among them: main adds `history` and `file`. */
  takes: Partial<Record<Exclude<Key, 'history' | 'file' | 'iteratesFile'>, z.ZodType>>
  /** Runs in a process of its own, so that it holds up no other job. */
  long?: boolean
  /** Main asks the user for a file to read, or to write. */
  opens?: FileKind
  saves?: FileKind
}

// Only the outline is checked here. The job checks the content, and names each mistake at its place.
const record = z.looseObject({})
const [model, settings, draft, table] = [record, record, record, record]
const count = z.int().min(0)
const id = count
const point = z.array(z.number())

/** Every verb of the page: the job of that name, and how it may be called. */
export const CHANNELS = {
  findMistakes: { takes: { model, settings } },
  previewCurves: { takes: { model } },
  profitCurve: { takes: { model, point, variable: count } },
  marketCurves: { takes: { model, point, market: count } },
  run: { takes: { model, settings }, long: true },

  listRuns: { takes: { limit: count, offset: count } },
  countRuns: { takes: {} },
  openRun: { takes: { id } },
  iterateSeries: { takes: { id, maxPoints: count, maxVariables: count }, long: true },
  iterateAt: { takes: { id, iteration: count } },

  listDrafts: { takes: {} },
  saveDraft: { takes: { draft } },
  deleteDraft: { takes: { id: z.string() } },

  openModelFile: { takes: {}, opens: 'model' },
  saveModelFile: { takes: { model }, saves: 'model' },
  exportIterates: { takes: { id }, saves: 'csv', long: true },
  exportTable: { takes: { table }, saves: 'csv' },
  writeBytes: { takes: { bytes: z.instanceof(Uint8Array) }, saves: 'png' },
} satisfies { [Name in JobName]?: Channel<keyof JobRequest<Name>> }

type Channels = typeof CHANNELS
export type Verb = keyof Channels

type Value<Name extends Verb> = Awaited<ReturnType<Jobs[Name]>>

export type RequestOf<Name extends Verb> = Pick<
  JobRequest<Name>,
  keyof Channels[Name]['takes'] & keyof JobRequest<Name>
> &
  (Channels[Name] extends { saves: FileKind } ? { suggestedName: string } : unknown)

/** A verb with a dialog gives the file's name too, or null if the user chose none. */
export type AnswerOf<Name extends Verb> = Channels[Name] extends { saves: FileKind } | { opens: FileKind }
  ? { fileName: string; value: Value<Name> } | null
  : Value<Name>

export type ProgressOf<Name extends Verb> = Jobs[Name] extends (
  request: never,
  context: JobContext<infer Progress>,
) => unknown
  ? Progress
  : never
