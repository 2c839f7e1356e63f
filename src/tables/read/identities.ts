import { NAME, OWNER } from './headings.ts'
import type { FirmTable } from './table.ts'

/** Owners that differ only in letter case, spaces, commas and full stops are one. */
const gistOf = (owner: string) => owner.toLowerCase().replace(/ |[.,](?!\d)/g, '')

/** Each row's name and owner. */
export function readIdentities(table: FirmTable): { name: string; owner?: string }[] {
  const [nameColumn, ownerColumn] = [table.column(NAME.id), table.column(OWNER.id)]
  if (!nameColumn) {
    const remedy = 'Head one "name", "firm", "plant" or "company", above a row for each firm.'
    table.fault(null, undefined, 'No column holds the names of the firms.', remedy)
  }
  const [names, owners] = [table.names(nameColumn), table.texts(ownerColumn)]
  const firstRows = new Map<string, number>()
  const spellings = new Map<string, string>()
  // A row without an owner is its own, under its name, which other rows may give as theirs.
  for (const [r, name] of names.entries()) if (name && !owners[r]) spellings.set(gistOf(name), name)

  const ownerless = table.rows.filter((_, r) => !owners[r])
  if (ownerless.length > 0 && ownerless.length < owners.length) {
    const which =
      ownerless.length > 1
        ? `and ${ownerless.length - 1} more have no owner, and are`
        : 'has no owner, and is'
    table.notes.push(`Row ${ownerless[0].number} ${which} read as independent.`)
  }
  return table.rows.map((row, r) => {
    const [name = '', written] = [names[r], owners[r]]
    const earlier = firstRows.get(name)
    if (nameColumn && !row.cells[nameColumn.index])
      table.fault(row, nameColumn, 'The name is missing.', 'Type one, or leave the row out.')
    else if (name && earlier)
      table.fault(
        row,
        nameColumn,
        `"${name.slice(0, 40)}" is the name of row ${earlier} too.`,
        'Give each row a name of its own. Plants of one firm share an owner.',
      )
    else firstRows.set(name, row.number)
    if (!written) return { name }

    const owner = spellings.get(gistOf(written)) ?? written
    spellings.set(gistOf(written), owner)
    if (owner !== written)
      table.notes.push(`In row ${row.number} the owner "${written}" is read as "${owner}".`)
    return { name, owner }
  })
}
