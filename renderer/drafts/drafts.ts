import { useLocalStorage } from '@vueuse/core'
import equal from 'fast-deep-equal'
import { freeze, produce } from 'immer'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Draft } from '../../src/history/actions/drafts.ts'
import { call } from '../api.ts'
import { useNotices } from '../ui/notices.ts'
import { useAutosave } from './autosave.ts'
import { advance, begin, redo, undo, type Timeline } from './undo.ts'

/** What the user edits. Either part may hold mistakes. */
export type Inputs = Pick<Draft, 'model' | 'settings'>

export interface OpenDraft extends Timeline<Inputs> {
  id: string
  lastRunId: number | null
}

/** What is worked out from frozen rows can be kept, and an edit skips them. */
const frozen = (inputs: Inputs) => freeze(inputs, true)

/** The user's models. Each is replaced on every edit and never changed, so that it stays plain data. */
export const useDrafts = defineStore('drafts', () => {
  const notices = useNotices()
  const all = shallowRef<OpenDraft[]>([])
  const currentId = useLocalStorage('current-draft', '', { writeDefaults: false })
  const find = (id: string | undefined) => all.value.find((draft) => draft.id === id)
  const current = computed(() => find(currentId.value) ?? all.value.at(0))

  const { state, touch, flush } = useAutosave((id) => {
    const draft = find(id)
    if (!draft) return call('deleteDraft', { id })
    return call('saveDraft', { draft: { id, lastRunId: draft.lastRunId, ...draft.present } })
  }, notices.fail)

  async function load(): Promise<void> {
    const stored = await call('listDrafts', {})
    all.value = stored.map(({ id, lastRunId, model, settings }) => ({
      id,
      lastRunId,
      ...begin(frozen({ model, settings })),
    }))
  }

  function insert(draft: OpenDraft): void {
    all.value = [draft, ...all.value]
    currentId.value = draft.id
    touch(draft.id)
  }

  function update(id: string, changes: Partial<OpenDraft>): void {
    all.value = all.value.map((draft) => (draft.id === id ? { ...draft, ...changes } : draft))
    touch(id)
  }

  function create(inputs: Inputs): string {
    const id = crypto.randomUUID()
    insert({ id, lastRunId: null, ...begin(frozen(inputs)) })
    return id
  }

  /** Turns to the draft with just these inputs, and makes one if there is none. */
  function open(inputs: Inputs): string {
    return (currentId.value = all.value.find(({ present }) => equal(present, inputs))?.id ?? create(inputs))
  }

  function removeCurrent(): void {
    const draft = current.value
    if (!draft) return
    all.value = all.value.filter((other) => other !== draft)
    touch(draft.id)
    const name = draft.present.model.name
    notices.tell(`Deleted “${name}”. Its runs stay in the history.`, {
      label: 'Undo',
      perform: () => insert(draft),
    })
  }

  function step(move: (timeline: Timeline<Inputs>) => Timeline<Inputs>): void {
    if (!current.value) return
    const moved = move(current.value)
    if (moved !== current.value) update(current.value.id, { field: undefined, ...moved })
  }

  function edit(change: (inputs: Inputs) => void, field?: string): void {
    step((timeline) => {
      const next = produce(timeline.present, (inputs) => {
        change(inputs)
      })
      return advance(timeline, next, field)
    })
  }

  return {
    all,
    currentId,
    current,
    state,
    load,
    flush,
    create,
    open,
    removeCurrent,
    edit,
    undo: () => step(undo),
    redo: () => step(redo),
    setLastRun: (id: string, lastRunId: number) => update(id, { lastRunId }),
  }
})
