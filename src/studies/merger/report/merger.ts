import type { Screen, Transfer, Side } from '../../../games/game.ts'
import { goodsOf, presentationOf, sellersOf } from '../../../games/kinds.ts'
import { type Result, taxRevenueOf, hasAnswer } from '../../../games/result.ts'
import { formatNumber, formatShare } from '../../../report/numbers.ts'
import { type Column, type Table, tableOf } from '../../../report/tables.ts'
import type { Compensation } from '../compensation.ts'
import type { Effects } from '../effects.ts'
import type { Thresholds } from '../guidelines.ts'
import { screenTables } from './screens.ts'

/** All of a merger simulation but its two results. */
export interface MergerSummary extends Effects {
  ownership: Transfer
  compensatingSaving: number | null
  /** Why `compensatingSaving` is null. */
  noSavingBecause: string | null
  /** Prices are proved to fall as the saving grows, so that no smaller one would do. */
  savingIsProved?: boolean
  textbookSaving: number | null
  /** The first release saved none of these four. */
  priceRise?: number | null
  thresholds?: Thresholds[]
  screens?: Screen[]
  /** Only in a saved study. A point without a verified equilibrium has no rise. */
  savingCurve?: { saving: number; priceRise: number | null }[]
  notes: string[]
}

export interface Merger extends MergerSummary {
  before: Result
  after: Result
}

export const STAGE_WORDS = {
  before: 'Solving the market before the merger…',
  after: 'Solving the market after the merger…',
  saving: 'Searching for the compensating saving…',
}

/** `change` serves where both figures are infinite and their difference is not. */
type Line = [label: string, before: number | null, after: number | null, change?: number | null]

const PROFITS: [Side, string][] = [
  ['insider', "Insiders' profit"],
  ['divested', "Divested plants' profit"],
  ['outsider', "Outsiders' profit"],
]

export const isVerified = ({ before, after }: Pick<Merger, 'before' | 'after'>) =>
  hasAnswer(before) && hasAnswer(after)

/** What is left of rounding is no change. */
function changeOf(before: number | null, after: number | null): number | null {
  if (before === null || after === null) return null
  return Math.abs(after - before) <= 1e-10 * Math.abs(before) ? 0 : after - before
}

function relativeChange(before: number | null, after: number | null): number | null {
  const change = changeOf(before, after)
  return change === null || !before ? null : change / Math.abs(before)
}

export function whyNoSaving(compensation: Compensation): string | null {
  if (compensation.saving !== null) return null
  return compensation.reason === 'too-large'
    ? 'A price stays higher even with no variable cost at all.'
    : `The search met a saving, ${formatShare(compensation.at)}, at which no equilibrium was verified.`
}

export function savingSentence({
  compensatingSaving,
  noSavingBecause,
  savingIsProved,
  textbookSaving,
  before,
}: Merger): string {
  const textbook =
    textbookSaving === null
      ? ''
      : ` The textbook formula, which ignores the shift of output between plants, gives ${formatShare(textbookSaving)}.`
  const doubt =
    savingIsProved === false
      ? ' Savings were tried in steps of up to 10 points, so a narrow range of them that would do may have been missed.'
      : ''
  if (compensatingSaving === null)
    return `No compensating saving was found. ${noSavingBecause ?? ''}${doubt}${textbook}`
  const price = goodsOf(before).length > 1 ? 'every price' : 'the price'
  if (compensatingSaving === 0) return `No saving is needed to keep ${price} from rising.`
  return `The merged firm must save ${formatShare(compensatingSaving)} of its variable cost to keep ${price} from rising.${doubt}${textbook}`
}

export function dealSentence({ ownership: { owners, saving, plants }, before }: Merger): string {
  const list = new Intl.ListFormat('en-GB')
  const sellers = sellersOf(before)
  const sales = plants.flatMap(({ side, after }, r) => {
    const { name } = sellers[r]
    return side === 'divested'
      ? `${name} to ${after.startsWith(`Buyer of ${name}`) ? 'a new owner' : after}`
      : []
  })
  const terms = [
    'merge',
    ...(saving > 0 ? [`save ${formatShare(saving)} of variable cost`] : []),
    ...(sales.length > 0 ? [`sell ${list.format(sales)}`] : []),
  ]
  return `${list.format(owners)} ${list.format(terms)}.`
}

/** Goes with every export, so that no figure travels without its verdict. */
export function verdictsSentence({ before, after }: Merger): string {
  const said = ({ headline, uniqueness }: Result) =>
    `${headline}${uniqueness === 'several' ? ', one of several' : ''}`
  return `Before: ${said(before)}. After: ${said(after)}.`
}

