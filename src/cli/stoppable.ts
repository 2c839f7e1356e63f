const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/**
 * Runs a job that Ctrl-C asks to stop, so that it can keep what it has. A second signal does not force the
 * matter, because npm passes on the one that the terminal has sent already.
 */
export function stoppable<T>(job: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController()
  for (const signal of SIGNALS) process.on(signal, () => controller.abort())
  return job(controller.signal)
}
