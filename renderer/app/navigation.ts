import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'

/** A screen, with its props. */
export type Place =
  | {
      screen:
        | 'start'
        | 'model'
        | 'history'
        | 'examples'
        | 'paper'
        | 'import'
        | 'calibrate'
        | 'review'
        | 'help'
        | 'recovery'
    }
  | { screen: 'run' | 'study'; id: number }
  | { screen: 'compare'; ids: number[] }

/** What stands beside the model's editor. */
export type Analysis = 'result' | 'point' | 'equilibria' | 'assumptions' | 'sweep' | 'merger'

export const WAYS_BACK: Partial<Record<Place['screen'], string>> = {
  model: 'model',
  history: 'history',
  study: 'study',
  compare: 'comparison',
  paper: 'paper',
  calibrate: 'table',
  review: 'review',
}

export const useNavigation = defineStore('navigation', () => {
  const place = shallowRef<Place>({ screen: 'model' })
  const analysis = shallowRef<Analysis>('result')

  const origins = new WeakMap<Place, Place>()

  function go(to: Place): void {
    if (!origins.has(to)) origins.set(to, place.value)
    place.value = to
  }

  /** Where the user came from, if that is a place to return to. */
  const origin = computed(() => {
    const from = origins.get(place.value)
    return from && from.screen in WAYS_BACK ? from : undefined
  })

  return { place, analysis, origin, go }
})
