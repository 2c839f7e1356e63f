import { taxRevenueOf, type Assessment } from '../../src/games/result.ts'
import { BENCHMARK_TITLES, hasFigures, type Benchmark } from '../../src/studies/benchmarks/report.ts'
import type { Plot } from '../../src/report/plot.ts'
import { colourOf, SURPLUS_COLOURS } from '../../src/report/palette.ts'

/** An owner has the colour of its first plant. */
export const ownerColour = ({ firms }: Pick<Assessment, 'firms'>, name: string) =>
  colourOf(firms.findIndex(({ owner }) => owner === name))

type Split = Pick<Assessment, 'consumerSurplus' | 'producerSurplus' | 'markets' | 'taxRevenue'> & {
  deadweightLoss?: number | null
}

const PARTS: [label: string, colour: string, value: (split: Split) => number | null][] = [
  ['Consumers', SURPLUS_COLOURS.consumers, ({ consumerSurplus }) => consumerSurplus],
  ['Firms', SURPLUS_COLOURS.firms, ({ producerSurplus }) => producerSurplus],
  ['Government', SURPLUS_COLOURS.government, (split) => taxRevenueOf(split) || null],
  ['Deadweight loss', SURPLUS_COLOURS.lost, ({ deadweightLoss = null }) => deadweightLoss],
]

/** A result alone has a bar a part. Beside its benchmarks, each outcome has one bar of all its parts. */
export function surplusPlot(result: Assessment, benchmarks: Benchmark[] = []): Plot {
  const compared = benchmarks.filter(hasFigures)
  const isAlone = compared.length === 0
  const splits: Split[] = isAlone ? [result] : compared
  const parts = PARTS.filter(([, , value]) => splits.some((split) => value(split) !== null))
  return {
    title: 'Split of surplus',
    x: isAlone
      ? { title: 'Goes to', categories: parts.map(([label]) => label) }
      : { title: 'Outcome', categories: compared.map(({ name }) => BENCHMARK_TITLES[name]) },
    y: { title: 'Surplus' },
    note: result.surplusIs && `Consumer surplus is ${result.surplusIs}, and is not drawn.`,
    bars: 'stacked',
    series: parts.map(([label, colour, value], p) => ({
      ...{ label, colour, unlisted: isAlone },
      shape: 'bars',
      points: splits.map((split, s) => ({ x: isAlone ? p : s, y: value(split) })),
    })),
  }
}
