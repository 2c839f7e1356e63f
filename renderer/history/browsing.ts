import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Outcome, Query, SortKey } from '../../src/history/query.ts'

export const PAGE = 100

const WORDED: SortKey[] = ['name', 'modelName', 'method', 'verdict', 'tags']

/** As the controls hold them: an empty text is no condition. */
const noFilters = () => ({
  text: '',
  model: '',
  method: '',
  verdict: '',
  tag: '',
  starred: false,
  from: '',
  to: '',
  outcome: 'price' as Outcome,
  min: '' as number | '',
  max: '' as number | '',
})

/** The start of a local day, so many days after a date. Undefined while the date is incomplete. */
function midnight(date: string, daysLater: number): string | undefined {
  if (!/^\d{4}-/.test(date)) return undefined
  const [year, month, day] = date.split('-').map(Number)
  const instant = new Date(year, month - 1, day + daysLater).toISOString()
  return /^\d{4}-/.test(instant) ? instant : undefined
}

const given = <Value>(value: Value | '') => (value === '' ? undefined : value)

/** How the user looks at the history. It lasts while they open a run and come back. */
export const useBrowsing = defineStore('browsing', () => {
  const filters = ref(noFilters())
  const inBin = ref(false)
  const order = shallowRef<{ sort: SortKey; ascending: boolean }>({ sort: 'date', ascending: false })
  const limit = ref(PAGE)
  const ticked = shallowRef<ReadonlySet<number>>(new Set())

  const query = computed<Query>(() => {
    const { text, model, method, verdict, tag, starred, from, to, outcome, min, max } = filters.value
    return {
      text,
      model: given(model),
      method: given(method),
      verdict: given(verdict),
      tag: given(tag),
      starred,
      from: midnight(from, 0),
      before: midnight(to, 1),
      outcome: { name: outcome, min: given(min), max: given(max) },
      deleted: inBin.value,
      ...order.value,
    }
  })
  const isFiltered = computed(() =>
    Object.entries(filters.value).some(
      ([key, value]) => key !== 'outcome' && value !== '' && value !== false,
    ),
  )

  function tick(ids: number[], on: boolean): void {
    const next = new Set(ticked.value)
    for (const id of ids) next[on ? 'add' : 'delete'](id)
    ticked.value = next
  }

  const untickAll = () => (ticked.value = new Set())

  /** Words sort from A, and figures and dates from the largest. Asking again turns the order round. */
  function sortBy(sort: SortKey): void {
    order.value = {
      sort,
      ascending: sort === order.value.sort ? !order.value.ascending : WORDED.includes(sort),
    }
  }

  watch(query, () => (limit.value = PAGE), { flush: 'sync' })
  watch(inBin, untickAll, { flush: 'sync' })

  const clearFilters = () => (filters.value = noFilters())
  return {
    filters,
    inBin,
    order,
    limit,
    ticked,
    query,
    isFiltered,
    tick,
    untickAll,
    sortBy,
    clearFilters,
  }
})
