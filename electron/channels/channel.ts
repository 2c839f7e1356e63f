import { z } from 'zod'
import type * as jobs from '../worker/jobs.ts'

type Jobs = typeof jobs

export type FileKind =
  'model' | 'csv' | 'xlsx' | 'tex' | 'png' | 'svg' | 'pdf' | 'docx' | 'table' | 'archive' | 'backup'

export interface Channel<Key extends PropertyKey = string> {
  /** The keys that the page may send. Paths are never among them: main adds `history` and `file`. */
  takes: Partial<Record<Exclude<Key, 'history' | 'file' | 'iteratesFile'>, z.ZodType>>
  /** Runs in a process of its own, so that it holds up no other job. */
  long?: boolean
  /** Main asks the user for a file to read, or to write. */
  opens?: FileKind
  saves?: FileKind
  /** Main prints the page, and adds the PDF as `bytes`. */
  prints?: boolean
}

/** For some of the jobs, how each may be called. */
export type Channels = {
  [Name in keyof Jobs]?: Jobs[Name] extends (request: infer Request, ...rest: never[]) => unknown
    ? Channel<keyof Request>
    : never
}

// Only the outline is checked here. The job checks the content, and names each mistake at its place.
export const record = z.looseObject({})
export const model = record
export const settings = record
export const count = z.int().min(0)
export const id = count
/** A withdrawn product's price is infinite, and null once it has been stored. */
export const point = z.array(z.union([z.number(), z.literal(Infinity), z.null()]))
