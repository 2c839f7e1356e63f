import type { FirmRow } from '../../games/cournot/schema.ts'
import { kindOf, type Model, rowKeysOf, rowsOf } from '../../games/kinds.ts'
import { childOf } from '../../input/mistake.ts'
import { nearest } from '../../input/suggest.ts'
import { FormulaError } from '../../maths/formula/error.ts'
import { greekForm } from '../../maths/formula/greek.ts'
import { withoutHeading } from '../../maths/formula/heading.ts'
import { parseFormula, subjectOf } from '../../maths/formula/parse.ts'
import { namesIn } from '../../maths/formula/tree.ts'
import { spellingAmong, Usage } from '../../model/usage.ts'
import type { Candidate } from './columns.ts'
import {
  CAPACITY,
  CONDUCT,
  FRINGE,
  isOwnHeading,
  keyOf,
  NAME,
  OWNER,
  role,
  type Role,
  splitHeading,
  UNIT_COST,
} from './headings.ts'
import { readIdentities } from './identities.ts'
import { type Corrections, type Reading, readTable } from './read.ts'
import { namesFringe } from './row-names.ts'
import { placeOfRow, textOf } from './sheet.ts'
import type { Source } from './source.ts'
import { type Column, type FirmTable, isBlank, isNumber, type Value } from './table.ts'

const COST = role('cost', 'Cost formula', 'cost costs totalcost costfunction costformula')
const MIN = role(
  'min',
  'Least output',
  'min minimum minoutput',
  'pmin qmin minq minimumoutput minquantity minimumquantity minproduction mingeneration lowerbound',
)
const FIXED_COST = role('fixedCost', 'Fixed cost', '', 'fixedcost fixedcosts fc')
const COPIES = role('copies', 'Copies', '', 'copies numberoffirms numberofplants')
const NEST = role('nest', 'Nest', 'nest', 'nests segment')
const DEMAND = role('demand', 'Demand formula', 'demand demandformula')
/** The levels of demand. Left out they are 0, which is seldom what a gap in a table means. */
const LEVELS = [
  role('quality', 'Quality', 'quality', 'meanutility'),
  role('intercept', 'Intercept', 'intercept'),
]
/** Each of these holds a number, under its own key. */
const AMOUNTS = [
  FIXED_COST,
  MIN,
  CONDUCT,
  COPIES,
  ...LEVELS,
  role('minPrice', 'Min price', 'minprice', 'minimumprice lowestprice pricefloor'),
  role('maxPrice', 'Max price', 'maxprice', 'maximumprice highestprice pricecap priceceiling'),
  role('unitTax', 'Unit tax', 'unittax'),
  role('salesTax', 'Sales tax', 'salestax'),
]

/** The roles that the rows of this kind of model have a key for. */
function fieldsFor(model: Model): Role[] {
  const keys = rowKeysOf(model)
  return [
    NAME,
    OWNER,
    COST,
    UNIT_COST,
    CAPACITY,
    ...[...AMOUNTS, FRINGE, NEST, DEMAND].filter(({ id }) => keys.includes(id)),
  ]
}

const PARAMETER = 'parameter '
const NO_LIMIT = /^(inf|infinity|∞|unlimited|no limit)$/i

const parameterRole = (name: string): Role => ({
  id: PARAMETER + name,
  label: `Parameter ${name}`,
  headings: [keyOf(name)],
  synonyms: [],
})
const looseForm = (name: string) => greekForm(keyOf(name))

/** Null if the text is no formula. */
function namesOf(text: string): string[] | null {
  try {
    return namesIn(parseFormula(text))
  } catch (error) {
    if (error instanceof FormulaError) return null
    throw error
  }
}

