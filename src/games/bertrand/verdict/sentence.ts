import { sumOf } from '../../../maths/vector.ts'
import { formatBriefly } from '../../../report/numbers.ts'
import type { Deviation, Finding } from '../../../verdict/finding.ts'
import { describeMoves, formatBound, fromTo, type Sentence } from '../../../verdict/sentence.ts'
import type { Situation } from './position.ts'

const MOST_NAMES = 3
const list = (items: string[]): string => new Intl.ListFormat('en-GB').format(items)

export function priceSentence({ verdict, gap, deviation, reason }: Finding, situation: Situation): Sentence {
  if (verdict === 'unproven') return { headline: 'Unproven', explanation: reason ?? '' }
  if (verdict === 'not-equilibrium')
    return {
      headline: 'Not an equilibrium',
      explanation: deviation ? describeGain(deviation, situation) : (reason ?? ''),
    }
  if (situation.market.priceTakers)
    return { headline: 'Equilibrium', explanation: 'No firm can gain, given that it takes its prices.' }
  return {
    headline: 'Nash equilibrium',
    explanation: gap ? `No firm can gain more than ${formatBound(gap)}.` : 'No firm can gain.',
  }
}

function describeGain(deviation: Deviation, situation: Situation): string {
  const { who, moves, gain, unbounded } = deviation
  const { demand, owners } = situation.market
  const cause =
    demand.isCaptive && owners.length === 1
      ? ' It has no rival, and buyers have no outside good to turn to.'
      : ''
  if (unbounded) {
    const way = moves.some(({ from, to }) => to > from)
      ? 'rise, since its sales fall too slowly'
      : 'fall, since its sales grow so fast'
    return `The profit of ${who} has no maximum: it grows without limit as its prices ${cause ? 'rise' : way}.${cause}`
  }
  const named = (chosen: Deviation['moves']): string =>
    chosen.length > MOST_NAMES ? `${chosen.length} products` : list(chosen.map(({ name }) => name))
  const withdrawn = moves.filter(({ to }) => to === Infinity)
  const launched = moves.filter(({ from }) => from === Infinity)
  const repriced = moves.filter(({ from, to }) => from < Infinity && to < Infinity)
  const isAlone = moves.length === 1 && moves[0].name.trim() === who
  const steps = [
    withdrawn.length > 0 && (isAlone ? 'withdrawing its product' : `withdrawing ${named(withdrawn)}`),
    launched.length === 1 &&
      `${isAlone ? 'entering' : `selling ${named(launched)}`} at a price of ${formatBriefly(launched[0].to)}`,
    launched.length > 1 && `putting ${named(launched)} on sale`,
    repriced.length > 0 && describePrices({ ...deviation, moves: repriced }, isAlone),
  ].filter((step) => step !== false)
  return `${who} gains ${formatBriefly(gain)} by ${list([...steps, ...describeBuyers(deviation, situation)])}.${cause}`
}

function describePrices(deviation: Deviation, isAlone: boolean): string {
  if (deviation.moves.length > 1) return `moving the prices of ${describeMoves(deviation)}`
  const [{ name, from, to }] = deviation.moves
  return `${to > from ? 'raising' : 'cutting'} ${isAlone ? 'its price' : `the price of ${name}`} ${fromTo(from, to)}`
}

/** Says so if a move gives up the buyers who mind price most, or goes after them. */
function describeBuyers({ who, moves }: Deviation, { market, prices, sales }: Situation): string[] {
  const own = market.owners.find(({ name }) => name === who)?.products ?? []
  const before = sales.buyers?.(own) ?? []
  if (before.length < 2) return []
  const moved = new Map(moves.map(({ name, to }) => [name, to]))
  const after =
    market.demand.at(prices.map((price, j) => moved.get(market.products[j].name) ?? price)).buyers?.(own) ??
    []
  const keeps = (from: typeof before, to: typeof before): typeof before | null => {
    const kept = to.filter(({ quantity }, t) => quantity > 0.05 * from[t].quantity)
    const lost = from.filter((_, t) => !kept.includes(to[t]))
    const isMuch = sumOf(lost, ({ quantity }) => quantity) > 0.2 * sumOf(from, ({ quantity }) => quantity)
    return isMuch &&
      kept.length > 0 &&
      kept.every((type) => lost.every(({ sensitivity }) => sensitivity > type.sensitivity))
      ? kept
      : null
  }
  const served = keeps(before, after)
  if (!served) return keeps(after, before) ? ['also serving the buyers who mind price most'] : []
  const names = served.flatMap(({ name }) => name ?? [])
  return [
    `serving only the buyers who mind price least${names.length === served.length && names.length <= MOST_NAMES ? ` (${list(names)})` : ''}`,
  ]
}
