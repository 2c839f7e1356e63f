import { useLocalStorage } from '@vueuse/core'

/** Which groups of a result are open. The choice carries over to the next run, and the next launch. */
export const unfolded = useLocalStorage(
  'unfolded',
  { wide: false, welfare: false, method: true, replies: true },
  { mergeDefaults: true, writeDefaults: false },
)
