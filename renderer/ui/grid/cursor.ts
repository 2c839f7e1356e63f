import { computed, ref, shallowRef } from 'vue'
import type { Block } from '../clipboard.ts'
import { clamp, destination, mapRange, rangeBetween, type Position } from './grid.ts'

interface Sheet {
  last: () => Position
  textAt: (position: Position) => string
  write: (corner: Position, block: Block) => void
  /** Called when the active cell has moved, or must show its own text again. */
  refocus: () => void
}

const CARET_KEYS = new Set(['ArrowLeft', 'ArrowRight', 'Home', 'End'])

/**
 * The selection and the edit under way, with a spreadsheet's keys. Typing replaces a cell, and an arrow
 * then moves on; F2 revises it, and the arrows then move the caret.
 */
export function useCursor({ last, textAt, write, refocus }: Sheet) {
  const ends = shallowRef({ active: { row: 0, column: 0 }, anchor: { row: 0, column: 0 } })
  const active = computed(() => clamp(ends.value.active, last()))
  const range = computed(() => rangeBetween(active.value, clamp(ends.value.anchor, last())))
  const editing = ref<{ text: string; revising: boolean } | null>(null)
  /** After Escape, Tab leaves the grid. */
  let released = false

  function commit(): void {
    const typed = editing.value?.text
    editing.value = null
    if (typed !== undefined && typed !== textAt(active.value)) write(active.value, [[typed]])
  }

  function moveTo(position: Position, extend = false): void {
    commit()
    ends.value = { active: position, anchor: extend ? ends.value.anchor : position }
    refocus()
  }

  function type(text: string): void {
    editing.value = { text, revising: editing.value?.revising ?? false }
  }

  function revise(): void {
    editing.value = { text: editing.value?.text ?? textAt(active.value), revising: true }
  }

  function fill(text: string): void {
    const { top: row, left: column } = range.value
    write(
      { row, column },
      mapRange(range.value, () => text),
    )
    refocus()
  }

  /** One copied cell fills the whole selection. */
  function paste(block: Block): void {
    editing.value = null
    if (block.length === 1 && block[0].length === 1) fill(block[0][0])
    else write({ row: range.value.top, column: range.value.left }, block)
    refocus()
  }

  /** Says whether the key was used. */
  function press({ key, shiftKey }: Pick<KeyboardEvent, 'key' | 'shiftKey'>): boolean {
    if (key === 'Shift') return false
    const leaving = released && key === 'Tab'
    released = key === 'Escape' && !editing.value
    if (leaving || (editing.value?.revising && CARET_KEYS.has(key))) return false

    const target = destination(key, shiftKey, active.value, last())
    if (target) moveTo(target, shiftKey && key !== 'Tab' && key !== 'Enter')
    else if ((key === 'Delete' || key === 'Backspace') && !editing.value) fill('')
    else if (key === 'Escape') {
      editing.value = null
      refocus()
    } else return false
    return true
  }

  return { active, range, editing, commit, moveTo, type, revise, paste, press }
}
