import { isExplained, withoutAnyMarks, withoutMarks } from './footnotes.ts'
import { NAME, OWNER } from './headings.ts'
import { namesFringe } from './row-names.ts'
import { placeOfRow } from './sheet.ts'
import type { FirmTable } from './table.ts'

const DITTO = /^(["”″〃]|''|-"-|ditto|do\.|idem|(same )?as above)$/i
const LEGAL_FORM =
  /,? (ltd|limited|inc|corp|corporation|co|plc|llc|gmbh|ag|se|s\.?a|n\.?v|b\.?v|s\.?p\.?a|ab|oyj?|group)\.?$/i

/** Names that differ only in letter case, accents, spaces and punctuation are one. */
export const gistOf = (owner: string) =>
  owner
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+| |[-'’]|[.,](?!\d)/gu, '')

const unmarked = ({ remarks }: FirmTable, name: string) =>
  remarks.length > 0 && isExplained(name, remarks) ? withoutAnyMarks(name) : withoutMarks(name)

/** Names without their footnote marks, unless a mark is all that tells two rows apart. */
function readNames(table: FirmTable): string[] {
  const column = table.column(NAME.id)
  const written = table.names(column).map((name = '') => name)
  const bare = written.map((name) => unmarked(table, name))
  const counts = new Map<string, number>()
  for (const name of bare) counts.set(name, (counts.get(name) ?? 0) + 1)
  return written.map((name, r) => {
    if (bare[r] === name || counts.get(bare[r]) !== 1) return name
    table.noteMark(table.rows[r], name)
    return bare[r]
  })
}

/** Each row's owner, in one spelling. "Acme (1)" and "Acme Ltd" are Acme where some row says just that. */
function readOwners(table: FirmTable, names: string[]): (string | undefined)[] {
  const written = table.texts(table.column(OWNER.id))
  const spellings = new Map<string, string>()
  // A row without an owner is its own, under its name, which other rows may give as theirs.
  for (const [r, name] of names.entries()) if (name && !written[r]) spellings.set(gistOf(name), name)
  const distinct = [...new Set(written)].flatMap((owner) => owner ?? [])
  for (const owner of distinct.map((text) => unmarked(table, text)))
    if (!spellings.has(gistOf(owner))) spellings.set(gistOf(owner), owner)
  const spellingOf = (owner: string) =>
    [withoutAnyMarks(owner).replace(LEGAL_FORM, ''), withoutAnyMarks(owner), withoutMarks(owner)]
      .map((form) => spellings.get(gistOf(form)))
      .find(Boolean)
  const meanings = new Map(distinct.map((owner) => [owner, spellingOf(owner)]))

  let above: string | undefined
  return written.map((text, r) => {
    const owner = text && (DITTO.test(text) ? above : meanings.get(text))
    if (text && owner && owner !== text)
      table.notes.push(`In ${placeOfRow(table.rows[r])} the owner "${text}" is read as "${owner}".`)
    above = owner ?? names[r]
    return owner
  })
}

/** Each row's name and owner. */
export function readIdentities(table: FirmTable): { name: string; owner?: string }[] {
  const nameColumn = table.column(NAME.id)
  if (!nameColumn) {
    const remedy = 'Head one "name", "firm", "plant" or "product", above a row for each.'
    table.fault(null, undefined, 'No column holds the names of the firms.', remedy, 'column')
  }
  const names = readNames(table)
  const owners = readOwners(table, names)
  // The preview shows them as they were understood.
  if (nameColumn) table.values.set(nameColumn, names)
  const ownerless = table.rows.filter((_, r) => !owners[r])
  const isAlone = ownerless.length === 1 && namesFringe(names[table.rows.indexOf(ownerless[0])])
  if (ownerless.length > 0 && ownerless.length < owners.length && !isAlone) {
    const which =
      ownerless.length > 1
        ? `and ${ownerless.length - 1} more have no owner, and are`
        : 'has no owner, and is'
    table.notes.push(`${placeOfRow(ownerless[0], { opens: true })} ${which} read as independent.`)
  }
  const firstRows = new Map<string, number>()
  return table.rows.map((row, r) => {
    const [name, owner] = [names[r], owners[r]]
    const earlier = firstRows.get(name)
    if (nameColumn && !row.cells[nameColumn.index])
      table.fault(row, nameColumn, 'The name is missing.', 'Type one, or leave the row out.')
    else if (name && earlier !== undefined)
      table.fault(
        row,
        nameColumn,
        `"${name.slice(0, 40)}" is the name of ${placeOfRow(table.rows[earlier])} too.`,
        'Give each row a name of its own. Plants of one firm share an owner.',
      )
    else firstRows.set(name, r)
    return owner ? { name, owner } : { name }
  })
}
