import type { JobContext } from '../../src/methods/context.ts'
import type { Reply } from '../bridge.ts'
import type { FromWorker, ToWorker } from '../worker/messages.ts'

/** What we use of Electron's UtilityProcess. */
export interface Child {
  postMessage(message: ToWorker): void
  on(event: 'message', listener: (message: FromWorker) => void): unknown
  on(event: 'error', listener: () => void): unknown
  once(event: 'exit', listener: () => void): unknown
  kill(): unknown
}

export interface Task extends JobContext<unknown> {
  job: string
  request: unknown
}

const DIED: Reply = {
  failure: { message: 'The process that was doing this work ended unexpectedly. Please try again.' },
}

/** One utility process and the calls that it owes. A call succeeds only if the process says so. */
export class JobProcess {
  readonly #child: Child
  readonly #calls = new Map<number, { task: Task; settle: (reply: Reply) => void }>()
  /** Messages wait here until the process is ready. */
  #outbox: ToWorker[] | null = []
  #lastId = 0

  constructor(child: Child, onExit: () => void) {
    this.#child = child
    child.on('message', (message) => this.#receive(message))
    // Unheard, a fatal error in the child would be thrown here. Its exit follows, and settles the calls.
    child.on('error', () => child.kill())
    child.once('exit', () => {
      onExit()
      for (const id of this.#calls.keys()) this.#settle(id, DIED)
    })
  }

  get idle(): boolean {
    return this.#calls.size === 0
  }

  async run(task: Task): Promise<Reply> {
    const id = ++this.#lastId
    const cancel = () => this.#send({ type: 'cancel', id })
    const reply = new Promise<Reply>((settle) => this.#calls.set(id, { task, settle }))
    this.#send({ type: 'start', id, job: task.job, request: task.request })
    if (task.signal?.aborted) cancel()
    task.signal?.addEventListener('abort', cancel)
    return reply.finally(() => task.signal?.removeEventListener('abort', cancel))
  }

  cancelAll(): void {
    for (const id of this.#calls.keys()) this.#send({ type: 'cancel', id })
  }

  kill(): void {
    this.#child.kill()
  }

  #send(message: ToWorker): void {
    if (this.#outbox) this.#outbox.push(message)
    else this.#child.postMessage(message)
  }

  #receive(message: FromWorker): void {
    if (message.type === 'progress') this.#calls.get(message.id)?.task.onProgress?.(message.progress)
    else if (message.type === 'reply') this.#settle(message.id, message.reply)
    else {
      const waiting = this.#outbox ?? []
      this.#outbox = null
      for (const held of waiting) this.#send(held)
    }
  }

  #settle(id: number, reply: Reply): void {
    this.#calls.get(id)?.settle(reply)
    this.#calls.delete(id)
  }
}
