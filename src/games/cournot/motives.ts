/** What an owner with weights cares for beside its own profit. */
import { hasWeights } from '../../input/moves.ts'
import type { ModelReader } from '../../input/reader.ts'
import { times, minus, substitute, plus, ONE, ZERO } from '../../maths/formula/build.ts'
import { type Tree, constant, variable, X, canKink } from '../../maths/formula/tree.ts'
import { integralOf } from '../../maths/scalar/antiderivative.ts'
import { valueAsWritten } from '../../maths/scalar/pieces.ts'
import { sumOf } from '../../maths/vector.ts'
import { areAffine } from '../../methods/problem/inequality.ts'
import { hasCrossEffects } from './demand.ts'
import type { Structure } from './industry.ts'
import { hasProvedSymmetry } from './outcome/surplus.ts'

/** Each market's part of consumer surplus. Undefined after a mistake, or if nobody has a weight on it. */
export function readSurpluses(reader: ModelReader, { markets, motives }: Structure): Tree[] | undefined {
  const place = [...(motives?.values() ?? [])].findIndex(({ consumerWeight }) => consumerWeight !== 0)
  if (place < 0) return undefined
  const isLinear = areAffine(markets.map(({ price }) => price)) && hasProvedSymmetry(markets)
  const surpluses = markets.map(({ price }, m) => {
    if (isLinear)
      return times(times(constant(-0.5), variable(m)), minus(price, constant(valueAsWritten(price, 0))))
    const area = hasCrossEffects(markets, m) ? null : areaUnder(substitute(price, () => X))
    return (
      area &&
      minus(
        substitute(area, () => variable(m)),
        times(variable(m), price),
      )
    )
  })
  if (surpluses.every((surplus) => surplus !== null)) return surpluses
  const remedy =
    'Use linear demands with symmetric cross effects, or unrelated markets with demands such as those of the templates.'
  reader.note(
    ['owners', place, 'consumerWeight'],
    'A weight on consumer surplus needs its exact formula, and these demands have none.',
    remedy,
  )
  return undefined
}

/** Where the area from zero is infinite, one from elsewhere serves as well, since only changes count. */
function areaUnder(price: Tree): Tree | null {
  const whole = integralOf(price, Infinity)
  if (whole || canKink(price)) return whole
  const fromOne = integralOf(
    substitute(price, () => plus(X, ONE)),
    Infinity,
  )
  return fromOne && substitute(fromOne, () => minus(X, ONE))
}

/** For each market, the weighted revenue of other owners and surplus of consumers there, as a formula of the totals. */
export function concernsOf(
  { markets, sales, motives, surpluses }: Structure,
  owner: number,
  point: Float64Array,
): Tree[] {
  const motive = motives?.get(owner)
  if (!motive || !hasWeights(motive)) return []
  const weights = new Map(motive.weights)
  return markets.map(({ net }, m) => {
    const stake = sumOf(sales, (sale, i) =>
      sale.market === m ? (weights.get(sale.owner) ?? 0) * point[i] : 0,
    )
    return plus(times(constant(stake), net), times(constant(motive.consumerWeight), surpluses?.[m] ?? ZERO))
  })
}
