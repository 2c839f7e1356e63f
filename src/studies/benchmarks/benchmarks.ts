import type { BenchmarkName } from '../../games/game.ts'
import { goodsOf, type Model } from '../../games/kinds.ts'
import { type Assessment, hasAnswer } from '../../games/result.ts'
import { movesOf, withoutMoves } from '../../input/moves.ts'
import { finiteOrNull } from '../../maths/vector.ts'
import type { JobContext } from '../../methods/context.ts'
import type { Stop } from '../../methods/iterate.ts'
import { abilityOf } from '../../model/prepare.ts'
import { playedModel } from '../../stages/report.ts'
import { solve } from '../solve/solve.ts'
import { discountFactorOf } from './collusion.ts'
import type { Benchmark } from './report.ts'

/** The rise in cost that measures pass-through, as a share of the price. The ratio is rounded to the decimals that this supports. */
const RISE = 1e-6
const DECIMALS = 5

const CUT_SHORT = new Set<Stop>(['cancelled', 'time-limit', 'iteration-limit'])

type Solver = (model: Model, start: number[] | undefined) => Promise<Assessment>

/**
 * A result, beside the competitive and the cartel outcome of its model. Where there are taxes, the competitive
 * outcome without them is the measure of deadweight loss. `timeLimit` holds for each solve.
 */
export async function benchmarks(
  request: { model: Model; result: Assessment; timeLimit?: number },
  { signal, onProgress }: JobContext<BenchmarkName> = {},
): Promise<Benchmark[]> {
  const { result: given, timeLimit } = request
  // First moves stay as they were chosen, and in the benchmarks nobody leads or has weights.
  const own = playedModel(request.model, given)
  const ownership = abilityOf(
    own === request.model && !movesOf(own).owners ? own : withoutMoves(own),
    'ownership',
  )
  const solver: Solver = async (model, start) => {
    const result = await solve({ model, settings: { start, timeLimit } }, { signal, look: 'proofs' })
    const isCutShort = !hasAnswer(result) && CUT_SHORT.has(result.stop)
    return isCutShort ? { ...result, explanation: `The solve was cut short. ${result.explanation}` } : result
  }

  const models: [BenchmarkName, Model][] = [['model', own], ...ownership.benchmarks()]
  const cases = []
  for (const [name, model] of models) {
    onProgress?.(name)
    const result = name === 'model' ? given : await solver(model, hasAnswer(given) ? given.point : undefined)
    const rates = hasAnswer(result) && !signal?.aborted ? await passThrough(model, result, solver) : []
    cases.push({ name, result, rates })
  }

  const cartel = cases.find(({ name }) => name === 'cartel')?.result
  const criticalDiscountFactor =
    cartel && hasAnswer(cartel) && hasAnswer(given)
      ? await discountFactorOf(own, given, cartel, signal)
      : null
  const efficient = cases[cases.length - 1].result
  return cases.map(({ name, result, rates }) => {
    const { verdict, headline, explanation, warnings, consumerSurplus, surplusIs, producerSurplus, welfare } =
      result
    const isComparable = hasAnswer(efficient) && hasAnswer(result)
    return {
      ...{ name, verdict, headline, explanation, warnings },
      ...(result.isBestFound && { isBestFound: true }),
      ...(name === 'cartel' && { criticalDiscountFactor }),
      ...{ consumerSurplus, ...(surplusIs && { surplusIs }), producerSurplus, welfare },
      deadweightLoss: isComparable ? finiteOrNull(ownership.deadweightLoss(result, efficient)) : null,
      markets: result.markets.map((market, m) => ({ ...market, passThrough: rates.at(m) ?? null })),
      firms: result.firms,
      ...(result.products && {
        products: result.products.map((product, j) => ({ ...product, passThrough: rates.at(j) ?? null })),
        taxRevenue: result.taxRevenue,
      }),
    }
  })
}

/** dP/dc of each good when every firm's cost of a unit rises alike. Empty unless both ends are equilibria. */
async function passThrough(model: Model, { point }: Assessment, solver: Solver): Promise<(number | null)[]> {
  const { model: dearer, rise } = abilityOf(model, 'ownership').withCostRise(point, RISE)
  // Another method may have left the point with too few digits for a difference.
  const before = await solver(model, point)
  const after = await solver(dearer, before.point)
  if (!hasAnswer(before) || !hasAnswer(after)) return []
  const earlier = goodsOf(before)
  return goodsOf(after).map(({ price }, m) => {
    const rate = ((price ?? NaN) - (earlier[m].price ?? NaN)) / rise
    return finiteOrNull(Number(rate.toFixed(DECIMALS)) + 0)
  })
}
