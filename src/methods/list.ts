import { ADAPTIVE } from './adaptive.ts'
import { AUTO } from './auto.ts'
import { BEST_REPLY } from './best-reply.ts'
import { FIXED } from './fixed.ts'
import { NEWTON } from './newton.ts'
import { PAPER } from './paper.ts'

/** Every method, in the order in which it is offered. */
export const METHOD_LIST = {
  auto: AUTO,
  adaptive: ADAPTIVE,
  fixed: FIXED,
  paper: PAPER,
  newton: NEWTON,
  'best-reply': BEST_REPLY,
}
