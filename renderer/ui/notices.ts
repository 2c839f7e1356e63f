import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { messageOf } from '../api.ts'

const SHOWN_MS = 8000

interface Notice {
  tone: 'good' | 'bad'
  text: string
  action?: { label: string; perform: () => unknown }
}

/** Short messages in a corner. A failure stays until it is dismissed. */
export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<Notice[]>([])

  function dismiss(notice: Notice): void {
    shown.value = shown.value.filter((other) => other !== notice)
  }

  function show(notice: Notice): void {
    shown.value = [...shown.value.filter(({ text }) => text !== notice.text), notice]
  }

  function tell(text: string, action?: Notice['action']): void {
    const notice: Notice = { tone: 'good', text, action }
    show(notice)
    setTimeout(dismiss, SHOWN_MS, notice)
  }

  const fail = (error: unknown) => show({ tone: 'bad', text: messageOf(error) })

  return { shown, tell, fail, dismiss }
})
