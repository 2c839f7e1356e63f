import type { Work } from '../maths/work.ts'

/** What a job may ask of whoever runs it: the command line, or a utility process of the window. */
export interface JobContext<Progress = never> {
  /** A job looks at this each time it yields, and ends with what it has. */
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
}

/** How long a job computes before it reports progress and listens for a cancellation. */
const SLICE_MILLISECONDS = 30
/** Work that is told to stop has this long to finish, which leaves the rest of a second for the result. */
const GRACE_SECONDS = 0.7

/** Tells a long loop when to give way. */
export class Pace {
  /** From the beginning to the last call of `isDue`. */
  seconds = 0
  private readonly began = performance.now()
  private rested = this.began

  isDue(): boolean {
    const now = performance.now()
    this.seconds = (now - this.began) / 1000
    return now - this.rested > SLICE_MILLISECONDS
  }

  async rest(): Promise<void> {
    await new Promise(setImmediate)
    this.rested = performance.now()
  }
}

/** The value of the work, or why it was cut short. `timeLimit` is in seconds. */
export async function finish<Value>(
  work: Work<Value>,
  signal?: AbortSignal,
  timeLimit = Infinity,
  onPause?: (seconds: number) => void,
): Promise<{ value: Value } | { stop: 'cancelled' | 'time-limit' }> {
  for (let pace = new Pace(), limit = Math.max(0, timeLimit); ;) {
    const next = work.next()
    if (next.done) return next
    if (pace.isDue()) {
      onPause?.(pace.seconds)
      await pace.rest()
    }
    if (signal?.aborted) limit = Math.min(limit, pace.seconds)
    if (pace.seconds > limit + GRACE_SECONDS) return { stop: signal?.aborted ? 'cancelled' : 'time-limit' }
  }
}

/** Each call gives the seconds since the one before. */
export function stopwatch(): () => number {
  let last = performance.now()
  return () => {
    const before = last
    last = performance.now()
    return (last - before) / 1000
  }
}
