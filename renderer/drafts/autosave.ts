import { ref } from 'vue'

const PAUSE_MS = 300
const LONGEST_WAIT_MS = 2000

/** Writes changes in order, once they pause or have waited long. One that fails is kept, and tried again with the next. */
export function useAutosave(write: (id: string) => Promise<void>, onFailure: (error: unknown) => void) {
  const state = ref<'saved' | 'saving' | 'failed'>('saved')
  const unsaved = new Set<string>()
  let writing = Promise.resolve(true)
  let timer: ReturnType<typeof setTimeout> | undefined

  let firstTouched = 0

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
    if (timer === undefined) firstTouched = Date.now()
    else if (Date.now() - firstTouched < LONGEST_WAIT_MS) clearTimeout(timer)
    else return
    timer = setTimeout(() => void flush(), PAUSE_MS)
  }

  return { state, touch, flush }
}
