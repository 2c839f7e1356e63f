import type { JobContext } from '../src/methods/context.ts'
import type { FileKind } from './channels/channel.ts'
import { EQUILIBRIA } from './channels/equilibria.ts'
import { EXPERIMENTS } from './channels/experiments.ts'
import { HISTORY } from './channels/history.ts'
import { MARKETS } from './channels/markets.ts'
import { MERGERS } from './channels/mergers.ts'
import { PAPER } from './channels/paper.ts'
import type * as jobs from './worker/jobs.ts'

export type { Channel, FileKind } from './channels/channel.ts'

type Jobs = typeof jobs
type JobRequest<Name extends Verb> = Parameters<Jobs[Name]>[0]

/** Every verb of the page: the job of that name, and how it may be called. */
export const CHANNELS = {
  ...MARKETS,
  ...HISTORY,
  ...EXPERIMENTS,
  ...PAPER,
  ...EQUILIBRIA,
  ...MERGERS,
}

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
