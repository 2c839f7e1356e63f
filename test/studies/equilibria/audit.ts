import { findEquilibria } from '../../../src/studies/equilibria/find.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { equilibriaByEnumeration, isSame, largestGain, NEGLIGIBLE_GAIN } from './independent.ts'
import type { RandomMarket } from './random-markets.ts'

/** Runs `auto` and the search on a market, and holds both against the independent check. */
export async function audit(market: RandomMarket) {
  const { model } = market
  const [result, list] = [await solve({ model }), await findEquilibria({ model })]
  const listed = list.equilibria.map(({ point }) => point)
  const holds = (point: number[]) => largestGain(market, point) < NEGLIGIBLE_GAIN
  const solved = result.verdict === 'equilibrium' ? [result.point] : []
  const enumerated = equilibriaByEnumeration(market)
  // What `auto` finds is a witness too: the enumeration does not look on a kink in demand.
  const known = [...enumerated, ...solved.filter(holds)]
  return {
    result,
    list,
    confirmed: listed.filter((point) => enumerated.some((other) => isSame(point, other))).length,
    falseClaims: [...solved, ...listed].filter((point) => !holds(point)),
    missed: list.complete ? known.filter((point) => !listed.some((other) => isSame(point, other))) : [],
  }
}
