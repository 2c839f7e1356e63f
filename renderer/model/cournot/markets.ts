import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { DEMAND_TEMPLATES } from '../../../src/games/cournot/templates.ts'
import { refuse } from '../../../src/input/mistake.ts'
import type { Block } from '../../ui/clipboard.ts'
import type { Position } from '../../ui/grid/grid.ts'
import { assign } from '../edits/amounts.ts'
import { marketsIn, withMarketsRenamed, withoutMarkets } from '../edits/mentions.ts'
import { includesName, namesOf } from '../edits/names.ts'
import { removeColumn, removeParameter, setParameter } from '../edits/parameters.ts'
import { firstFree, nameColumn, optionalColumn, writeBlock, type Column } from '../edits/sheet.ts'
import { applyDemandTemplate, templateOf } from '../edits/templates.ts'
import { demandSymbols } from './formulas.ts'

type MarketRow = MarketModel['markets'][number]

export const MARKET_COLUMNS: Column<MarketRow>[] = [
  nameColumn('Market'),
  optionalColumn('unitTax', { title: 'Unit tax', kind: 'number' }, '0'),
  optionalColumn('salesTax', { title: 'Sales tax', kind: 'number' }, '0'),
]

const marketNames = ({ markets }: MarketModel) => markets.map(({ name }) => name.trim())

/** The new market has the kind of demand of the last one, with parameters of its own. */
export function addMarket(model: MarketModel): void {
  const index = model.markets.length
  const template = templateOf(DEMAND_TEMPLATES, model.markets[index - 1].price) ?? DEMAND_TEMPLATES[0]
  model.markets.push({ name: firstFree((n) => `Market ${n}`, index + 1, marketNames(model)), price: '' })
  applyDemandTemplate(model, index, template)
}

/** Whatever names a market follows it to its new name. */
export function writeMarkets(model: MarketModel, corner: Position, block: Block): void {
  const before = marketNames(model)
  const grown = (count: number) => {
    while (model.markets.length < count) addMarket(model)
    return model.markets
  }
  writeBlock(grown, MARKET_COLUMNS, corner, block)
  const after = marketNames(model)
  after.forEach((name, m) => name !== before.at(m) && checkName(name, after))
  // Of two markets with one name, the first is the one that is meant.
  const renamed = before.flatMap((name, m) =>
    name !== after[m] && before.indexOf(name) === m ? [[name, after[m]] as const] : [],
  )
  if (renamed.length > 0) followRenaming(model, new Map(renamed))
}

/** These are refused at once, since delivery costs and constraints could not be told apart afterwards. */
function checkName(name: string, all: string[]): void {
  if (!name) refuse([], 'A market needs a name.', 'Type one over the old.')
  if (all.indexOf(name) !== all.lastIndexOf(name))
    refuse([], `There is already a market "${name}".`, 'Choose another name.')
  if (name.includes(']')) refuse([], `"${name}" could not be written inside Q[…].`, 'Use round brackets.')
}

function followRenaming(model: MarketModel, renamed: ReadonlyMap<string, string>): void {
  const now = (name: string) => renamed.get(name.trim()) ?? name
  for (const market of model.markets) {
    if (typeof market.price === 'string') market.price = withMarketsRenamed(market.price, renamed)
  }
  for (const firm of model.firms) {
    firm.sells &&= Object.fromEntries(Object.entries(firm.sells).map(([name, cost]) => [now(name), cost]))
  }
  for (const constraint of model.constraints ?? []) {
    constraint.market &&= now(constraint.market)
    if (typeof constraint.perUnit === 'object')
      constraint.perUnit = Object.fromEntries(
        Object.entries(constraint.perUnit).map(([name, use]) => [now(name), use]),
      )
  }
}

/**
 * Their delivery costs, constraints and parameters go with them, and other prices read their totals as 0.
 * A firm that sold nowhere else is left without a market, for the user to decide. Gives the constraints removed.
 */
export function removeMarkets(model: MarketModel, first: number, count: number): string[] {
  const usedBefore = namesOf(model).used
  const removed = model.markets.splice(first, count).map(({ name }) => name.trim())
  const gone = new Set(removed.filter((name) => !marketNames(model).includes(name)))
  for (const market of model.markets) {
    if (typeof market.price === 'string') market.price = withoutMarkets(market.price, gone)
  }
  for (const firm of model.firms) {
    firm.sells &&= Object.fromEntries(Object.entries(firm.sells).filter(([name]) => !gone.has(name.trim())))
  }
  const { constraints = [] } = model
  for (const constraint of constraints) {
    if (typeof constraint.perUnit === 'object')
      constraint.perUnit = Object.fromEntries(
        Object.entries(constraint.perUnit).filter(([name]) => !gone.has(name.trim())),
      )
  }
  const lapsed = constraints.filter(({ market }) => market !== undefined && gone.has(market.trim()))
  assign(
    model,
    'constraints',
    constraints.filter((constraint) => !lapsed.includes(constraint)),
  )
  const { used } = namesOf(model)
  for (const name of usedBefore.filter((earlier) => !includesName(used, earlier))) {
    removeParameter(model, name)
    removeColumn(model, name)
  }
  return lapsed.map(({ name }) => name)
}

/** The markets whose totals this one's price does not yet depend on. */
export function unrelatedTo({ markets }: MarketModel, m: number): number[] {
  const mentioned = marketsIn(String(markets[m].price))
  // Cross effects are written into prices, and not into direct demands.
  const isPrice = (k: number) => demandSymbols(markets[k])[0] === 'P'
  return [...markets.keys()].filter(
    (k) => k !== m && isPrice(m) && isPrice(k) && !mentioned.includes(markets[k].name.trim()),
  )
}

/** One parameter serves both prices, since consumer surplus is defined only for symmetric effects. */
export function addCrossEffect(model: MarketModel, m: number, k: number): void {
  const { shared, columns } = namesOf(model)
  const parameter = firstFree((n) => (n === 1 ? 'd' : `d_${n}`), 1, [...shared, ...columns])
  setParameter(model, parameter, 0)
  for (const [own, other] of [
    [m, k],
    [k, m],
  ]) {
    if (!unrelatedTo(model, own).includes(other)) continue
    const market = model.markets[own]
    market.price = `${market.price ?? ''} - ${parameter}*Q[${model.markets[other].name.trim()}]`
  }
}
