import type { Industry } from '../industry.ts'
import { isOneEquation } from '../solving/one-equation.ts'
import { jumpTo, type Method } from '../../../methods/method.ts'
import { Catalogue } from '../../catalogue.ts'
import { MOST_FIRMS, searchExhaustively } from './exhaustive.ts'

/** About a second's work, since a solve cannot be stopped meanwhile. */
const MOST_STEPS = 3000

/** Best replies can circle an equilibrium without reaching it. In a small market the exhaustive search then finds one. */
export function* withLastResort(industry: Industry, method: Method, point: Float64Array): Method {
  const stop = yield* method
  const hasCircled = stop === 'cycled' || stop === 'iteration-limit'
  if (!hasCircled || !isOneEquation(industry) || industry.terms.length > MOST_FIRMS) return stop
  const catalogue = new Catalogue(industry)
  const search = searchExhaustively(industry, catalogue)
  for (let step = 0; step < MOST_STEPS && catalogue.states.length === 0; step++) if (search.next().done) break
  const found = catalogue.states.at(0)
  if (found) yield jumpTo(point, found, 'search')
  return found ? 'converged' : stop
}
