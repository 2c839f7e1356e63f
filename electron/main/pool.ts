import { setTimeout as delay } from 'node:timers/promises'
import type { Reply } from '../bridge.ts'
import { JobProcess, type Child, type Task } from './job-process.ts'

/** After this many deaths with no success between, a process is started only when a job needs one. */
export const MAX_RESTARTS = 3

const NOT_STARTED: Reply = { failure: { message: 'Stopped before it began.' } }

/** Short jobs share one process, in order of arrival. Each long job has a process to itself. */
export class Pool {
  readonly #spawn: () => Child
  readonly #maxLong: number
  readonly #long = new Set<JobProcess>()
  readonly #queue = new Set<(process: JobProcess | null) => void>()
  readonly #unfinished = new Set<Promise<Reply>>()
  #short: JobProcess | null = null
  #deaths = 0
  #closed = false

  /** `soon` says when the first process for long jobs is started, which would otherwise slow the launch. */
  constructor(spawn: () => Child, maxLong: number, soon: (warm: () => void) => unknown = (warm) => warm()) {
    this.#spawn = spawn
    this.#maxLong = maxLong
    this.#short = this.#start()
    soon(() => {
      if (!this.#closed && this.#long.size === 0) this.#warm()
    })
  }

  async run(task: Task, long: boolean): Promise<Reply> {
    if (this.#closed) return NOT_STARTED
    const pending = long ? this.#runLong(task) : (this.#short ??= this.#start()).run(task)
    this.#unfinished.add(pending)
    const reply = await pending
    this.#unfinished.delete(pending)
    if ('value' in reply) this.#deaths = 0
    this.#dispatch()
    return reply
  }

  /** Stops every job, and gives each some time to store what it has. */
  async close(patienceMs: number): Promise<void> {
    this.#closed = true
    for (const begin of this.#queue) begin(null)
    const processes = this.#short ? [this.#short, ...this.#long] : [...this.#long]
    for (const process of processes) process.cancelAll()
    await Promise.race([Promise.all(this.#unfinished), delay(patienceMs, null, { ref: false })])
    for (const process of processes) process.kill()
  }

  #runLong(task: Task): Promise<Reply> {
    return new Promise((resolve) => {
      const begin = (process: JobProcess | null) => {
        if (this.#queue.delete(begin)) resolve(process ? process.run(task) : NOT_STARTED)
      }
      this.#queue.add(begin)
      task.signal?.addEventListener('abort', () => begin(null))
      this.#dispatch()
    })
  }

  #dispatch(): void {
    for (const begin of this.#queue) {
      const process = this.#idleProcess()
      if (!process) return
      begin(process)
    }
  }

  #idleProcess(): JobProcess | undefined {
    const idle = [...this.#long].find((process) => process.idle)
    if (idle || this.#long.size >= this.#maxLong) return idle
    const process = this.#start()
    this.#long.add(process)
    return process
  }

  #warm(): void {
    this.#short ??= this.#start()
    this.#idleProcess()
  }

  #start(): JobProcess {
    const process = new JobProcess(this.#spawn(), () => {
      if (this.#short === process) this.#short = null
      this.#long.delete(process)
      if (!this.#closed && ++this.#deaths <= MAX_RESTARTS) this.#warm()
    })
    return process
  }
}
