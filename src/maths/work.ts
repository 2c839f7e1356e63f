/** A long computation. It yields often, so that whoever runs it can stop it or attend to something else. */
export type Work<Value> = Generator<undefined, Value, undefined>

/** Runs to the end without a pause. */
export function silently<Value>(work: Generator<unknown, Value, undefined>): Value {
  for (;;) {
    const next = work.next()
    if (next.done) return next.value
  }
}

/** Runs for the end alone, as a step of something else, and pauses wherever it yields. */
export function* quietly<Value>(work: Generator<unknown, Value, undefined>): Work<Value> {
  for (;;) {
    const next = work.next()
    if (next.done) return next.value
    yield
  }
}

/** Tells `spend` how far the clock moves during the work itself, and not during its pauses. */
export function* metered<Value>(
  work: Work<Value>,
  clock: () => number,
  spend: (amount: number) => void,
): Work<Value> {
  for (;;) {
    const before = clock()
    const next = work.next()
    spend(clock() - before)
    if (next.done) return next.value
    yield
  }
}
