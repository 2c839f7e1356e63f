import { basename } from 'node:path'
import { z } from 'zod'
import type { JobContext } from '../../src/methods/context.ts'
import type { Reply } from '../bridge.ts'
import { CHANNELS, type Channel, type FileKind, type Verb } from '../channels.ts'
import type { Pool } from './pool.ts'

export interface FileDialogs {
  open(kind: FileKind): Promise<string | undefined>
  save(kind: FileKind, suggestedName: string): Promise<string | undefined>
}

export interface Services {
  pool: Pick<Pool, 'run'>
  dialogs: FileDialogs
  /** The page as a PDF. */
  print: () => Promise<Uint8Array>
  /** The database's path. */
  history: string
}

const envelope = z.strictObject({
  verb: z.enum(Object.keys(CHANNELS) as Verb[]),
  call: z.int(),
  request: z.unknown(),
})

const refusal = (error: z.ZodError): Reply => ({
  failure: { message: `The request was refused. ${z.prettifyError(error)}` },
})

/** The one way from the page to a job: it checks the payload, and adds the paths that the page may not choose. */
export class Gateway {
  readonly #services: Services
  readonly #running = new Map<number, AbortController>()

  constructor(services: Services) {
    this.#services = services
  }

  async call(message: unknown, report: (call: number, progress: unknown) => void): Promise<Reply> {
    const opened = envelope.safeParse(message)
    if (!opened.success) return refusal(opened.error)
    const { verb, call, request } = opened.data
    const controller = new AbortController()
    this.#running.set(call, controller)
    try {
      const onProgress = (progress: unknown) => report(call, progress)
      return await this.#perform(verb, request, { signal: controller.signal, onProgress })
    } finally {
      this.#running.delete(call)
    }
  }

  cancel(call: number): void {
    this.#running.get(call)?.abort()
  }

  async #perform(verb: Verb, payload: unknown, context: JobContext<unknown>): Promise<Reply> {
    const { pool, dialogs, print, history } = this.#services
    const { takes, long = false, opens, saves, prints }: Channel = CHANNELS[verb]
    const checked = z
      .strictObject({ ...takes, ...(saves && { suggestedName: z.string() }) })
      .safeParse(payload)
    if (!checked.success) return refusal(checked.error)

    const { suggestedName, ...request } = checked.data
    const run = (file?: string, printed?: { bytes: Uint8Array }) =>
      pool.run({ job: verb, request: { ...request, ...printed, history, file }, ...context }, long)
    const asking = saves ? dialogs.save(saves, String(suggestedName)) : opens && dialogs.open(opens)
    if (!asking) return run()

    const file = await asking
    if (!file) return { value: null }
    const reply = await run(file, prints ? { bytes: await print() } : undefined)
    return 'value' in reply ? { value: { fileName: basename(file), value: reply.value } } : reply
  }
}
