import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

/** A screen, with its props. */
export type Place =
  | {
      screen:
        'start' | 'model' | 'history' | 'examples' | 'paper' | 'import' | 'calibrate' | 'help' | 'recovery'
    }
  | { screen: 'run' | 'study'; id: number }
  | { screen: 'compare'; ids: number[] }

/** What stands beside the model's editor. */
export type Analysis = 'result' | 'point' | 'equilibria' | 'assumptions' | 'sweep' | 'merger'

export const useNavigation = defineStore('navigation', () => {
  const place = shallowRef<Place>({ screen: 'model' })
  const analysis = shallowRef<Analysis>('result')

  function go(to: Place): void {
    place.value = to
  }

  return { place, analysis, go }
})
