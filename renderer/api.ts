import { freeze } from 'immer'
import { onScopeDispose, shallowRef, watch } from 'vue'
import type { Bridge } from '../electron/bridge.ts'
import type { AnswerOf, ProgressOf, RequestOf, Verb } from '../electron/channels.ts'
import { pack, unpack, type Pause } from '../src/model/packing.ts'
import type { JobContext } from '../src/methods/context.ts'
import { childOf, describeMistake, InputError } from '../src/input/mistake.ts'
import { labelOf } from '../src/model/words.ts'

declare global {
  interface Window {
    workbench: Bridge<Verb>
  }
}

const BUSY_MS = 10
/** The request itself, and its fields. */
const CHECKED_LEVELS = 2

/** Gives way after each stretch of work. A timer would be slowed while the window is hidden, and a message is not. */
function pauses(): Pause {
  // At once too, so that two large requests that follow one edit are not sent in one stretch.
  let since = -Infinity
  return () => {
    if (performance.now() - since < BUSY_MS) return undefined
    return new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel()
      port1.onmessage = () => {
        port1.close()
        since = performance.now()
        resolve()
      }
      port2.postMessage(null)
    })
  }
}

/** The rows of a frozen model are sent to a process only once, however many charts ask about it. */
function withFrozenModel(answer: unknown): unknown {
  freeze(childOf(answer, 'model'), true)
  return answer
}

interface Urgency {
  /** A small request that is sent at once, so that the job works while the page is being drawn. */
  isUrgent?: boolean
}

/** Runs a job in a utility process. The request must be plain data: a Vue proxy cannot cross. */
export async function call<Name extends Verb>(
  verb: Name,
  request: RequestOf<Name>,
  { signal, onProgress, isUrgent }: JobContext<ProgressOf<Name>> & Urgency = {},
): Promise<AnswerOf<Name>> {
  const lacking = new Set<string>()
  // A second attempt would ask the user for the file again.
  const isHeld = (id: string) => !('suggestedName' in request) && !lacking.has(id)
  for (;;) {
    const packed = isUrgent
      ? request
      : await pack(request, { levels: CHECKED_LEVELS, pause: pauses(), isHeld })
    const pending = window.workbench.verbs[verb](packed, (progress) => {
      onProgress?.(progress as ProgressOf<Name>)
    })
    if (signal?.aborted) pending.cancel()
    signal?.addEventListener('abort', () => pending.cancel())
    const reply = await pending.reply
    if ('value' in reply) return withFrozenModel(await unpack(reply.value, pauses())) as AnswerOf<Name>
    const { message, mistakes, missing } = reply.failure
    if (!missing) throw mistakes ? new InputError(mistakes) : new Error(message)
    for (const id of missing) lacking.add(id)
  }
}

export function messageOf(error: unknown): string {
  if (!(error instanceof InputError)) return error instanceof Error ? error.message : String(error)
  return error.mistakes
    .map((mistake) => describeMistake({ ...mistake, place: labelOf(mistake.place) }))
    .join('\n')
}

/**
 * Keeps the answer to a changing request. One call is under way at a time, and of the requests made
 * meanwhile only the last is sent, so typing and dragging build up no queue. A failure keeps the last answer,
 * and so does a request of `undefined`, which asks nothing.
 */
export function useAnswer<Name extends Verb>(
  verb: Name,
  request: () => RequestOf<Name> | undefined,
  urgency: Urgency = {},
) {
  const answer = shallowRef<AnswerOf<Name>>()
  /** The request that `answer` belongs to. */
  const answered = shallowRef<RequestOf<Name>>()
  const failure = shallowRef<string>()
  const isBehind = shallowRef(false)
  let next: RequestOf<Name> | undefined

  async function ask(latest: RequestOf<Name> | undefined): Promise<void> {
    next = latest
    if (isBehind.value) return
    isBehind.value = true
    while (next) {
      const sent = next
      next = undefined
      try {
        answer.value = await call(verb, sent, urgency)
        answered.value = sent
        failure.value = undefined
      } catch (error) {
        failure.value = messageOf(error)
      }
    }
    isBehind.value = false
  }

  watch(request, ask, { immediate: true, flush: urgency.isUrgent ? 'sync' : 'pre' })
  onScopeDispose(() => (next = undefined))
  return { answer, answered, failure, isBehind }
}