/** Reads a table as the firms of a model, whose formulas say what its other columns mean. */
export function readFirms(source: Source, model: Model, corrections?: Corrections): Reading<FirmRow[]> {
  const fields = fieldsFor(model)
  const wanted = new Usage(model).ofRow({ name: '' })

  /** A heading that a formula reads is its parameter, unless it is one of a field's own. */
  function revise(columns: Candidate[]): void {
    const costs = new Set(
      columns.filter(({ role }) => role === COST).flatMap(({ cells }) => cells.map(textOf)),
    )
    const read = new Set([...wanted, ...[...costs].flatMap((cost) => namesOf(cost) ?? [])].map(looseForm))
    for (const column of columns) {
      const { title, unit, cells, role: suggested } = column
      const name = splitHeading(title).name.replace(/[^\p{L}\d_₀-₉]+/gu, '_')
      const isRead = read.has(looseForm(name))
      const isName =
        /^[\p{L}_]/u.test(name) && ![...kindOf(model).variableNames(model), '_', '__proto__'].includes(name)
      const isOwn = suggested && suggested !== UNIT_COST && isOwnHeading(title, suggested)
      if (suggested === COST && !isRead && /\/|\bper\b/.test(unit) && cells.every(isNumber))
        column.role = UNIT_COST
      else if (suggested && fields.includes(suggested) ? isRead && !isOwn : !suggested || isOwn)
        column.role = isName && (isRead || cells.some(isNumber)) ? roleFor(name) : undefined
    }
  }

  function roleFor(name: string): Role {
    const [known] = matchesOf(name, wanted).length === 1 ? matchesOf(name, wanted) : []
    return roles.find(({ id }) => id === PARAMETER + known) ?? parameterRole(name)
  }

  const roles = [...fields, ...[...wanted].map(parameterRole)]
  return readTable(source, { roles, revise, read: (table) => firmsOf(table, model) }, corrections)
}

/** The names that a heading may mean: its own spelling, or else any that differs only in case and spacing. */
function matchesOf(name: string, known: Iterable<string>): string[] {
  const exact = spellingAmong(name, known)
  return exact ? [exact] : [...known].filter((other) => looseForm(other) === looseForm(name))
}

function textsOf(table: FirmTable, { id }: Role): Value[] {
  const column = table.column(id)
  return table.rows.map(({ cells }) => (column && textOf(cells[column.index])) || undefined)
}

function firmsOf(table: FirmTable, model: Model): FirmRow[] {
  const columns = table.columns.filter((column) => column.role.startsWith(PARAMETER))
  const nameOf = (column: Column) => column.role.slice(PARAMETER.length)
  const known = [...Object.keys(model.parameters ?? {}), ...columns.map(nameOf)]
  // Only a formula of known parameters counts as one, lest a date or "500 MW" pass for a sum or a product.
  const readText = (text: string) => {
    const names = namesOf(text) ?? []
    return names.length > 0 && names.every((name) => matchesOf(name, known).length > 0) ? text : null
  }

  const identities = readIdentities(table)
  const fields = {
    cost: readCosts(table, model),
    ...Object.fromEntries(AMOUNTS.map(({ id }) => [id, table.amounts(table.column(id), { readText })])),
    nest: textsOf(table, NEST),
    demand: textsOf(table, DEMAND),
    [rowKeysOf(model).includes('capacity') ? 'capacity' : 'max']: table.amounts(table.column(CAPACITY.id), {
      readText: (text) => (NO_LIMIT.test(text) ? undefined : readText(text)),
    }),
    fringe: table.answers(table.column(FRINGE.id)).map((isFringe) => (isFringe ? true : undefined)),
  }
  const firms: FirmRow[] = identities.map((identity, r) => ({
    ...identity,
    ...Object.fromEntries(
      Object.entries(fields).flatMap(([key, values]) => (values[r] === undefined ? [] : [[key, values[r]]])),
    ),
  }))

  const others =
    (table.column(FRINGE.id) ?? table.column(CONDUCT.id))
      ? undefined
      : firms.find(({ name }) => namesFringe(name))
  if (others && rowKeysOf(model).includes('fringe'))
    table.notes.push(
      `"${others.name}" is read as one firm. If it stands for many small ones, add a column "fringe" with a yes.`,
    )

  const usage = new Usage(model)
  const formulas = columns.flatMap(({ index }) =>
    table.rows.map(({ cells }) => textOf(cells[index])).filter((text) => /^\D*$|[*+/^]/.test(text)),
  )
  const used = new Set([
    ...firms.flatMap((firm) => [...usage.ofRow(firm)]),
    ...[...new Set(formulas)].flatMap((text) => (text && namesOf(text)) || []),
  ])
  const taken = new Map<string, Column>()
  for (const column of columns) {
    const matches = matchesOf(nameOf(column), used)
    const [name = nameOf(column)] = matches
    const twin = taken.get(name)
    taken.set(name, column)
    if (matches.length > 1)
      table.fault(
        null,
        column,
        `This may be ${matches.join(' or ')}.`,
        'Spell the heading as the formula does.',
      )
    else if (twin && twin.role !== column.role)
      table.fault(null, column, `This means the same as the ${twin.place}.`, 'Rename one, or leave it out.')
    else if (matches.length === 0 && !noteIdle(table, column, name, used)) continue

    const values = table.amounts(column, { readText })
    values.forEach(
      (value, r) => value !== undefined && (firms[r].parameters = { ...firms[r].parameters, [name]: value }),
    )
    const gap = firms.findIndex(
      (firm, r) => isBlank(table.rows[r].cells[column.index]) && usage.ofRow(firm).has(name),
    )
    if (gap < 0) continue
    if (spellingAmong(name, Object.keys(model.parameters ?? {}))) {
      table.notes.push(
        `Where the ${column.place} is empty, as in ${placeOfRow(table.rows[gap])}, the model's own ${name} holds.`,
      )
    } else table.fault(table.rows[gap], column, `This firm has no value for ${name}.`, 'Enter one.')
  }

  const unread = [...used].filter((name) => !taken.has(name))
  noteLosses(table, model, firms, unread)
  return firms
}

