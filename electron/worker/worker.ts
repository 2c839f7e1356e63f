import equal from 'fast-deep-equal'
import type { Model } from '../../src/games/kinds.ts'
import { keepPrepared } from '../../src/model/prepare.ts'
import type { JobContext } from '../../src/methods/context.ts'
import { pack, unpack } from '../../src/model/packing.ts'
import type { Reply } from '../bridge.ts'
import * as jobs from './jobs.ts'
import { failureOf, type FromWorker, type ToWorker } from './messages.ts'

type Job = (request: unknown, context: JobContext<unknown>) => unknown

const running = new Map<number, AbortController>()
const send = (message: FromWorker) => process.parentPort.postMessage(message)

async function start(id: number, name: string, request: unknown): Promise<void> {
  const controller = new AbortController()
  const onProgress = (progress: unknown) => send({ type: 'progress', id, progress })
  const job = jobs[name as keyof typeof jobs] as Job
  let reply: Reply
  running.set(id, controller)
  try {
    const inputs = (await unpack(request)) as { model?: Model }
    // A check, a run and its charts all send the same model, which is then prepared once.
    if (inputs.model) inputs.model = keepPrepared(inputs.model, equal)
    const answer = await job(inputs, { signal: controller.signal, onProgress })
    reply = { value: await pack(answer) }
  } catch (error) {
    reply = { failure: failureOf(error) }
  }
  running.delete(id)
  send({ type: 'reply', id, reply })
}

// Electron versions differ on whether this ends the process. Ending it lets the pool fail the calls.
process.on('unhandledRejection', (error) => {
  console.error(error)
  process.exit(1)
})

// A write past a limit on the size of files must fail, as it does in Node, and not end the process with its result.
process.on('SIGXFSZ', () => undefined)

process.parentPort.on('message', ({ data }: { data: ToWorker }) => {
  if (data.type === 'start') void start(data.id, data.job, data.request)
  else running.get(data.id)?.abort()
})

send({ type: 'ready' })
