import type { Mistake } from '../src/input/mistake.ts'
import type { Command } from './commands.ts'

/** The messages between the preload and main. Every verb travels on `call`. */
export const IPC = {
  call: 'workbench:call',
  progress: 'workbench:progress',
  cancel: 'workbench:cancel',
  command: 'workbench:command',
  closing: 'workbench:closing',
  closable: 'workbench:closable',
} as const

/** Main names the verbs in the page's arguments, which keeps their validators out of the preload. */
export const VERBS_ARGUMENT = '--workbench-verbs='

/** An error as plain data. It has mistakes if the input was at fault. */
export interface Failure {
  message: string
  mistakes?: readonly Mistake[]
  /** The job has not begun, since its process lacks these pieces of the request. */
  missing?: string[]
}

export type Reply<Value = unknown> = { value: Value } | { failure: Failure }

export interface Call {
  reply: Promise<Reply>
  cancel: () => void
}

export type ProgressListener = (progress: unknown) => void

/** All that the page can reach, as `window.workbench`. */
export interface Bridge<Verb extends string = string> {
  verbs: Record<Verb, (request: unknown, onProgress?: ProgressListener) => Call>
  /** Hears the menu and its shortcuts. */
  onCommand: (listener: (command: Command) => void) => void
  /** The window stays open until `save` ends, and asks the user if it gives false. */
  onClosing: (save: () => Promise<boolean>) => void
}