function linesOf({ before, after, profits, changes }: Merger): Line[] {
  const ofMarkets = before.markets.flatMap(({ name, price, quantity }, m): Line[] => {
    const where = before.markets.length > 1 ? ` in ${name}` : ''
    return [
      [`Price${where}`, price, after.markets[m].price],
      [`Output${where}`, quantity, after.markets[m].quantity],
    ]
  })
  const [taxesBefore, taxesAfter] = [before, after].map((side) => taxRevenueOf(side) ?? 0)
  return [
    ...ofMarkets,
    ...PROFITS.flatMap(([side, label]): Line[] => {
      const profit = profits[side]
      return profit ? [[label, profit.before, profit.after]] : []
    }),
    ['Consumer surplus', before.consumerSurplus, after.consumerSurplus, changes.consumerSurplus],
    ...(taxesBefore || taxesAfter ? [['Tax revenue', taxesBefore, taxesAfter] satisfies Line] : []),
    ['Welfare', before.welfare, after.welfare, changes.welfare],
  ]
}

export function mergerTables(merger: Merger): Table[] {
  const { before, after, hhi, ownership } = merger
  const later = sellersOf(after)
  const plants = sellersOf(before).map((old, r) => ({
    r,
    old,
    now: later[r],
    side: ownership.plants[r].side,
  }))
  const { row } = presentationOf(before).words
  // Where each row has a price of its own, it stands beside the row.
  const prices =
    before.markets.length === 0 && [before, after].map((side) => goodsOf(side).map(({ price }) => price))
  const mark = (result: Result) =>
    result.uniqueness === 'several'
      ? ' (one of several)'
      : hasAnswer(result)
        ? ''
        : ` (${result.headline.toLowerCase()})`
  const comparison: Column<Line>[] = [
    ['Figure', 'text', ([label]) => label],
    [`Before${mark(before)}`, 'mixed', ([, old]) => old],
    [`After${mark(after)}`, 'mixed', ([, , now]) => now],
    ['Change', 'mixed', ([, old, now, change = null]) => changeOf(old, now) ?? change],
    ['Relative change', 'share', ([, old, now]) => relativeChange(old, now)],
  ]
  return [
    tableOf('comparison', 'Before and after', linesOf(merger), comparison),
    tableOf('concentration', 'Concentration', hhi, [
      ['Market', 'text', ({ market }) => market],
      ['HHI before', 'number', (row) => row.before],
      ['At the old shares', 'number', ({ atOldShares }) => atOldShares],
      ['Change at the old shares', 'number', (row) => changeOf(row.before, row.atOldShares)],
      ['HHI after', 'number', (row) => row.after],
      ['Change in equilibrium', 'number', (row) => changeOf(row.before, row.after)],
    ]),
    tableOf('plants', `${row}s`, plants, [
      [row, 'text', ({ old }) => old.name],
      ['Owner after', 'text', ({ now }) => now.owner],
      prices && ['Price before', 'number', ({ r }) => prices[0][r] ?? 'withdrawn'],
      prices && ['Price after', 'number', ({ r }) => prices[1][r] ?? 'withdrawn'],
      prices && ['Change in price', 'share', ({ r }) => relativeChange(prices[0][r], prices[1][r])],
      ['Output before', 'number', ({ old }) => old.output],
      ['Output after', 'number', ({ now }) => now.output],
      ['Profit before', 'number', ({ old }) => old.profit],
      ['Profit after', 'number', ({ now }) => now.profit],
    ]),
    ...screenTables(merger),
  ]
}

const signed = (value: number | null, format: (value: number | null) => string) =>
  `${value && value > 0 ? '+' : ''}${format(value)}`

/** What a merger review asks first. */
export function mergerFigures({
  before,
  after,
  hhi,
  changes,
  compensatingSaving,
}: Merger): { label: string; text: string }[] {
  const later = goodsOf(after)
  const rises = goodsOf(before).flatMap(({ price }, m) => relativeChange(price, later[m].price) ?? [])
  const change = (figure: keyof typeof changes) =>
    signed(changeOf(before[figure], after[figure]) ?? changes[figure], formatNumber)
  const [{ before: old, atOldShares }] = hhi
  return [
    {
      label: later.length > 1 ? 'Largest price change' : 'Price',
      text: signed(rises.length > 0 ? rises.reduce((a, b) => Math.max(a, b)) : null, formatShare),
    },
    ...(hhi.length > 1
      ? []
      : [{ label: 'HHI at old shares', text: signed(changeOf(old, atOldShares), formatNumber) }]),
    { label: 'Consumers', text: change('consumerSurplus') },
    { label: 'Welfare', text: change('welfare') },
    { label: 'Compensating saving', text: formatShare(compensatingSaving) },
  ]
}
