import { type Cell, textOf } from './sheet.ts'

/** What a column can stand for, with the headings that mean it, as `keyOf` spells them. */
export interface Role {
  id: string
  label: string
  headings: string[]
}

export const IGNORED = 'ignored'

const words = (list: string) => list.split(' ')
export const role = (id: string, label: string, headings: string): Role => ({
  id,
  label,
  headings: words(headings),
})

const COMPANIES = words('firm firms firmname company companies companyname producer')
const PLANTS = words('name names plant plants plantname')

export const NAME: Role = { id: 'name', label: 'Name', headings: [...PLANTS, ...COMPANIES] }
export const OWNER = role('owner', 'Owner', 'owner owners ownername ownedby parent parentcompany')
export const CAPACITY = role('max', 'Capacity', 'max maximum capacity maxoutput maxcapacity')

export const namesCompanies = (title: string) => COMPANIES.includes(keyOf(title))

/** "Capacity (MW)", "Share, %" and "Margin in %" are each a name and a unit. */
export function splitHeading(title: string): { name: string; unit: string } {
  const match = /^(.+?)(?: ?[([](.*)[)\]]|,? ?(?:in )?(%|\p{Sc})|(?:,| in) (.*))$/u.exec(title.slice(0, 200))
  if (!match) return title.startsWith('%') ? { name: title.slice(1), unit: '%' } : { name: title, unit: '' }
  return { name: match[1], unit: match.slice(2).join('').trim() }
}

/** A heading without its unit, letter case, spaces and punctuation. */
export const keyOf = (title: string) =>
  splitHeading(title.trim())
    .name.toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')

export function roleOf(cell: Cell, roles: readonly Role[]): Role | undefined {
  const key = keyOf(textOf(cell))
  return roles.find(({ headings }) => headings.includes(key))
}
