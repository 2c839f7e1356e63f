import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

/** A screen, with its props. */
export type Place = { screen: 'model' | 'history' | 'examples' } | { screen: 'run'; id: number }

export const useNavigation = defineStore('navigation', () => {
  const place = shallowRef<Place>({ screen: 'model' })

  function go(to: Place): void {
    place.value = to
  }

  return { place, go }
})
