import type { ProductOutcome } from '../../games/bertrand/outcome/outcomes.ts'
import type { MarketOutcome } from '../../games/cournot/outcome/outcomes.ts'
import type { BenchmarkName } from '../../games/game.ts'
import { surplusCell, taxRevenueOf, type Assessment, hasAnswer } from '../../games/result.ts'
import { tableOf, type Column, type Table } from '../../report/tables.ts'
import type { Verdict } from '../../verdict/finding.ts'

export const BENCHMARK_TITLES: Record<BenchmarkName, string> = {
  model: 'This model',
  cartel: 'Cartel',
  competitive: 'Competitive',
  untaxed: 'Competitive, no tax',
}

const isOfTheInput = (warning: string) => /it has no effect|it changes no choice/.test(warning)

type Words = 'verdict' | 'headline' | 'explanation' | 'warnings' | 'isBestFound'
type Figures = 'consumerSurplus' | 'surplusIs' | 'producerSurplus' | 'welfare' | 'firms' | 'taxRevenue'

/** One outcome of a model's firms, with its own verdict. */
export interface Benchmark extends Pick<Assessment, Words | Figures> {
  name: BenchmarkName
  /** Against the last benchmark of the list. Null unless both are verified. */
  deadweightLoss: number | null
  /** Of the cartel: the least discount factor at which nobody cheats. Null if some owner earns less in it. */
  criticalDiscountFactor?: number | null
  /** `passThrough` is the rise in price for each unit by which all firms' marginal costs rise. */
  markets: (MarketOutcome & { passThrough: number | null })[]
  products?: (ProductOutcome & { passThrough: number | null })[]
}

const goodsIn = ({ products, markets }: Benchmark) => products ?? markets

const VERDICT_WORDS: Record<Verdict, string> = {
  equilibrium: 'Verified',
  unproven: 'Unproven',
  'not-equilibrium': 'Not found',
}

/** A point that is refuted or unproven may be anywhere, so its figures are not shown. */
export const hasFigures = (benchmark: Benchmark) => hasAnswer(benchmark)

export function benchmarkTables(benchmarks: Benchmark[]): Table[] {
  const figure = (title: string, cell: Column<Benchmark>[2]): Column<Benchmark> => [
    title,
    'number',
    (benchmark) => (hasFigures(benchmark) ? cell(benchmark) : null),
  ]
  const shown = benchmarks.filter(hasFigures)
  const prices = goodsIn(benchmarks[0]).flatMap((_, m) =>
    shown.map((benchmark) => ({ outcome: BENCHMARK_TITLES[benchmark.name], ...goodsIn(benchmark)[m] })),
  )
  return [
    tableOf('benchmarks', 'Benchmarks', benchmarks, [
      ['Outcome', 'text', ({ name }) => BENCHMARK_TITLES[name]],
      [
        'Equilibrium',
        'text',
        ({ verdict, isBestFound }) => (isBestFound ? 'Best found' : VERDICT_WORDS[verdict]),
      ],
      figure('Consumer surplus', (benchmark) => surplusCell(benchmark.consumerSurplus, benchmark)),
      figure('Profit', ({ producerSurplus }) => producerSurplus),
      benchmarks.some(({ name }) => name === 'untaxed') && figure('Tax revenue', taxRevenueOf),
      figure('Welfare', (benchmark) => surplusCell(benchmark.welfare, benchmark)),
      figure('Deadweight loss', ({ deadweightLoss }) => deadweightLoss),
      benchmarks.some((benchmark) => 'criticalDiscountFactor' in benchmark) &&
        figure(
          'Critical discount factor',
          ({ criticalDiscountFactor = '' }) => criticalDiscountFactor ?? 'none',
        ),
    ]),
    tableOf('benchmark-prices', 'Prices and pass-through', prices, [
      ['Outcome', 'text', ({ outcome }) => outcome],
      goodsIn(benchmarks[0]).length > 1 && [
        benchmarks[0].products ? 'Product' : 'Market',
        'text',
        ({ name }) => name,
      ],
      ['Price', 'number', ({ price }) => price],
      ['Output', 'number', ({ quantity }) => quantity],
      ['Pass-through', 'number', ({ passThrough }) => passThrough],
    ]),
  ].filter(({ rows }) => rows.length > 0)
}

/** Why a figure is missing, and what else a reader of the tables must know. */
export function benchmarkNotes(benchmarks: Benchmark[]): string[] {
  const efficient = benchmarks[benchmarks.length - 1]
  const ofEach = benchmarks.flatMap((benchmark) => {
    const { name, headline, explanation, warnings } = benchmark
    const title = BENCHMARK_TITLES[name]
    if (!hasAnswer(benchmark)) return [`${title}: ${headline}. ${explanation}`]
    const unknown = goodsIn(benchmark).some(
      ({ price, passThrough }) => price !== null && passThrough === null,
    )
    return [
      // What the model says to no effect is told once, with its own result.
      ...(name === 'model' ? [] : warnings.filter((warning) => !isOfTheInput(warning))),
      ...(unknown
        ? ['No pass-through is given, since no price was verified at a slightly higher cost.']
        : []),
    ].map((note) => `${title}: ${note}`)
  })
  const ofLoss =
    efficient.verdict !== 'equilibrium'
      ? ['Deadweight loss needs a verified competitive outcome.']
      : efficient.deadweightLoss === null
        ? ['Deadweight loss is undefined, as welfare is.']
        : []
  return [...ofEach, ...ofLoss]
}
