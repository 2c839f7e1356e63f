import { reactive } from 'vue'

/** Which groups of a result are open. The choice carries over from one run to the next. */
export const unfolded = reactive({ welfare: false, method: true, replies: true })
