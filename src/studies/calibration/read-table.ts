import { chooseAmong } from '../../input/suggest.ts'
import type { Units } from '../../report/units.ts'
import type { Candidate } from '../../tables/read/columns.ts'
import {
  CAPACITY,
  CONDUCT,
  FRINGE,
  isOwnHeading,
  keyOf,
  NAME,
  OWNER,
  role,
  UNIT_COST,
} from '../../tables/read/headings.ts'
import { gistOf, readIdentities } from '../../tables/read/identities.ts'
import { withoutMarks } from '../../tables/read/footnotes.ts'
import { type Corrections, type Reading, readTable } from '../../tables/read/read.ts'
import { namesFringe } from '../../tables/read/row-names.ts'
import { placeOfRow, textOf } from '../../tables/read/sheet.ts'
import type { Source } from '../../tables/read/source.ts'
import { type Column, type FirmTable, isNumber } from '../../tables/read/table.ts'
import { isMeasure, isYear, moneyIn, unitsIn, withoutYears } from '../../tables/read/units.ts'
import type { Competition, Observation } from './observations.ts'

const QUANTITY = role(
  'quantity',
  'Quantity',
  'quantity quantities q qty output production volume',
  'amount deposits quantitysupplied quantitydemanded sales sold units outputs volumes unitssold unitsales salesvolume salesquantity quantitysold qtysold volumesold ' +
    'volumesales quantityproduced produced productionvolume generation shipments deliveries supply throughput ' +
    'tonnage passengers subscribers customers menge absatz produktion quantité ventes cantidad ventas producción',
)
const SHARE = role(
  'share',
  'Share',
  'share shares marketshare marketshares',
  'mktshare ms ofmarket volumeshare sharevolume quantityshare sharequantity outputshare shareoutput productionshare ' +
    'shareproduction salesshare sharesales marktanteil anteil partdemarché cuota cuotademercado',
)
const REVENUE = role(
  'revenue',
  'Revenue',
  'revenue revenues',
  'turnover salesvalue valuesales salesrevenue value spending expenditure umsatz',
)
const REVENUE_SHARE = role(
  'revenueShare',
  'Share of revenue',
  '',
  'revenueshare revenueshares sharerevenue sharerevenues valueshare sharevalue turnovershare shareturnover ' +
    'expenditureshare shareexpenditure spendingshare sharespending budgetshare dollarshare salesvalueshare',
)
const MARGIN = role(
  'margin',
  'Margin',
  'margin margins lerner lernerindex pricecostmargin',
  'pcm contributionmargin variablemargin profitmargin marge margen',
)
const PRICE = role(
  'price',
  'Price',
  'price prices',
  'p retailprice sellingprice listprice shelfprice salesprice asp preis prix precio',
)
const NEST = role('nest', 'Nest', 'nest nests', 'segment segments category nestid nestingids nestinggroup')

const SIZES = [QUANTITY, SHARE, REVENUE, REVENUE_SHARE]
const COMMON = [NAME, OWNER, ...SIZES, MARGIN, PRICE, CAPACITY, CONDUCT, FRINGE]
const ROLES = { quantity: COMMON, price: [...COMMON, NEST, UNIT_COST] }

const OF_REVENUE = /revenue|value|turnover|spend|expenditure/i
const OF_QUANTITY = /volume|quantit|\bunits?\b|output|production/i

export interface ObservedTable extends Reading<Observation[]> {
  units: Units
}

/** Reads a table as what was observed of each plant or product in one market. */
export function readObservations(
  source: Source,
  corrections: Corrections = {},
  competition: Competition = 'quantity',
): ObservedTable {
  let units: Units = {}
  function read(table: FirmTable): Observation[] {
    const observations = observationsOf(table, corrections)
    units = unitsIn(table, { prices: [PRICE.id], quantities: [QUANTITY.id, CAPACITY.id] })
    return observations
  }
  const reading = readTable(source, { roles: ROLES[competition], revise, read }, corrections)
  return { ...reading, units, fringe: reading.value?.flatMap(({ name, isFringe }) => (isFringe ? name : [])) }
}

