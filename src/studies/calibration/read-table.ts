import type { Observation } from './observations.ts'
import { CAPACITY, NAME, OWNER, role } from '../../tables/read/headings.ts'
import { readIdentities } from '../../tables/read/identities.ts'
import { type Corrections, type Reading, readTable } from '../../tables/read/read.ts'
import { textOf } from '../../tables/read/sheet.ts'
import type { Source } from '../../tables/read/source.ts'
import { type FirmTable, placeOf } from '../../tables/read/table.ts'

const QUANTITY = role('quantity', 'Quantity', 'quantity quantities q qty output production volume')
const SHARE = role('share', 'Share', 'share shares marketshare marketshares')
const MARGIN = role('margin', 'Margin', 'margin margins lerner lernerindex pricecostmargin')
const ROLES = [NAME, OWNER, QUANTITY, SHARE, MARGIN, CAPACITY]

/** Reads a table as what was observed of each plant in one market. */
export function readObservations(source: Source, corrections?: Corrections): Reading<Observation[]> {
  return readTable(source, { roles: ROLES, read: observationsOf }, corrections)
}

function observationsOf(table: FirmTable): Observation[] {
  const identities = readIdentities(table)
  const [quantity, share, capacity] = [QUANTITY, SHARE, CAPACITY].map(({ id }) => table.column(id))
  if (!quantity && !share)
    table.fault(null, undefined, 'No column holds quantities or shares.', 'Head one "quantity" or "share".')
  if (quantity?.unit && capacity?.unit && quantity.unit !== capacity.unit) {
    table.notes.push(
      `Quantities are in ${quantity.unit} and capacities in ${capacity.unit}. They are read as one unit.`,
    )
  }
  const [quantities, shares, margins] = [table.numbers(quantity), readShares(table), readMargins(table)]
  const capacities = table.amounts(capacity, {
    readText: (text) => (/^(inf|∞|unlimited)$/i.test(text) ? undefined : null),
  })
  return identities.map((identity, r) => ({
    ...identity,
    row: table.rows[r].number,
    quantity: quantities[r],
    share: shares[r],
    margin: margins[r],
    capacity: capacities[r] as number | undefined,
  }))
}

/** Their sum shows whether they are fractions or per cent, whatever the heading says. */
function readShares(table: FirmTable): (number | undefined)[] {
  const column = table.column(SHARE.id)
  const shares = table.numbers(column)
  const sum = shares.reduce((total: number, share = 0) => total + share, 0)
  if (!column || table.rows.some(({ cells }) => textOf(cells[column.index]).includes('%'))) return shares
  const scale = sum > 10 ? 0.01 : sum < 0.1 && column.unit ? 100 : 1
  const scaled = shares.map((share) => share && Number((share * scale).toPrecision(15)))
  table.values.set(column, scaled)
  return scaled
}

function readMargins(table: FirmTable): (number | undefined)[] {
  const column = table.column(MARGIN.id)
  const margins = table.numbers(column)
  if (!column) return margins
  const texts = table.rows.map(({ cells }) => textOf(cells[column.index]))
  const inMoney = [column.unit, ...texts].some((text) => /\p{Sc}/u.test(text))
  const first = margins.findIndex(Boolean)
  if (inMoney) {
    table.fault(null, column, 'These margins are in money.', 'Divide them by the price.')
  } else if (
    column.unit.includes('%') &&
    first >= 0 &&
    margins.every((margin = 0, r) => margin <= 0.01 && !texts[r].includes('%'))
  ) {
    const cause = `Under this heading ${texts[first]} is ${texts[first]}%, but it looks like a fraction.`
    table.fault(
      table.rows[first],
      column,
      cause,
      `Write the per cent sign in each cell, or take it out of the heading of the ${placeOf(null, { ...column, title: '' })}.`,
    )
  }
  return margins
}
