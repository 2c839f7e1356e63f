import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Corrections } from '../../src/tables/read/read.ts'
import type { Source } from '../../src/tables/read/source.ts'
import { call } from '../api.ts'

export type Use = 'import' | 'calibrate' | 'review'

export interface OpenTable {
  /** Tells one opening from the next. */
  key: number
  name: string
  source: Source
  corrections: Corrections
}

export const nameOf = ({ name }: OpenTable) => name.replace(/(?<=\S)\.\w+$/, '')

/** The table on each screen that reads one. It stays while the user looks elsewhere. */
export const useTables = defineStore('tables', () => {
  const open = shallowRef<Partial<Record<Use, OpenTable>>>({})
  let opened = 0

  function put(use: Use, table: OpenTable | undefined): void {
    open.value = { ...open.value, [use]: table }
  }

  const load = (use: Use, name: string, source: Source, corrections: Corrections = {}) =>
    put(use, { key: ++opened, name, source, corrections })

  async function choose(use: Use): Promise<void> {
    const chosen = await call('openTableFile', {})
    if (chosen) load(use, chosen.fileName, chosen.value)
  }

  function correct(use: Use, corrections: Corrections): void {
    const table = open.value[use]
    if (table) put(use, { ...table, corrections })
  }

  return { open, load, choose, correct, close: (use: Use) => put(use, undefined) }
})
