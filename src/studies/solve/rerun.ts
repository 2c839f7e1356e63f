import { isDeepStrictEqual } from 'node:util'
import { selectIterates } from '../../history/chunks.ts'
import { readHistory } from '../../history/open.ts'
import { currentVersions } from '../../history/runs.ts'
import type { Database } from '../../history/sqlite.ts'
import type { Iterate } from '../../methods/iterate.ts'
import type { JobContext } from '../../methods/context.ts'
import { openRun, type RunAddress } from '../../history/actions/browse.ts'
import { run, type RunOutcome, type RunProgress } from './run.ts'

/** How two runs agree over the iterates that both have. */
export interface Agreement {
  /** How many iterates, from the start, are the same to the bit. */
  identical: number
  /** The next differs. If not, one of the runs ends there. */
  parted: boolean
}

export interface RerunOutcome extends RunOutcome {
  /** Null if the new run could not be stored. */
  agreement: Agreement | null
  /** Whether the app's version, runtime and platform are those of the first run. */
  sameVersions: boolean
}

const sameBits = (a: Float64Array | null, b: Float64Array | null) =>
  a && b ? a.length === b.length && a.every((value, i) => Object.is(value, b[i])) : a === b

const sameIterate = (a: Iterate, b: Iterate) =>
  a.phase === b.phase &&
  Object.is(a.step, b.step) &&
  Object.is(a.residual, b.residual) &&
  sameBits(a.point, b.point) &&
  sameBits(a.anchor, b.anchor)

function agreementOf(database: Database, first: number, second: number): Agreement {
  const others = selectIterates(database, second)
  let identical = 0
  for (const iterate of selectIterates(database, first)) {
    const other = others.next()
    if (other.done) break
    if (!sameIterate(iterate, other.value)) return { identical, parted: true }
    identical++
  }
  return { identical, parted: false }
}

/** Solves a run's model with its settings as a new run, and holds the new iterates against the old. */
export async function rerun(
  { history, id }: RunAddress,
  context: JobContext<RunProgress> = {},
): Promise<RerunOutcome> {
  const { model, settings, versions } = openRun({ history, id })
  const outcome = await run({ history, model, settings }, context)
  const again = outcome.id
  return {
    ...outcome,
    agreement: again === null ? null : readHistory(history, (database) => agreementOf(database, id, again)),
    sameVersions: isDeepStrictEqual(versions, currentVersions()),
  }
}
