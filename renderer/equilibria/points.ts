import { defineStore } from 'pinia'
import { shallowReactive } from 'vue'

type Texts = ReadonlyMap<string, string>

const NOTHING: Texts = new Map()

/** What was typed for each variable of the point under test, by draft. It stays while the user looks elsewhere. */
export const useTypedPoints = defineStore('typed points', () => {
  const all = shallowReactive(new Map<string, Texts>())
  const of = (id: string): Texts => all.get(id) ?? NOTHING

  function type(id: string, entries: [name: string, text: string][]): void {
    all.set(id, new Map([...of(id), ...entries]))
  }

  return { of, type }
})
