import {
  asCartel,
  asPriceTakers,
  deadweightLoss,
  untaxed,
  withCostRise,
} from '../../games/cournot/ownership/benchmarks.ts'
import type { Industry } from '../../games/cournot/industry.ts'
import { situationAt } from '../../games/cournot/situation.ts'
import type { Stop } from '../../methods/iterate.ts'
import type { MarketModel, Model } from '../../games/kinds.ts'
import type { Benchmark, BenchmarkName } from './report.ts'
import type { Assessment } from '../../games/result.ts'
import { finiteOrNull } from '../../verdict/finding.ts'
import type { JobContext } from '../../methods/context.ts'
import { prepareMarket, stateOf } from '../../model/prepare.ts'
import { solve } from '../solve/solve.ts'

/** The rise in cost that measures pass-through, as a share of the price. The ratio is rounded to the decimals that this supports. */
const RISE = 1e-6
const DECIMALS = 5

const CUT_SHORT = new Set<Stop>(['cancelled', 'time-limit', 'iteration-limit'])

type Solver = (model: MarketModel, start: number[] | undefined) => Promise<Assessment>

const isEquilibrium = ({ verdict }: Assessment) => verdict === 'equilibrium'

/**
 * A result, beside the competitive and the cartel outcome of its model. Where there are taxes, the competitive
 * outcome without them is the measure of deadweight loss. `timeLimit` holds for each solve.
 */
export async function benchmarks(
  request: { model: Model; result: Assessment; timeLimit?: number },
  { signal, onProgress }: JobContext<BenchmarkName> = {},
): Promise<Benchmark[]> {
  const { result: given, timeLimit } = request
  const { markets } = prepareMarket(request.model)
  const own = request.model as MarketModel
  const solver: Solver = async (model, start) => {
    const result = await solve({ model, settings: { start, timeLimit } }, { signal })
    const isCutShort = !isEquilibrium(result) && CUT_SHORT.has(result.stop)
    return isCutShort ? { ...result, explanation: `The solve was cut short. ${result.explanation}` } : result
  }

  const models = new Map<BenchmarkName, MarketModel>([
    ['model', own],
    ['cartel', asCartel(own)],
    ['competitive', asPriceTakers(own)],
  ])
  if (markets.some(({ unitTax, salesTax }) => unitTax !== 0 || salesTax !== 0))
    models.set('untaxed', untaxed(asPriceTakers(own)))

  const cases = []
  for (const [name, model] of models) {
    onProgress?.(name)
    const result =
      name === 'model' ? given : await solver(model, isEquilibrium(given) ? given.point : undefined)
    const rates = isEquilibrium(result) && !signal?.aborted ? await passThrough(model, result, solver) : []
    cases.push({ name, result, rates })
  }

  const efficient = cases[cases.length - 1].result
  return cases.map(({ name, result, rates }) => {
    const { verdict, headline, explanation, warnings, consumerSurplus, surplusIs, producerSurplus, welfare } =
      result
    const isComparable = isEquilibrium(efficient) && isEquilibrium(result)
    return {
      ...{ name, verdict, headline, explanation, warnings },
      ...{ consumerSurplus, ...(surplusIs && { surplusIs }), producerSurplus, welfare },
      deadweightLoss: isComparable ? finiteOrNull(deadweightLoss(markets, result, efficient)) : null,
      markets: result.markets.map((market, m) => ({ ...market, passThrough: rates.at(m) ?? null })),
      firms: result.firms,
    }
  })
}

/** dP/dc in each market when every firm's cost of a unit rises alike. Empty unless both ends are equilibria. */
async function passThrough(
  model: MarketModel,
  { point }: Assessment,
  solver: Solver,
): Promise<(number | null)[]> {
  const industry = prepareMarket(model)
  const rise = RISE * leastPriceScale(industry, point)
  // Another method may have left the point with too few digits for a difference.
  const before = await solver(model, point)
  const after = await solver(withCostRise(model, industry.markets, rise), before.point)
  if (!isEquilibrium(before) || !isEquilibrium(after)) return []
  return after.markets.map(({ price }, m) => {
    const rate = ((price ?? NaN) - (before.markets[m].price ?? NaN)) / rise
    return finiteOrNull(Number(rate.toFixed(DECIMALS)) + 0)
  })
}

function leastPriceScale(industry: Industry, point: number[]): number {
  const scales = situationAt(industry, stateOf(industry, point, ['point'])).scales.filter((scale) => scale > 0)
  return scales.length > 0 ? Math.min(...scales) : 1
}
