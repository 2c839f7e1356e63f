import equal from 'fast-deep-equal'

interface Turn {
  request: unknown
  controller: AbortController
  done: Promise<void>
}

/** Work that is asked for while other work is under way waits for it, and is never dropped. Each key has its own line. */
export class Turns<Key> {
  readonly #last = new Map<Key, Turn>()

  /** Whether this is the request last made, and still to be answered, as after a double press. */
  isPending(key: Key, request: unknown): boolean {
    const last = this.#last.get(key)
    return last !== undefined && !last.controller.signal.aborted && equal(last.request, request)
  }

  async take(
    key: Key,
    request: unknown,
    work: (controller: AbortController) => Promise<void>,
  ): Promise<void> {
    if (this.isPending(key, request)) return
    const before = this.#last.get(key)
    // A line shares one controller, so that Stop also ends the wait of all behind.
    const controller = before?.controller.signal.aborted === false ? before.controller : new AbortController()
    const begin = async () => (controller.signal.aborted ? undefined : work(controller))
    const turn = { request, controller, done: before ? before.done.then(begin, begin) : begin() }
    this.#last.set(key, turn)
    try {
      await turn.done
    } finally {
      if (this.#last.get(key) === turn) this.#last.delete(key)
    }
  }
}
