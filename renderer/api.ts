import { shallowRef, watch } from 'vue'
import type { Bridge } from '../electron/bridge.ts'
import type { AnswerOf, ProgressOf, RequestOf, Verb } from '../electron/channels.ts'
import type { JobContext } from '../src/jobs/context.ts'
import { InputError } from '../src/model/mistake.ts'

declare global {
  interface Window {
    workbench: Bridge<Verb>
  }
}

/** Runs a job in a utility process. The request must be plain data: a Vue proxy cannot cross. */
export async function call<Name extends Verb>(
  verb: Name,
  request: RequestOf<Name>,
  { signal, onProgress }: JobContext<ProgressOf<Name>> = {},
): Promise<AnswerOf<Name>> {
  const pending = window.workbench.verbs[verb](request, (progress) =>
    onProgress?.(progress as ProgressOf<Name>),
  )
  signal?.addEventListener('abort', () => pending.cancel())
  const reply = await pending.reply
  if ('value' in reply) return reply.value as AnswerOf<Name>
  const { message, mistakes } = reply.failure
  throw mistakes ? new InputError(mistakes) : new Error(message)
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error))

/**
 * Keeps the answer to a changing request. One call is under way at a time, and of the requests made
 * meanwhile only the last is sent, so typing and dragging build up no queue. A failure keeps the last answer.
 */
export function useAnswer<Name extends Verb>(verb: Name, request: () => RequestOf<Name>) {
  const answer = shallowRef<AnswerOf<Name>>()
  const failure = shallowRef<string>()
  let next: RequestOf<Name> | null = null
  let busy = false

  async function ask(latest: RequestOf<Name>): Promise<void> {
    next = latest
    if (busy) return
    busy = true
    while (next) {
      const sent = next
      next = null
      try {
        answer.value = await call(verb, sent)
        failure.value = undefined
      } catch (error) {
        failure.value = messageOf(error)
      }
    }
    busy = false
  }

  watch(request, ask, { immediate: true })
  return { answer, failure }
}
