import type { Transfer } from '../../games/game.ts'
import { type Row, ownerOf } from '../../input/fields.ts'
import { chooseAmong } from '../../input/suggest.ts'
import { refuseSetting } from '../calibration/observations.ts'

export interface Deal {
  owners: string[]
  /** Scales the variable costs of the plants that the merged firm keeps by 1 − saving. */
  saving?: number
  /** A buyer is another owner, or a new one. Without a buyer the plant stands alone. */
  divest?: { plant: string; buyer?: string }[]
}

/** The known name that was meant: as typed, or else the only one that differs in letter case. */
export function nameAmong(typed: string, known: string[]): string | undefined {
  const alike = known.filter((name) => name.toLowerCase() === typed.trim().toLowerCase())
  return alike.length === 1 ? alike[0] : alike.find((name) => name === typed.trim())
}

function unused(name: string, taken: ReadonlySet<string>): string {
  return taken.has(name) ? unused(`${name}′`, taken) : name
}

/** Throws an InputError if the deal does not fit the model. */
export function transferOf(firms: Row[], { owners: typed, saving = 0, divest = [] }: Deal): Transfer {
  const before = firms.map(ownerOf)
  const names = firms.map(({ name }) => name.trim())
  const known = [...new Set(before)]

  function ownerNamed(name: string): string {
    const owner = nameAmong(name, known)
    if (owner !== undefined) return owner
    const holder = names.includes(name.trim()) ? before[names.indexOf(name.trim())] : null
    refuseSetting(
      'owners',
      `There is no owner "${name}".`,
      holder ? `That is a plant of "${holder}".` : chooseAmong(name, known),
    )
  }

  const owners = [...new Set(typed.map(ownerNamed))]
  if (owners.length < 2)
    refuseSetting('owners', 'A merger needs two owners or more.', 'Choose the owners that merge.')
  if (!(saving >= 0 && saving <= 1)) {
    refuseSetting(
      'saving',
      'The saving is not between 0 and 100%.',
      'Give the part of variable cost that is saved: 0.1 is 10%.',
    )
  }
  const merging = new Set(owners)
  const merged = unused(
    owners.length > 4 ? `${owners[0]} + ${owners.length - 1} others` : owners.join(' + '),
    new Set(known),
  )
  const plants = before.map((owner): Transfer['plants'][0] =>
    merging.has(owner)
      ? { side: 'insider', before: owner, after: merged }
      : { side: 'outsider', before: owner, after: owner },
  )

  const notes = new Set<string>()
  for (const { plant, buyer = '' } of divest) {
    const name =
      nameAmong(plant, names) ??
      refuseSetting('divest', `There is no plant "${plant}".`, chooseAmong(plant, names))
    const row = plants[names.indexOf(name)]
    if (row.side === 'divested') refuseSetting('divest', `"${name}" is sold twice.`, 'Name it once.')
    if (row.side === 'outsider')
      refuseSetting(
        'divest',
        `"${name}" belongs to ${row.before}, which does not merge.`,
        'Divest a plant of the merging owners.',
      )
    row.side = 'divested'
    row.after = buyer.trim()
      ? (nameAmong(buyer, known) ?? buyer.trim())
      : unused(`Buyer of ${name}`, new Set(known))
    if (merging.has(row.after) || row.after === merged)
      refuseSetting(
        'divest',
        `The buyer of "${name}" is part of the merger.`,
        'Choose another owner, or a new one.',
      )
    if (buyer.trim() && !known.includes(row.after)) notes.add(`The buyer "${row.after}" is a new owner.`)
  }
  if (!plants.some(({ side }) => side === 'insider'))
    refuseSetting('divest', 'The merged firm would have no plant.', 'Keep one at least.')
  const movers = new Set(
    plants.flatMap(({ side, after }, r) => (side === 'outsider' ? [] : [before[r], after])),
  )
  const fringe = firms.find((row, r) => row.fringe && movers.has(before[r]))
  if (fringe) {
    const cause = `${fringe.name} is a fringe of many firms, and cannot merge or buy as one.`
    refuseSetting('owners', cause, 'Give the firm that you mean a row of its own.')
  }
  return { name: merged, owners, saving, plants, notes: [...notes] }
}
