import type { MarketFacts } from '../../src/studies/calibration/facts.ts'
import type { Observation } from '../../src/studies/calibration/observations.ts'
import { assumptionWords } from '../../src/studies/review/report/review.ts'
import type { Design, Uncertainty } from '../../src/studies/sweep/design.ts'
import { readFigure, readPerCent } from '../merger/figure.ts'

/** A normal distribution has 90% within this many deviations of its mean. */
const NINETY = 1.6448536269514722

export const SHAPES = {
  uniform: 'Evenly',
  triangular: 'Peaked in the middle',
  normal: 'Normally, 90% inside',
} as const

/** All as typed, by the name of each assumption. */
export interface Typed {
  values: Partial<Record<string, string>>
  from: Partial<Record<string, string>>
  to: Partial<Record<string, string>>
  shape: keyof typeof SHAPES
  draws: string
}

export const blankAssumptions = (): Typed => ({
  values: {},
  from: {},
  to: {},
  shape: 'uniform',
  draws: '100',
})

export interface Assumption {
  name: string
  label: string
  inPerCent?: boolean
  /** What holds if nothing is typed. */
  hint: string
  /** Its value comes from the table or the deal, so only its range is typed. */
  isGiven?: boolean
  hasNoRange?: boolean
}

const MOST_MARGINS = 8

/** Those that bear on this table. Estimates from elsewhere are shown only on request. */
export function assumptionsOf(rows: Observation[], saving: string, showsEstimates: boolean): Assumption[] {
  const has = (key: keyof Observation) => rows.some((row) => row[key] !== undefined)
  const inside = rows.reduce((sum, { share, revenueShare }) => sum + (share ?? revenueShare ?? 1), 0)
  const inPerCent = (share: number) => String(Number((100 * share).toPrecision(4)))
  const named = (name: string, hint: string, more = {}): Assumption => ({
    name,
    label: assumptionWords(name),
    hint,
    ...more,
  })
  const alone = (name: string, label: string, hint: string): Assumption => ({
    name,
    label,
    hint,
    hasNoRange: true,
  })
  const margins = rows.filter(({ margin }) => margin !== undefined).slice(0, MOST_MARGINS)
  return [
    ...(rows.every(({ price }) => price !== undefined) ? [] : [alone('price', 'Price of all', 'none')]),
    named('elasticity', 'fitted'),
    named('outsideShare', inside < 0.98 ? inPerCent(1 - inside) : 'fitted', { inPerCent: true }),
    ...(has('nest') ? [named('nesting', 'fitted')] : []),
    ...margins.map(({ name, margin = 0 }) =>
      named(`margin[${name}]`, inPerCent(margin), { inPerCent: true, isGiven: true }),
    ),
    named('saving', saving.replace('%', '').trim() || '0', { inPerCent: true, isGiven: true }),
    ...(has('quantity') || has('revenue') ? [] : [alone('quantity', 'Total output', 'none')]),
    ...(showsEstimates
      ? [
          alone('priceSensitivity', 'Price sensitivity', 'fitted'),
          alone('substitution', 'Substitution', 'fitted'),
        ]
      : []),
  ]
}

export function factsOf({ values }: Typed): MarketFacts {
  const keys = ['price', 'elasticity', 'nesting', 'quantity', 'priceSensitivity', 'substitution'] as const
  return {
    ...Object.fromEntries(keys.map((key) => [key, readFigure(values[key] ?? '')])),
    outsideShare: readPerCent(values.outsideShare ?? ''),
  }
}

/** Undefined if nothing has a range. Half a range has an end of NaN, which the review refuses by name. */
export function designOf({ from, to, shape, draws }: Typed, assumptions: Assumption[]): Design | undefined {
  const varied = assumptions.flatMap(({ name, inPerCent }): Uncertainty[] => {
    const ends = [from, to].map((side) => (inPerCent ? readPerCent : readFigure)(side[name] ?? ''))
    if (ends.every((end) => end === undefined)) return []
    const [low, high] = ends.map((end = NaN) => end).sort((a, b) => a - b)
    const middle = (low + high) / 2
    const figures = {
      uniform: [low, high],
      triangular: [low, middle, high],
      normal: [middle, (high - middle) / NINETY],
    }
    return [{ name, distribution: shape, figures: figures[shape] }]
  })
  return varied.length > 0
    ? { kind: 'monte-carlo', varied, draws: readFigure(draws) ?? NaN, seed: 1 }
    : undefined
}