const holds = ({ cells }: Candidate, test: (text: string) => unknown) =>
  cells.slice(0, 20).map(textOf).some(test)

function revise(columns: Candidate[]): void {
  // A column "Units" may hold the names of units.
  for (const column of columns)
    if (keyOf(column.title) === 'units' && !column.cells.some(isNumber)) column.role = undefined
  for (const column of columns) {
    const { role, title, unit } = column
    // "Sales" may be a quantity, a sum of money or a share.
    if (role === SHARE && (OF_REVENUE.test(title) || moneyIn(unit))) column.role = REVENUE_SHARE
    if (role === REVENUE && unit.includes('%')) column.role = REVENUE_SHARE
    if (role !== QUANTITY || isOwnHeading(title, QUANTITY)) continue
    const isOnly = !columns.some(
      (other) => other !== column && other.role === QUANTITY && keyOf(other.title) !== 'sales',
    )
    if (moneyIn(unit) || holds(column, moneyIn) || OF_REVENUE.test(unit)) column.role = REVENUE
    else if (unit.includes('%')) column.role = SHARE
    else if (keyOf(title) === 'sales' && !isOnly) column.role = undefined
  }
  if (columns.some(({ role }) => role && SIZES.includes(role))) return
  // A lone column of figures under a year or a unit is what was sold.
  const isBare = (title: string) =>
    isYear(title) ||
    title === '%' ||
    withoutYears(title)
      .split(/[ ()]+/)
      .some(isMeasure)
  const bare = columns.filter((column) => !column.role && isBare(column.title) && column.cells.some(isNumber))
  if (bare.length !== 1) return
  const isShare = bare[0].title === '%' || holds(bare[0], (text) => text.includes('%'))
  Object.assign(bare[0], { role: isShare ? SHARE : QUANTITY, isGuessed: true })
}

function askForSize(table: FirmTable): void {
  const years = table.columns.filter(({ title }) => isYear(title)).map(({ title }) => title)
  const [cause, remedy] =
    years.length > 1
      ? [
          `There is a column for each of ${years.slice(-12).join(', ')}.`,
          'Choose the one that holds the quantities or shares.',
        ]
      : ['No column holds quantities or shares.', 'Head one "quantity", "share" or "revenue", or choose it.']
  table.fault(null, undefined, cause, remedy, 'column')
}

function observationsOf(table: FirmTable, corrections: Corrections): Observation[] {
  const identities = readIdentities(table)
  const [quantity, share, capacity] = [QUANTITY, SHARE, CAPACITY].map(({ id }) => table.column(id))
  if (!SIZES.some(({ id }) => table.column(id))) askForSize(table)
  if (quantity?.unit && capacity?.unit && quantity.unit !== capacity.unit) {
    table.notes.push(
      `Quantities are in ${quantity.unit} and capacities in ${capacity.unit}. They are read as one unit.`,
    )
  }
  const prices = table.numbers(table.column(PRICE.id))
  const conducts = table.numbers(table.column(CONDUCT.id))
  const figures = {
    quantity: table.numbers(quantity),
    share: readShares(table, share),
    revenue: table.numbers(table.column(REVENUE.id)),
    revenueShare: readShares(table, table.column(REVENUE_SHARE.id)),
    margin: readMargins(table, prices),
    price: prices,
    capacity: table.amounts(capacity, {
      readText: (text) => (/^(inf|∞|unlimited)$/i.test(text) ? undefined : null),
    }),
    nest: readNests(table),
    conduct: conducts,
    isFringe: readFringe(table, identities, conducts, corrections),
  }
  const isShareOfQuantity = share !== undefined && OF_QUANTITY.test(share.title)
  return identities.map((identity, r) => ({
    ...identity,
    row: table.rows[r].number,
    place: table.rows[r].place,
    ...Object.fromEntries(Object.entries(figures).map(([key, values]) => [key, values[r]])),
    ...(isShareOfQuantity && { isShareOfQuantity }),
  }))
}

/** Each nest in its first spelling. */
function readNests(table: FirmTable): (string | undefined)[] {
  const spellings = new Map<string, string>()
  return table.texts(table.column(NEST.id)).map((text) => {
    if (text === undefined) return undefined
    const nest = withoutMarks(text)
    return spellings.get(gistOf(nest)) ?? spellings.set(gistOf(nest), nest).get(gistOf(nest))
  })
}

