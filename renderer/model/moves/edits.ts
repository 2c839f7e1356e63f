import { rowsOf, type Model } from '../../../src/games/kinds.ts'
import { ownerOf } from '../../../src/input/fields.ts'
import { movesOf, type OwnerRow } from '../../../src/input/moves.ts'
import { assign, readAmount, textOf } from '../edits/amounts.ts'
import type { Column } from '../edits/sheet.ts'

export const ownersIn = (model: Model): string[] => [...new Set(rowsOf(model).map(ownerOf))]

/** An entry for each of these owners, whether or not the model lists it. */
export const entriesOf = (model: Model, names: string[]): OwnerRow[] =>
  names.map((name) => movesOf(model).owners?.find((owner) => owner.name.trim() === name) ?? { name })

/** Changes the entries of these owners, and keeps in the model only those that say something. */
export function editOwners(model: Model, names: string[], change: (entries: OwnerRow[]) => void): void {
  const entries = entriesOf(model, names)
  change(entries)
  const all = new Set([...(movesOf(model).owners ?? []), ...entries])
  assign(
    model,
    'owners',
    [...all].filter((entry) => Object.keys(entry).length > 1),
  )
}

/** The names that the entries use, and no row has. */
export function unknownOwners(model: Model): string[] {
  const known = new Set(ownersIn(model))
  const named = (movesOf(model).owners ?? []).flatMap(({ name, weights = {} }) => [
    name,
    ...Object.keys(weights),
  ])
  return [...new Set(named)].filter((name) => !known.has(name.trim()))
}

export function forgetOwners(model: Model, names: string[]): void {
  const kept = (movesOf(model).owners ?? []).filter(({ name }) => !names.includes(name))
  for (const entry of kept) for (const name of names) setWeight(entry, name, '')
  assign(model, 'owners', kept)
}

function setWeight(entry: OwnerRow, other: string, text: string): void {
  const weights = { ...entry.weights }
  assign(weights, other, readAmount(text))
  assign(entry, 'weights', Object.keys(weights).length > 0 ? weights : '')
}

export function weightColumns(names: string[]): Column<OwnerRow>[] {
  return [
    {
      title: 'Owner',
      kind: 'name',
      path: ['name'],
      read: ({ name }) => ({ text: name }),
      write: () => undefined,
    },
    ...names.map((other): Column<OwnerRow> => ({
      title: other,
      kind: 'number',
      path: ['weights', other],
      read: ({ name, weights }) => ({
        text: textOf(weights?.[other]),
        placeholder: name.trim() === other ? '1' : '0',
      }),
      // The diagonal is always 1, and is passed over so that a whole matrix can be pasted.
      write: (entry, text) => entry.name.trim() !== other && setWeight(entry, other, text),
    })),
    {
      title: 'Consumers',
      kind: 'number',
      path: ['consumerWeight'],
      read: ({ consumerWeight }) => ({ text: textOf(consumerWeight), placeholder: '0' }),
      write: (entry, text) => assign(entry, 'consumerWeight', readAmount(text)),
    },
  ]
}
