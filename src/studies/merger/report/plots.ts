import { goodsOf, presentationOf, sellersOf } from '../../../games/kinds.ts'
import { hasAnswer, taxRevenueOf } from '../../../games/result.ts'
import { restLabel, splitLargest, totalOf } from '../../../report/largest.ts'
import { NOBODY, SURPLUS_COLOURS } from '../../../report/palette.ts'
import type { Plot, Series } from '../../../report/plot.ts'
import { isVerified, type Merger } from './merger.ts'

/** None of these is a firm's colour. */
export const DEAL_COLOUR = '#4a6fa5'
const SIDES = [
  { side: 'before', label: 'Before', colour: '#b4bac6' },
  { side: 'after', label: 'After', colour: DEAL_COLOUR },
] as const

export const inPerCent = (share: number | null) => (share === null ? null : 100 * share)

/** In a crowded market, the rows in the deal and then the largest. */
function rowsToDraw({ before, ownership }: Merger) {
  const sellers = sellersOf(before)
  return splitLargest([...sellers.keys()], (row) =>
    ownership.plants[row].side === 'outsider' ? sellers[row].output : Infinity,
  )
}

function firmsPlot(merger: Merger, figure: 'output' | 'profit'): Plot {
  const sides = { before: sellersOf(merger.before), after: sellersOf(merger.after) }
  const { largest, rest } = rowsToDraw(merger)
  const bars = [
    ...largest.map((row) => ({ name: sides.before[row].name, rows: [row] })),
    ...(rest.length > 0 ? [{ name: restLabel(rest.length), rows: rest }] : []),
  ]
  const title = figure === 'output' ? 'Output' : 'Profit'
  return {
    title: `${title} before and after`,
    x: { title: presentationOf(merger.before).words.row, categories: bars.map(({ name }) => name) },
    y: { title },
    series: SIDES.map(({ side, label, colour }) => ({
      label: hasAnswer(merger[side]) ? label : `${label} (${merger[side].headline.toLowerCase()})`,
      colour,
      shape: 'bars',
      points: bars.map(({ rows }, x) => ({ x, y: totalOf(rows.map((row) => sides[side][row][figure])) })),
    })),
  }
}

/** A product's price by its change, and a market's by its level, since there may be just one. */
function pricesPlot(merger: Merger): Plot {
  const goods = { before: goodsOf(merger.before), after: goodsOf(merger.after) }
  if (merger.before.markets.length > 0) {
    return {
      title: 'Price before and after',
      x: { title: '', categories: goods.before.map(({ name }) => name) },
      y: { title: 'Price' },
      series: SIDES.map(({ side, label, colour }) => ({
        label,
        colour,
        shape: 'bars',
        points: goods[side].map(({ price }, x) => ({ x, y: price })),
      })),
    }
  }
  const { largest, rest } = rowsToDraw(merger)
  const bars = (label: string, colour: string, isRival: boolean): Series => ({
    label,
    colour,
    shape: 'bars',
    points: largest.flatMap((row, x) => {
      const [old, now] = [goods.before[row].price, goods.after[row].price]
      if ((merger.ownership.plants[row].side === 'outsider') !== isRival) return []
      return { x, y: old && now !== null ? inPerCent(now / old - 1) : null }
    }),
  })
  return {
    title: 'Change in prices',
    x: { title: 'Product', categories: largest.map((row) => goods.before[row].name) },
    y: { title: 'Change, %' },
    bars: 'stacked',
    series: [bars('In the deal', DEAL_COLOUR, false), bars('Rivals', NOBODY, true)],
    ...(rest.length > 0 && { note: `The table has the other ${rest.length} products.` }),
  }
}

function surplusPlot({ before, after, profits, changes }: Merger): Plot {
  const changeOf = (pair?: { before: number | null; after: number | null }) =>
    pair && (pair.before === null || pair.after === null ? null : pair.after - pair.before)
  const taxes = changeOf({ before: taxRevenueOf(before), after: taxRevenueOf(after) })
  const parts: [name: string, change: number | null | undefined, colour: string][] = [
    ['Consumers', changes.consumerSurplus, SURPLUS_COLOURS.consumers],
    ['Insiders', changeOf(profits.insider), SURPLUS_COLOURS.firms],
    ['Divested', changeOf(profits.divested), SURPLUS_COLOURS.firms],
    ['Outsiders', changeOf(profits.outsider), SURPLUS_COLOURS.firms],
    ['Government', taxes === 0 ? undefined : taxes, SURPLUS_COLOURS.government],
    ['Welfare', changes.welfare, DEAL_COLOUR],
  ]
  const shown = parts.filter(([, change]) => change !== undefined)
  return {
    title: 'Who gains and who loses',
    x: { title: '', categories: shown.map(([name]) => name) },
    y: { title: 'Gain' },
    bars: 'stacked',
    series: shown.map(([label, y = null, colour], x) => ({
      label,
      colour,
      shape: 'bars',
      unlisted: true,
      points: [{ x, y }],
    })),
  }
}

function savingPlot({ savingCurve = [], compensatingSaving, ownership, priceRise = null }: Merger): Plot {
  const points = savingCurve.map((point) => ({ x: 100 * point.saving, y: inPerCent(point.priceRise) }))
  return {
    title: 'Price against the saving',
    x: { title: 'Saving of variable cost, %', min: 0 },
    y: { title: 'Change in price, %' },
    series: [
      { label: "The merging owners' mean price", colour: DEAL_COLOUR, points, dotted: true },
      {
        label: 'No change',
        colour: NOBODY,
        shape: 'dashed',
        unlisted: true,
        points: points.map(({ x }) => ({ x, y: 0 })),
      },
      { label: 'This deal', shape: 'ring', points: [{ x: 100 * ownership.saving, y: inPerCent(priceRise) }] },
    ],
    marks: compensatingSaving ? [{ x: 100 * compensatingSaving, label: 'No single price rises' }] : [],
  }
}

export function mergerPlots(merger: Merger): Plot[] {
  const doubt = isVerified(merger) ? {} : { note: 'These are not two verified equilibria.' }
  return [
    ...[pricesPlot(merger), surplusPlot(merger)].map((plot) => ({ ...plot, ...doubt })),
    ...(merger.savingCurve ? [savingPlot(merger)] : []),
    firmsPlot(merger, 'output'),
    firmsPlot(merger, 'profit'),
  ]
}
