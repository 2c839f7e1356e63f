import { ownerOf } from '../../input/fields.ts'
import { readMotives } from '../../input/moves.ts'
import { ModelReader, type Scope } from '../../input/reader.ts'
import { readCosts } from '../../input/row-cost.ts'
import { requireFeasible } from '../../methods/problem/feasibility.ts'
import type { LinearConstraint } from '../../methods/problem/inequality.ts'
import { marketOf } from './demand.ts'
import { operatorOf, type Industry, type Owner, type Structure } from './industry.ts'
import { metricAt } from './metric.ts'
import { readSurpluses } from './motives.ts'
import { hasParameterQ, indexOfMarket, readPrice, unknownMarket } from './read-markets.ts'
import type { MarketModel } from './schema.ts'
import { defaultStart } from './start.ts'
import { readTaxes, splitByRate } from './taxes.ts'

export function industryOf(model: MarketModel): Industry {
  const reader = new ModelReader(model, 'firms', hasParameterQ(model) ? ['Q'] : ['q', 'Q'])
  for (const list of ['markets', 'firms', 'constraints'] as const)
    reader.requireDistinctNames(list, model[list] ?? [])
  const prices = model.markets.map((_, m) => readPrice(reader, model, m))
  const structure: Structure = { markets: [], terms: [], sales: [], owners: [] }
  const names: string[] = []
  const rowScopes = model.firms.map((row, r) => reader.scope(row.parameters, r))
  const costs = readCosts(reader, {
    list: 'firms',
    rows: model.firms,
    scopes: rowScopes,
    shared: model,
    variable: 'q',
    floor: 0,
  })
  const scopes: Scope[] = []
  const everywhere = model.markets.map((_, market) => ({ market, delivery: 0 }))
  // Where no row names an owner, each is its own, and there is nothing to look up.
  const ownerIndex = model.firms.some(({ owner }) => owner !== undefined) ? new Map<string, number>() : null

  model.firms.forEach((row, r) => {
    const scope = rowScopes[r]
    const name = ownerOf(row)
    const conduct =
      row.conduct === undefined
        ? Number(!row.fringe)
        : reader.amount(row.conduct, ['firms', r, 'conduct'], scope)
    const owner = ownerIndex?.get(name) ?? structure.owners.length
    ownerIndex?.set(name, owner)

    const first = names.length
    for (const { market, delivery } of row.sells ? readSales(reader, model, r, scope) : everywhere) {
      structure.sales.push({ market, delivery, owner })
      names.push(model.markets.length > 1 ? `${row.name} @ ${model.markets[market].name}` : row.name)
      scopes.push(scope)
    }
    const cost = costs[r]
    const plants = cost ? [{ name: row.name, cost, first, count: names.length - first }] : []
    if (cost) structure.terms.push(plants[0])
    if (owner < structure.owners.length) structure.owners[owner].plants.push(...plants)
    else structure.owners.push({ name, conduct, plants })
    checkConduct(reader, r, conduct, structure.owners[owner])
    if (!row.fringe) return
    structure.owners[owner].isFringe = true
    if (conduct > 0)
      reader.note(['firms', r, 'conduct'], 'A fringe takes the price.', 'Leave the conduct out, or give 0.')
  })
  const constraints = readConstraints(reader, model, structure, scopes)
  const motives =
    model.owners &&
    readMotives(
      reader,
      model,
      structure.owners.map(({ name }) => name),
    )
  const taxes = readTaxes(reader, model, structure.sales, (i) => scopes[i])
  reader.finish()
  structure.markets = prices.flatMap((price, m) =>
    price ? marketOf(model.markets[m].name, price, taxes[m], prices.length) : [],
  )

  structure.motives = motives
  const split = splitByRate(structure)
  const solved = split ?? structure
  solved.surpluses = readSurpluses(reader, solved)
  reader.finish()
  const industry: Industry = {
    ...solved,
    names,
    operator: operatorOf(solved),
    ball: null,
    constraints,
    start: defaultStart(solved),
    metricAt: (point) => metricAt(industry, point),
    // A calibration keeps the observed outputs for a merger to start from.
    warnings: reader.warnings(['observed']),
  }
  if (split) industry.unsplit = { ...industry, ...structure }
  requireFeasible(reader, industry)
  return industry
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
    const path = ['constraints', k, 'perUnit']
    const byMarket = model.markets.map((_, m) =>
      typeof perUnit !== 'object' && (only === null || only === m) ? { amount: perUnit, path } : null,
    )
    for (const [key, amount] of Object.entries(typeof perUnit === 'object' ? perUnit : {})) {
      const [m, place] = [indexOfMarket(model, key), [...path, key]]
      if (m < 0) reader.note(place, ...unknownMarket(model, key))
      else if (byMarket[m]) reader.note(place, `"${key}" is listed twice.`, 'Remove one.')
      else if (only !== null && only !== m)
        reader.note(place, `This constraint holds in ${market ?? ''} alone.`, 'Leave its market out.')
      else byMarket[m] = { amount, path: place }
    }
    const coefficients = Float64Array.from(sales, (sale, i) => {
      const written = byMarket[sale.market]
      return written ? reader.amount(written.amount, written.path, scopes[i]) : 0
    })
    return { name, coefficients, limit: reader.amount(limit, ['constraints', k, 'limit']) }
  })
}
