import { ModelReader, type Scope } from '../../input/reader.ts'
import { readCosts } from '../../input/row-cost.ts'
import { chooseAmong } from '../../input/suggest.ts'
import { FormulaError } from '../../maths/formula/error.ts'
import { variable, type Name } from '../../maths/formula/tree.ts'
import { requireFeasible } from '../../methods/problem/feasibility.ts'
import type { LinearConstraint } from '../../methods/problem/inequality.ts'
import { marketOf, type Market } from './demand.ts'
import { operatorOf, type Industry, type Owner, type Structure } from './industry.ts'
import { metricAt } from './metric.ts'
import type { MarketModel } from './schema.ts'
import { defaultStart } from './start.ts'

export function industryOf(model: MarketModel): Industry {
  const reader = new ModelReader(model, 'firms', ['q', 'Q'])
  for (const list of ['markets', 'firms', 'constraints'] as const)
    reader.requireDistinctNames(list, model[list] ?? [])
  const markets = model.markets.flatMap((_, m) => readMarket(reader, model, m) ?? [])
  const structure: Structure = { markets, terms: [], sales: [], owners: [] }
  const names: string[] = []
  const rowScopes = model.firms.map((row, r) => reader.scope(row.parameters, r))
  const costs = readCosts(reader, {
    list: 'firms',
    rows: model.firms,
    scopes: rowScopes,
    shared: model.cost,
    variable: 'q',
    floor: 0,
  })
  const scopes: Scope[] = []
  const everywhere = model.markets.map((_, market) => ({ market, delivery: 0 }))
  // Where no row names an owner, each is its own, and there is nothing to look up.
  const ownerIndex = model.firms.some(({ owner }) => owner !== undefined) ? new Map<string, number>() : null

  model.firms.forEach((row, r) => {
    const scope = rowScopes[r]
    const name = (row.owner ?? row.name).trim()
    const conduct = row.conduct === undefined ? 1 : reader.amount(row.conduct, ['firms', r, 'conduct'], scope)
    const owner = ownerIndex?.get(name) ?? structure.owners.length
    ownerIndex?.set(name, owner)

    const first = names.length
    for (const { market, delivery } of row.sells ? readSales(reader, model, r, scope) : everywhere) {
      structure.sales.push({ market, delivery, owner })
      names.push(model.markets.length > 1 ? `${row.name} @ ${model.markets[market].name}` : row.name)
      if (model.constraints) scopes.push(scope)
    }
    const cost = costs[r]
    const plants = cost ? [{ name: row.name, cost, first, count: names.length - first }] : []
    if (cost) structure.terms.push(plants[0])
    if (owner < structure.owners.length) structure.owners[owner].plants.push(...plants)
    else structure.owners.push({ name, conduct, plants })
    checkConduct(reader, r, conduct, structure.owners[owner])
  })
  const constraints = readConstraints(reader, model, structure, scopes)
  reader.finish()

  const operator = operatorOf(structure)
  const industry: Industry = {
    ...structure,
    names,
    operator,
    ball: null,
    constraints,
    start: defaultStart(structure),
    metricAt: (point) => metricAt(industry, point),
  }
  requireFeasible(reader, industry)
  return industry
}

const indexOfMarket = ({ markets }: MarketModel, name: string): number =>
  markets.findIndex((market) => market.name.trim() === name.trim())

function unknownMarket({ markets }: MarketModel, name: string): [cause: string, remedy: string] {
  return [
    `There is no market "${name}".`,
    chooseAmong(
      name,
      markets.map((market) => market.name),
    ),
  ]
}

function readMarket(reader: ModelReader, model: MarketModel, m: number): Market | null {
  const row = model.markets[m]
  const meaning = (name: Name) => {
    if (name.name !== 'Q') return undefined
    const index = name.market === null ? m : indexOfMarket(model, name.market)
    if (index < 0) throw new FormulaError(name, ...unknownMarket(model, name.market ?? ''))
    return variable(index)
  }
  const path = ['markets', m, 'price']
  const price = reader.formula(row.price, path, reader.modelScope, { names: ['Q'], meaning })
  if (price?.kind === 'number' && !Number.isFinite(price.value)) {
    reader.note(path, 'The price has no finite value.', 'Check for a division by zero.')
  }
  const [unitTax, salesTax] = (['unitTax', 'salesTax'] as const).map((key) =>
    reader.amount(row[key] ?? 0, ['markets', m, key]),
  )
  if (salesTax <= -1) {
    reader.note(
      ['markets', m, 'salesTax'],
      'A subsidy cannot be the whole price.',
      'Give a rate above -1: 0.2 is a tax of 20%.',
    )
  }
  return price && marketOf(row.name, price, { unitTax, salesTax }, model.markets.length)
}

function checkConduct(reader: ModelReader, r: number, conduct: number, owner: Owner): void {
  if (conduct >= 0 && conduct === owner.conduct) return
  const path = ['firms', r, 'conduct']
  if (conduct < 0)
    reader.note(path, 'Conduct cannot be negative.', 'Give 0 for a price taker, or 1 for Cournot.')
  else if (Math.abs(conduct - owner.conduct) > 0) {
    const cause = `The conduct is ${conduct} here, and ${owner.conduct} in another row of ${owner.name}.`
    reader.note(path, cause, "Give all of an owner's rows the same conduct.")
  }
}

/** In the order of the markets. */
function readSales(
  reader: ModelReader,
  model: MarketModel,
  r: number,
  scope: Scope,
): { market: number; delivery: number }[] {
  const { sells = {} } = model.firms[r]
  const path = ['firms', r, 'sells']
  const sales = new Map<number, number>()
  for (const [name, delivery] of Object.entries(sells)) {
    const market = indexOfMarket(model, name)
    if (market < 0) reader.note([...path, name], ...unknownMarket(model, name))
    else if (sales.has(market)) reader.note([...path, name], `"${name}" is listed twice.`, 'Remove one.')
    else sales.set(market, reader.amount(delivery, [...path, name], scope))
  }
  if (Object.keys(sells).length === 0)
    reader.note(path, 'This firm sells in no market.', 'Give it a market, or remove it.')
  return Array.from(sales, ([market, delivery]) => ({ market, delivery })).sort((a, b) => a.market - b.market)
}

/** `scopes` has the row's parameters for each sale. */
function readConstraints(
  reader: ModelReader,
  model: MarketModel,
  { sales }: Structure,
  scopes: Scope[],
): LinearConstraint[] {
  return (model.constraints ?? []).map(({ name, limit, perUnit = 1, market }, k) => {
    const only = market === undefined ? null : indexOfMarket(model, market)
    if (only === -1) reader.note(['constraints', k, 'market'], ...unknownMarket(model, market ?? ''))
    const coefficients = Float64Array.from(sales, (sale, i) =>
      only === null || only === sale.market
        ? reader.amount(perUnit, ['constraints', k, 'perUnit'], scopes[i])
        : 0,
    )
    return { name, coefficients, limit: reader.amount(limit, ['constraints', k, 'limit']) }
  })
}
