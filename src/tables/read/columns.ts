import { chooseAmong } from '../../input/suggest.ts'
import {
  IGNORED,
  isOwnHeading,
  keyOf,
  NAME,
  namesCompanies,
  OWNER,
  type Role,
  roleOf,
  unitOf,
} from './headings.ts'
import { type Cell, letterOf, refuseTable, type Row, textOf } from './sheet.ts'
import { type Column, isNumber } from './table.ts'
import { isYear } from './units.ts'

/** A column whose role is not yet settled. */
export interface Candidate extends Omit<Column, 'role'> {
  /** Without the empty ones. */
  cells: Cell[]
  role: Role | undefined
  isChosen?: boolean
  /** Its heading does not say what it is read as, so a note does. */
  isGuessed?: boolean
}

export interface ColumnChoices {
  /** By a column's index, the id of its role. */
  roles?: Partial<Record<number, string>>
  /** The same in the user's words: "capacity", and the heading or letter of its column. */
  columns?: [role: string, heading: string][]
}

export interface ColumnRules {
  roles: Role[]
  /** Revises the roles that the headings alone suggest. */
  revise?: (columns: Candidate[]) => void
}

export type AssignedColumn = Column & { choices: Pick<Role, 'id' | 'label'>[] }

const NOT_USED: Role = {
  id: IGNORED,
  label: 'Not used',
  headings: ['ignore', 'ignored', 'none'],
  synonyms: [],
}

const areNames = ({ cells }: Candidate) =>
  cells.length > 0 && new Set(cells.map(textOf)).size === cells.length

function roleNamed(name: string, roles: Role[]): Role {
  const all = [...roles, NOT_USED]
  const found = all.find(({ id }) => [name, `parameter ${name}`].includes(id)) ?? roleOf(name, all)
  const names = roles.map(({ id, headings }) => (id === 'max' ? 'capacity' : (headings.at(0) ?? id)))
  return found ?? refuseTable('--column', `No column can be "${name}" here.`, chooseAmong(name, names))
}

function columnNamed(heading: string, role: Role, columns: Candidate[]): Candidate {
  const wanted = heading.trim().toLowerCase()
  const holds = ({ title }: Candidate) => title.toLowerCase().includes(wanted)
  const tests: ((column: Candidate) => boolean)[] = [
    ({ title }) => title.toLowerCase() === wanted,
    ({ title }) => keyOf(title) === keyOf(heading) && keyOf(heading) !== '' && !unitOf(heading),
    ({ label }) => label === heading.trim().toUpperCase(),
    (column) => holds(column) && column.role === role,
    holds,
  ]
  const found = tests.map((test) => columns.filter(test)).find(({ length }) => length > 0) ?? []
  if (found.length === 1) return found[0]
  if (found.length > 1) {
    const remedy = `Give its whole heading, or its place: ${found.map(({ label }) => label).join(' or ')}.`
    refuseTable('--column', `"${heading}" fits ${found.length} columns.`, remedy)
  }
  const titles = columns.map(({ title }) => title).filter(Boolean)
  return refuseTable('--column', `No column is headed "${heading}".`, chooseAmong(heading, titles))
}

/** Beside a column of plants or products, a column of companies names their owners. */
function settleNames(columns: Candidate[]): void {
  const named = columns.filter(({ role }) => role === NAME)
  if (named.length === 0 && columns.some(({ role, title }) => role ?? isYear(title))) {
    const first = columns.find((column) => areNames(column) && !column.cells.every(isNumber))
    if (first && !first.isChosen && !first.role) Object.assign(first, { role: NAME, isGuessed: true })
  }
  if (named.length < 2) return
  const companies = named.filter(({ title, isChosen }) => !isChosen && namesCompanies(title))
  const items = named.filter((column) => !companies.includes(column))
  const isOwn = ({ title }: Candidate) => isOwnHeading(title, NAME)
  // Beside "Firm", a column "Product" holds the names only if the firms repeat, or the table has prices.
  const hasPrices = columns.some(({ role }) => role?.id === 'price')
  const isNeeded = hasPrices || !companies.some(areNames)
  const item =
    items.find(({ isChosen }) => isChosen) ??
    items.find(isOwn) ??
    (isNeeded ? items.find(areNames) : undefined)
  for (const column of items) if (column !== item && !isOwn(column)) column.role = undefined
  if (!item || companies.length === 0) return
  const owner = columns.some(({ role }) => role === OWNER)
    ? undefined
    : (companies.find(isOwn) ?? companies[0])
  for (const column of companies)
    Object.assign(column, column === owner ? { role: OWNER, isGuessed: true } : { role: undefined })
}

/** The user's choice comes before a role's own headings, and those before its synonyms. */
function settleRivals(columns: Candidate[]): void {
  const rankOf = ({ isChosen, title, role }: Candidate) =>
    isChosen ? 2 : Number(role !== undefined && isOwnHeading(title, role))
  const losers = columns.filter((column) =>
    columns.some((other) => other.role?.id === column.role?.id && rankOf(other) > rankOf(column)),
  )
  for (const column of losers) column.role = undefined
}

export function assignColumns(
  { titles, rows, isSideways }: { titles: string[]; rows: Row[]; isSideways: boolean },
  { roles, revise }: ColumnRules,
  chosen: ColumnChoices,
  notes: string[],
): AssignedColumn[] {
  const columns = titles.flatMap((title, index): Candidate | never[] => {
    const cells = rows.map((row) => row.cells[index] ?? '').filter((cell) => cell !== '')
    if (cells.length === 0 && !title) return []
    const label = isSideways ? String(index + 1) : letterOf(index)
    const place = `${isSideways ? 'row' : 'column'} ${label}${title && ` (${title.slice(0, 40)})`}`
    return { index, label, place, title, unit: unitOf(title), cells, role: roleOf(title, roles) }
  })
  revise?.(columns)
  const offers = columns.map(({ role }) => [
    ...roles,
    ...(role && !roles.includes(role) ? [role] : []),
    NOT_USED,
  ])

  const choose = (column: Candidate, role: Role | undefined) =>
    role && Object.assign(column, { role, isChosen: true, isGuessed: false })
  for (const [name, heading] of chosen.columns ?? []) {
    const role = roleNamed(name, roles)
    choose(columnNamed(heading, role, columns), role)
  }
  for (const [i, column] of columns.entries())
    choose(
      column,
      offers[i].find(({ id }) => id === chosen.roles?.[column.index]),
    )
  settleNames(columns)
  settleRivals(columns)

  return columns.map(({ cells, role, isChosen, isGuessed, ...column }, i) => {
    if (!role && cells.length > 0) notes.push(`The ${column.place} is not used.`)
    if (role && isGuessed && !isChosen)
      notes.push(`The ${column.place} is read as the ${role.label.toLowerCase()}.`)
    return {
      ...column,
      role: role?.id ?? IGNORED,
      choices: offers[i].map(({ id, label }) => ({ id, label })),
    }
  })
}