/** What the model's rows had, and the table leaves out. `unread` are the parameters that have no column. */
function noteLosses(table: FirmTable, model: Model, firms: FirmRow[], unread: string[]): void {
  const lost = unread.filter((name) => rowsOf(model).some(({ parameters = {} }) => name in parameters))
  if (lost.length > 0)
    table.notes.push(`No column gives ${lost.join(', ')}, of which the model's firms had their own.`)
  for (const { id } of LEVELS) {
    const column = table.column(id)
    const gap = table.rows.find((_, r) => !(id in firms[r]))
    if (column && gap)
      table.notes.push(`Where the ${column.place} is empty, as in ${placeOfRow(gap)}, the ${id} is 0.`)
    else if (!column && rowsOf(model).some((row) => id in row))
      table.notes.push(`No column gives the ${id}, so it is 0 in every row.`)
  }
  const isSameOrder = firms.every(({ name }, r) => name === rowsOf(model).at(r)?.name)
  if (!isSameOrder && childOf(childOf(model, 'demand'), 'slopes'))
    table.notes.push("The model's slopes stay as they are, and now apply to these rows in their order.")
  if (rowsOf(model).some(({ sells }) => sells))
    table.notes.push('The new firms sell in every market, with no cost of delivery.')
}

/** Whether a column that no formula reads is kept: it is, if it holds nothing but numbers. */
function noteIdle(table: FirmTable, column: Column, name: string, used: Set<string>): boolean {
  const isKept = table.rows.every(
    ({ cells }) => isBlank(cells[column.index]) || isNumber(cells[column.index]),
  )
  const meant = name.length > 3 ? nearest(name, [...used, 'capacity', 'conduct', 'owner', 'cost']) : null
  const fate = isKept ? `becomes the parameter ${name}, which no formula uses` : 'is not used'
  table.notes.push(`The ${column.place} ${fate}.${meant ? ` Did you mean "${meant}"?` : ''}`)
  return isKept
}

function readCosts(table: FirmTable, model: Model): Value[] {
  const [formulas, unitCosts] = [table.column(COST.id), table.column(UNIT_COST.id)]
  if (formulas && unitCosts)
    table.fault(null, unitCosts, `The ${formulas.place} gives the costs too.`, 'Leave one out.')
  if (unitCosts) {
    const readText = (text: string) => (namesOf(text)?.includes('q') ? text : null)
    // The model's fixed cost holds beside a marginal cost, but not beside a total one.
    const isMarginal = (cost: Value) =>
      typeof cost === 'string' || ('fixedCost' in model && cost !== undefined)
    return table
      .amounts(unitCosts, { readText })
      .map((cost) =>
        isMarginal(cost) ? `MC = ${withoutHeading(String(cost))}` : cost === undefined ? cost : `${cost}*q`,
      )
  }

  const costs = table.amounts(formulas, { readText: (text) => text })
  const bare = costs.findIndex((cost) => typeof cost === 'number' && cost !== 0)
  if (bare >= 0) {
    const cost = String(costs[bare])
    const cause = `A cost of ${cost} would be the same at any output. Is it a cost a unit?`
    const remedy = `If so, head the column "unit cost", or write ${cost}*q. For a fixed cost write ${cost} + 0*q.`
    table.fault(table.rows[bare], formulas, cause, remedy, UNIT_COST.id)
  }
  costs.forEach((cost, r) => {
    try {
      if (typeof cost === 'string' && namesIn(parseFormula(cost)).length === 0 && !subjectOf(cost)) {
        table.fault(
          table.rows[r],
          formulas,
          `"${cost}" does not depend on the output q.`,
          'Write a formula such as 30*q.',
        )
      }
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error
      table.fault(table.rows[r], formulas, error.message, error.remedy)
    }
  })
  return costs
}
