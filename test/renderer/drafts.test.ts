import { describe, expect, it, vi } from 'vitest'
import { useAutosave } from '../../renderer/drafts/autosave.ts'
import { advance, begin, redo, undo } from '../../renderer/drafts/undo.ts'

describe('undo', () => {
  it('takes back a run of keystrokes in one field at once', () => {
    const typed = advance(advance(advance(begin(''), 'a', 'cost'), 'ab', 'cost'), 'abc', 'name')
    expect(undo(typed).present).toBe('ab')
    expect(undo(undo(typed)).present).toBe('')
    expect(redo(redo(undo(undo(typed)))).present).toBe('abc')
  })

  it('forgets the future at a new edit, but not at one that changes nothing', () => {
    const undone = undo(advance(begin(1), 2))
    expect(redo(advance(undone, 1)).present).toBe(2)
    expect(redo(advance(undone, 3)).present).toBe(3)
  })
})

describe('autosave', () => {
  it('writes again a draft that changed while it was being written', async () => {
    const write = vi.fn(async () => {}).mockImplementationOnce(async () => autosave.touch('a'))
    const autosave = useAutosave(write, vi.fn())
    autosave.touch('a')
    expect(await autosave.flush()).toBe(true)
    expect(write).toHaveBeenCalledTimes(2)
  })

  it('says once that it failed, and keeps the draft for the next try', async () => {
    const [write, onFailure] = [vi.fn().mockRejectedValue(new Error('The disk is full.')), vi.fn()]
    const { touch, flush, state } = useAutosave(write, onFailure)
    touch('a')
    expect([await flush(), await flush(), state.value]).toEqual([false, false, 'failed'])
    expect(onFailure).toHaveBeenCalledOnce()
    write.mockClear().mockResolvedValue(undefined)
    expect([await flush(), state.value]).toEqual([true, 'saved'])
    expect(write.mock.calls).toEqual([['a']])
  })
})