/** The user's word comes first, then a column that says so, and last the row's name. */
function readFringe(
  table: FirmTable,
  identities: { name: string }[],
  conducts: (number | undefined)[],
  { fringe = {} }: Corrections,
): (true | undefined)[] {
  const names = identities.map(({ name }) => name)
  const chosen = new Map(Object.entries(fringe))
  for (const name of chosen.keys())
    if (!names.includes(name))
      table.fault(null, undefined, `No row is named "${name}".`, chooseAmong(name, names))
  const answers = table.answers(table.column(FRINGE.id))
  return names.map((name, r) => {
    const isFringe =
      chosen.get(name) ?? answers[r] ?? (conducts[r] === undefined ? namesFringe(name) : conducts[r] === 0)
    if (!isFringe) return undefined
    const place = placeOfRow(table.rows[r], { opens: true })
    table.notes.push(`${place} (${name}) is read as a fringe of many small firms, and not as one firm.`)
    return true
  })
}

const hasPercentSigns = ({ rows }: FirmTable, { index }: Column) =>
  rows.some(({ cells }) => textOf(cells[index]).includes('%'))

/** Their size shows whether they are fractions or per cent, whatever the heading says. */
function readShares(table: FirmTable, column: Column | undefined): (number | undefined)[] {
  const shares = table.numbers(column)
  if (!column || hasPercentSigns(table, column)) return shares
  const sum = shares.reduce((total: number, share = 0) => total + share, 0)
  // Under a heading in per cent they have been divided by 100 already.
  const areFractions = /%|per ?cent/i.test(column.unit) && sum > 0 && sum <= 0.0102
  if (areFractions && sum < 0.0098) {
    const cause = `Under this heading the shares add up to ${Number((100 * sum).toPrecision(4))}%, but they look like fractions.`
    table.fault(null, column, cause, 'Write the per cent sign in each cell, or take it out of the heading.')
  }
  const scale = areFractions ? 100 : sum > 10 || (sum > 2 && shares.some((share = 0) => share > 1)) ? 0.01 : 1
  const scaled = shares.map((share) => share && Number((share * scale).toPrecision(15)))
  table.values.set(column, scaled)
  return scaled
}

/** As fractions of the price. Beside a price, a margin in money or a marginal cost gives one. */
function readMargins(table: FirmTable, prices: (number | undefined)[]): (number | undefined)[] {
  const costs = table.numbers(table.column(UNIT_COST.id))
  return readWrittenMargins(table, prices).map((margin, r) => {
    const [cost, price] = [costs[r], prices[r]]
    if (margin !== undefined || cost === undefined) return margin
    if (!price)
      table.fault(
        table.rows[r],
        table.column(UNIT_COST.id),
        'This cost has no price beside it.',
        'Enter one.',
      )
    return price && 1 - cost / price
  })
}

function readWrittenMargins(table: FirmTable, prices: (number | undefined)[]): (number | undefined)[] {
  const column = table.column(MARGIN.id)
  const margins = table.numbers(column)
  if (!column) return margins
  if (moneyIn(column.unit) || table.currencies.has(column)) {
    if (margins.some((margin, r) => margin !== undefined && !prices[r]))
      table.fault(null, column, 'These margins are in money.', 'Divide them by the price.')
    else table.notes.push(`The ${column.place} is in money, and is divided by the price.`)
    return margins.map((margin, r) => margin && margin / (prices[r] ?? 1))
  }
  const first = margins.findIndex(Boolean)
  const isSmall = first >= 0 && margins.every((margin = 0) => margin <= 0.01)
  if (column.unit.includes('%') && isSmall && !hasPercentSigns(table, column)) {
    const text = textOf(table.rows[first].cells[column.index])
    table.fault(
      table.rows[first],
      column,
      `Under this heading ${text} is ${text}%, but it looks like a fraction.`,
      'Write the per cent sign in each cell, or take it out of the heading.',
    )
  }
  return margins
}
