import type { PriceModel } from '../../games/bertrand/schema.ts'
import type { Model } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'
import { refuse } from '../../input/mistake.ts'
import { movesOf, withoutMoves } from '../../input/moves.ts'
import { chooseAmong } from '../../input/suggest.ts'
import type { JobContext } from '../../methods/context.ts'
import type { Settings } from '../../methods/settings.ts'
import { spelledOut } from '../../model/copies.ts'
import { refuseSetting } from '../calibration/observations.ts'
import { solve } from '../solve/solve.ts'
import { nameAmong } from './deal.ts'
import type { MonopolistTest } from './report/monopolist.ts'

export const USUAL_RISE = 0.05
/** A price this many times the highest keeps a withdrawn product off the market. */
const PROHIBITIVE = 1e9

export interface MonopolistRequest {
  model: Model
  settings: Settings
  products: string[]
  rise?: number
}

/** One owner has the chosen products, and every other price is held, whatever then sells at it. */
function withSoleSeller(model: PriceModel, chosen: Set<string>, before: Result): PriceModel {
  const prices = before.point.map((price) => (Number.isFinite(price) ? price : 0))
  const prohibitive = PROHIBITIVE * prices.reduce((a, b) => Math.max(a, b))
  const products = model.products.map((row, j) => {
    if (chosen.has(row.name.trim())) return { ...row, owner: 'The sole seller', fringe: undefined }
    const price = Number.isFinite(before.point[j]) ? prices[j] : prohibitive
    return { ...row, owner: `Seller of ${row.name}`, minPrice: price, maxPrice: price, capacity: undefined }
  })
  return { ...withoutMoves(model), products }
}

/** The hypothetical monopolist test, from the model's equilibrium. Bad input throws an InputError. */
export async function testMonopolist(
  request: MonopolistRequest,
  { signal }: JobContext = {},
): Promise<MonopolistTest> {
  const { settings, rise = USUAL_RISE } = request
  const model = spelledOut(request.model)
  if (model.kind !== 'bertrand')
    refuse(
      ['kind'],
      'This test is for products whose owners set prices.',
      'For a market of one good, see the cartel among the benchmarks.',
    )
  if (movesOf(model).firstMoves?.length)
    refuse(
      ['firstMoves'],
      'The test holds everything but prices.',
      'Take the first moves out, and give their parameters the chosen values.',
    )
  if (!(rise > 0 && rise < Infinity))
    refuseSetting('rise', 'The rise is not above 0.', 'Write it like 5% or 0.05.')
  const names = model.products.map(({ name }) => name.trim())
  const named = (name: string) =>
    nameAmong(name, names) ??
    refuseSetting('products', `There is no product "${name}".`, chooseAmong(name, names))
  const products = [...new Set(request.products.map(named))]
  if (products.length === 0) refuseSetting('products', 'No product is chosen.', 'Choose one at least.')

  const before = await solve({ model, settings }, { signal })
  const sole = withSoleSeller(model, new Set(products), before)
  const { maxIterations, timeLimit } = settings
  const after = await solve(
    { model: sole, settings: { start: before.point, maxIterations, timeLimit } },
    { signal, look: 'proofs' },
  )
  const isUnbounded = after.deviation?.unbounded === true || after.stop === 'diverged'
  const rises = products.map((name) => {
    const [old, now] = [before, after].map(({ point }) => point[names.indexOf(name)])
    return isUnbounded || !Number.isFinite(now / old) ? null : now / old - 1
  })
  // A product that the sole seller withdraws has had its price raised without limit.
  const isWithdrawn = (name: string) =>
    after.point[names.indexOf(name)] === Infinity && before.point[names.indexOf(name)] < Infinity
  const passes =
    isUnbounded || products.some(isWithdrawn) || rises.some((each) => each !== null && each >= rise - 1e-12)
  return { passes, rises, products, rise, isUnbounded, before, after }
}
