import { ref } from 'vue'

const PAUSE_MS = 300

/** Writes changes a moment after they are made, in order. One that fails is kept, and tried again with the next. */
export function useAutosave(write: (id: string) => Promise<void>, onFailure: (error: unknown) => void) {
  const state = ref<'saved' | 'saving' | 'failed'>('saved')
  const unsaved = new Set<string>()
  let writing = Promise.resolve(true)
  let timer: ReturnType<typeof setTimeout> | undefined

  async function writeAll(): Promise<boolean> {
    // A set's iterator also visits what is added meanwhile.
    for (const id of unsaved) {
      unsaved.delete(id)
      try {
        await write(id)
      } catch (error) {
        unsaved.add(id)
        if (state.value !== 'failed') onFailure(error)
        state.value = 'failed'
        return false
      }
    }
    state.value = 'saved'
    return true
  }

  /** Says whether all is saved. */
  function flush(): Promise<boolean> {
    clearTimeout(timer)
    timer = undefined
    return (writing = writing.then(writeAll))
  }

  function touch(id: string): void {
    unsaved.add(id)
    if (state.value === 'saved') state.value = 'saving'
    timer ??= setTimeout(() => void flush(), PAUSE_MS)
  }

  return { state, touch, flush }
}
