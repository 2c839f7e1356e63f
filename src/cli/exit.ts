import { CommanderError } from 'commander'
import type { Verdict } from '../verdict/finding.ts'
import { InputError } from '../input/mistake.ts'
import { codeOf, DiskError, explainFileError } from '../tables/file-errors.ts'
import { printNote } from './output.ts'

const STATUS = { done: 0, otherVerdict: 1, badInput: 2, failure: 3, interrupted: 130 }

export function exitByVerdict(verdict: Verdict): void {
  process.exitCode = verdict === 'equilibrium' ? STATUS.done : STATUS.otherVerdict
}

export function reportFailure(message: string): void {
  printNote(message)
  process.exitCode = STATUS.failure
}

export function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed its own message, or the help.
    process.exitCode = error.exitCode === 0 ? STATUS.done : STATUS.badInput
  } else if (error instanceof InputError) {
    printNote(error.message)
    process.exitCode = STATUS.badInput
  } else if (error instanceof DiskError) {
    reportFailure(error.message)
  } else if (error instanceof Error && error.name === 'AbortError') {
    printNote('Stopped. Nothing was written.')
    process.exitCode = STATUS.interrupted
  } else {
    reportFailure(
      `A fault in the program; please report it.\n${String(error instanceof Error ? error.stack : error)}`,
    )
  }
}

/** A reader that has seen enough, such as `head`, is no failure. */
export function failOnOutputError(error: Error): void {
  if (codeOf(error) !== 'EPIPE') fail(explainFileError('standard output', error))
}
