import type { Plot } from './plot.ts'
import type { Table } from './tables.ts'

/** Labels only: nothing is converted. */
export interface Units {
  money?: string
  quantity?: string
}

/** The word for each thing that has a unit. Every table and axis uses these words, and so gets its units here. */
const WORDS = {
  price: 'Price and marginal cost|Price|Average price|Marginal cost|Markup|Value of capacity|Unit tax|UPP',
  quantity: 'Output|Total output|Capacity',
  money:
    "Profit|Total profit|Owner's profit|Revenue|Consumer surplus|Tax revenue|Welfare|Deadweight loss|Surplus|Gain|Cost",
}

const PATTERNS = Object.entries(WORDS).map(
  ([measure, words]) =>
    [measure, new RegExp(`^(${words})($|: | (of|in|by) | (before|after|observed|fitted)$)`)] as const,
)

/** Of the figures under a title such as "Price" or "Output of A". Empty if they have none. */
export function unitOf(title: string, { money = '', quantity = '' }: Units = {}): string {
  const measure = PATTERNS.find(([, pattern]) => pattern.test(title))?.[0]
  if (measure === 'price') return money && `${money}/${quantity || 'unit'}`
  return measure === 'money' ? money : measure === 'quantity' ? quantity : ''
}

export function withUnit(title: string, units: Units | undefined): string {
  const unit = unitOf(title, units)
  return unit ? `${title} (${unit})` : title
}

/** The units go on its columns or, where those name runs or sides, on its title or on its rows of outcomes. */
export function tableWithUnits(table: Table, units: Units | undefined): Table {
  if (!units) return table
  const columns = table.columns.map((column) =>
    column.kind === 'text' || column.kind === 'share'
      ? column
      : { ...column, title: withUnit(column.title, units) },
  )
  if (columns.some(({ title }, i) => title !== table.columns[i].title) && !table.title.includes(' by '))
    return { ...table, columns }
  if (!['Outcome', 'Figure'].includes(table.columns[0].title))
    return { ...table, title: withUnit(table.title, units) }
  return { ...table, rows: table.rows.map(([name, ...cells]) => [withUnit(String(name), units), ...cells]) }
}

export function plotWithUnits(plot: Plot, units: Units | undefined): Plot {
  if (!units) return plot
  const [x, y] = [plot.x, plot.y].map((axis) =>
    axis.categories ? axis : { ...axis, title: withUnit(axis.title, units) },
  )
  return { ...plot, x, y, heat: plot.heat && { ...plot.heat, title: withUnit(plot.heat.title, units) } }
}
