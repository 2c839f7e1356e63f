/** What a merger does to its parties' weights, to who leads, and to the formulas of first movers. */
import type { Transfer } from '../games/game.ts'
import type { Model } from '../games/kinds.ts'
import type { Amount } from '../input/fields.ts'
import { movesOf, type OwnerRow } from '../input/moves.ts'
import { sumOf } from '../maths/vector.ts'

const largestOf = (amounts: Amount[]): Amount =>
  amounts.reduce((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? Math.max(a, b) : `max(${a}, ${b})`,
  )

const meanOf = (amounts: Amount[]): Amount =>
  amounts.every((amount) => typeof amount === 'number')
    ? sumOf(amounts, (amount) => amount) / amounts.length
    : `((${amounts.join(') + (')}))/${amounts.length}`

export function withMergedMoves(
  merged: { model: Model; notes: string[] },
  { name, owners: parties }: Transfer,
): { model: Model; notes: string[] } {
  const { owners, firstMoves } = movesOf(merged.model)
  const isParty = (owner: string): boolean => parties.includes(owner.trim())
  const [model, notes] = [{ ...merged.model }, [...merged.notes]]
  if (owners) {
    const insiders = parties.map(
      (party) => owners.find((owner) => owner.name.trim() === party) ?? { name: party },
    )
    const theirs = insiders.flatMap(({ weights = {} }) =>
      Object.entries(weights).filter(([other]) => !isParty(other)),
    )
    const weights = Object.fromEntries(
      theirs.map(([other]) => [
        other,
        largestOf(theirs.flatMap(([each, weight]) => (each === other ? [weight] : []))),
      ]),
    )
    const consumerWeight = meanOf(insiders.map((owner) => owner.consumerWeight ?? 0))
    const leads = insiders.some((owner) => owner.leads)
    const outsiders = owners
      .filter((owner) => !isParty(owner.name))
      .map((owner): OwnerRow => {
        const entries = Object.entries(owner.weights ?? {})
        if (!entries.some(([other]) => isParty(other))) return owner
        const onMerged = meanOf(
          parties.map((party) => entries.find(([other]) => other.trim() === party)?.[1] ?? 0),
        )
        return {
          ...owner,
          weights: { ...Object.fromEntries(entries.filter(([other]) => !isParty(other))), [name]: onMerged },
        }
      })
    movesOf(model).owners = [{ name, weights, consumerWeight, leads }, ...outsiders]
    if (owners.some((owner) => owner.weights ?? owner.consumerWeight))
      notes.push(
        "The merged firm takes its parties' largest weight on each rival, and their mean weight on consumers. A rival's weight on it is the mean of those on the parties.",
      )
    if (leads) notes.push('The merged firm leads, as one of its parties did.')
  }
  if (firstMoves) {
    const renamed = (formula: Amount): Amount =>
      typeof formula === 'number'
        ? formula
        : formula.replace(/\b(profit|output)\s*\[([^\]]*)\]/g, (whole, figure: string, of: string) =>
            isParty(of) ? `${figure}[${name}]` : whole,
          )
    movesOf(model).firstMoves = firstMoves.map((move) => ({ ...move, maximises: renamed(move.maximises) }))
    notes.push(
      "The first moves are chosen afresh after the merger, and a party's profit or output in their formulas is the merged firm's.",
    )
  }
  return { model, notes }
}
