import { InputError } from '../../src/input/mistake.ts'
import { MissingPieces } from '../../src/model/packing.ts'
import type { Failure, Reply } from '../bridge.ts'

export type ToWorker =
  { type: 'start'; id: number; job: string; request: unknown } | { type: 'cancel'; id: number }

export type FromWorker =
  | { type: 'ready' }
  | { type: 'progress'; id: number; progress: unknown }
  | { type: 'reply'; id: number; reply: Reply }

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { message: error.message, mistakes: error.mistakes }
  if (error instanceof MissingPieces) return { message: error.message, missing: error.ids }
  return { message: error instanceof Error ? error.message : String(error) }
}
