import { withoutMarks } from './footnotes.ts'
import { type Cell, textOf } from './sheet.ts'
import { isUnitWord, withoutYears } from './units.ts'

/** What a column can stand for, with the headings that mean it, as `keyOf` spells them. */
export interface Role {
  id: string
  label: string
  headings: string[]
  /** These mean it too, unless another column has one of its own headings. */
  synonyms: string[]
}

export const IGNORED = 'ignored'

const words = (list: string) => list.split(' ').filter(Boolean)
export const role = (id: string, label: string, headings: string, synonyms = ''): Role => ({
  id,
  label,
  headings: words(headings),
  synonyms: words(synonyms),
})

const COMPANIES = 'firm firms firmname company companies companyname producer'
const SELLERS =
  'producers supplier suppliers seller sellers vendor vendors manufacturer manufacturers maker competitor ' +
  'competitors operator operators provider player players undertaking party business enterprise corporation ' +
  'utility airline carrier bank retailer brewer participant unternehmen firma hersteller anbieter entreprise ' +
  'société empresa'
const ITEMS =
  'product products brand brands item sku model unit generator station powerstation powerplant facility factory site ' +
  'mill mine refinery store werk produkt marke produit marque producto marca nom nombre'

export const NAME = role(
  'name',
  'Name',
  `name names plant plants plantname ${COMPANIES}`,
  `${SELLERS} ${ITEMS}`,
)
export const OWNER = role(
  'owner',
  'Owner',
  'owner owners ownername ownedby parent parentcompany',
  'ownership ultimateowner ultimateparent parentfirm parentgroup holding holdingcompany brandowner controlledby ' +
    'firmid firmids eigentümer propriétaire',
)
export const CAPACITY = role(
  'max',
  'Capacity',
  'max maximum capacity maxoutput maxcapacity',
  'capacities cap pmax qmax maxq maximumoutput maximumcapacity maxquantity maximumquantity maxproduction maxgen maxpower ' +
    'maxgeneration productioncapacity generatingcapacity generationcapacity outputcapacity plantcapacity ' +
    'capacitylimit upperbound installed nameplate kapazität capacité capacidad',
)
export const UNIT_COST = role(
  'unitCost',
  'Cost a unit',
  'unitcost costaunit costperunit marginalcost',
  'mc srmc avc marginalcosts unitcosts variablecost variablecosts varcost unitvariablecost variableunitcost ' +
    'margcost shortrunmarginalcost grenzkosten',
)
export const CONDUCT = role('conduct', 'Conduct', 'conduct')
export const FRINGE = role('fringe', 'Fringe', '', 'fringe isfringe')

const COMPANY_HEADINGS = new Set(words(`${COMPANIES} ${SELLERS}`))
export const namesCompanies = (title: string) =>
  [keyOf(title), ...coresOf(title)].some((key) => COMPANY_HEADINGS.has(key))

/** Words that leave a heading's meaning as it is. "Utilisation" and "growth" are not among them. */
const QUALIFIERS = new Set(
  words(
    'annual yearly monthly daily weekly year month day yr pa total net gross installed nameplate rated nominal ' +
      'summer winter design maximal available effective estimated est observed actual current reported average avg mean constant of the in ' +
      'per a by name market pre premerger merger own firm plant product s',
  ),
)

/** "Capacity (MW)", "Share, %" and "Margin in %" are each a name and a unit. */
export function splitHeading(written: string): { name: string; unit: string } {
  const title = written.slice(0, 200).replace(/(?<=[)\]\p{L}]{2}|[)\]])[*†‡¹²³⁴-⁹]+$/u, '')
  const match = /^(.+?)(?: ?[([](.*)[)\]]|,? ?(?:in )?(%|\p{Sc})|(?:,| in) (.*))$/u.exec(title)
  if (!match) return title.startsWith('%') ? { name: title.slice(1), unit: '%' } : { name: title, unit: '' }
  return { name: match[1], unit: match.slice(2).join('').trim() }
}

/** A heading without its unit, letter case, spaces and punctuation. */
export const keyOf = (title: string) =>
  splitHeading(title.trim())
    .name.toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')

const wordsOf = (title: string) =>
  withoutMarks(splitHeading(withoutYears(title.slice(0, 200).replaceAll('_', ' '))).name).match(
    /[\p{L}\p{N}]+|%|\p{Sc}/gu,
  ) ?? []

/** A heading's unit, with or without brackets: "Capacity (MW) 2023", "Capacity MW", "Cost €/t". */
export function unitOf(title: string): string {
  const { name, unit } = splitHeading(withoutYears(title.slice(0, 200)))
  if (unit) return unit
  const parts = name.split(/[ _]/)
  const isUnit = (part: string) => part === 'per' || part.split('/').every(isUnitWord)
  const first = parts.map(isUnit).lastIndexOf(false) + 1
  return first === 0 ? '' : parts.slice(first).join(' ')
}

/** What is left of a heading as its years, units and qualifiers are dropped. */
function coresOf(title: string): string[] {
  const all = wordsOf(title)
  const plain = all.filter((word) => !isUnitWord(word))
  const essential = plain.filter((word) => !QUALIFIERS.has(word.toLowerCase()))
  const unnamed = plain.filter((word) => !/^(names?|of|the)$/i.test(word))
  return [all, plain, unnamed, essential].map((some) => some.join('').toLowerCase())
}

export const isOwnHeading = (title: string, { headings }: Role) => headings.includes(keyOf(title))

/** "Clinker capacity" is a capacity, and so is a size in megawatts. "Spare capacity" is not. */
function namesCapacity(title: string): boolean {
  const [, core, , essential] = coresOf(title)
  if (/^[kmg]we?$/i.test(unitOf(title) || title) && /^(size|power|rating|)$/.test(essential)) return true
  return (
    core.endsWith('capacity') &&
    !/spare|excess|unused|idle|over|new|added|storage|share|change|cost|per|min/.test(core)
  )
}

export function roleOf(cell: Cell, roles: readonly Role[]): Role | undefined {
  const title = textOf(cell)
  const key = keyOf(title)
  const own = roles.find(({ headings }) => headings.includes(key))
  if (own || !/\p{L}/u.test(key)) return own
  // A single letter inside a longer heading, as in "Plant C", means nothing.
  for (const core of [key, ...coresOf(title).filter(({ length }) => length > 1)]) {
    const found = roles.find(({ headings, synonyms }) => headings.includes(core) || synonyms.includes(core))
    if (found) return found
  }
  return roles.includes(CAPACITY) && namesCapacity(title) ? CAPACITY : undefined
}
