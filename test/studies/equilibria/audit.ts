import { findEquilibria } from '../../../src/studies/equilibria/find.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { appliedMarket, inUnits } from './applied-markets.ts'
import { bruteForce } from './brute-owners.ts'
import { equilibriaByEnumeration, isSame, largestGain, NEGLIGIBLE_GAIN } from './independent.ts'
import { randomMarket, type RandomMarket } from './random-markets.ts'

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

/** Solves a market of a family in random units, and holds its verdict and its uniqueness against brute force. */
export async function auditApplied(family: string, seed: number, look = 'brief') {
  const { economy, model, quantity } = appliedMarket(family, seed)
  const result = await solve({ model }, { look })
  const brute = bruteForce(economy)
  const plain = (point: number[]) => point.map((sale) => sale / quantity)
  const point = plain(result.point)
  const claims = result.verdict === 'equilibrium' ? [point, ...(result.others ?? []).map(plain)] : []
  const isWronglyRefuted = result.deviation !== null && brute.largestGain(point) < NEGLIGIBLE_GAIN
  const rest = result.uniqueness === 'unique' ? brute.restingPoint() : null
  const sales = brute.salesAt(point)
  return {
    result,
    isFalse: isWronglyRefuted || claims.some((claim) => !(brute.largestGain(claim) < NEGLIGIBLE_GAIN)),
    isFalselyUnique:
      rest !== null &&
      brute.salesAt(rest).some((sold, k) => Math.abs(sold - sales[k]) > 0.05) &&
      brute.largestGain(rest) < NEGLIGIBLE_GAIN,
  }
}

/** The same for single-plant firms in one market. Its units are powers of two, which keep a narrow rebate where it is. */
export async function auditSingle(seed: number) {
  const market = randomMarket(seed)
  const quantity = 2 ** ((seed % 29) - 9)
  const result = await solve({ model: inUnits(market.model, quantity, 10 ** ((seed % 10) - 3)) })
  const [point, ...others] = [result.point, ...(result.others ?? [])].map((each) =>
    each.map((q) => q / quantity),
  )
  const holds = (claim: number[]) => largestGain(market, claim) < NEGLIGIBLE_GAIN
  return {
    result,
    isFalse:
      (result.verdict !== 'unproven' && holds(point) !== (result.verdict === 'equilibrium')) ||
      !others.every(holds),
    isFalselyUnique:
      result.uniqueness === 'unique' &&
      equilibriaByEnumeration(market).some((other) => !isSame(point, other)),
  }
}
