import { sumOf } from '../../maths/vector.ts'
import { InputError, type Mistake } from '../../input/mistake.ts'

const MOST_MISTAKES = 50
/** The total where only shares are known, so that an output reads as per cent of the observed market. */
const DEFAULT_TOTAL = 100
/** However coarsely shares are rounded, they add up to within this. */
const MOST_ROUNDING = 0.02

/** What firms choose. */
export type Competition = 'quantity' | 'price'

/** What is known of one plant or product. It needs a quantity, a revenue, or a share of either. */
export interface Observation {
  /** Its row in the user's table. */
  row: number
  /** Its column, where the firms stand in columns. */
  place?: string
  name: string
  owner?: string
  quantity?: number
  /** Of whatever the demand system divides, unless its heading says that it is of quantity. */
  share?: number
  isShareOfQuantity?: boolean
  revenue?: number
  revenueShare?: number
  price?: number
  /** (price − marginal cost) / price. */
  margin?: number
  capacity?: number
  nest?: string
  conduct?: number
  /** The row stands for many small firms. */
  isFringe?: boolean
}

/** Whether the data fix the model. With less than `exact` there is none. */
export interface Identification {
  identification: 'exact' | 'over'
  /** The same in words: "Over-identified", and why. */
  headline: string
  explanation: string
  notes: string[]
}

export const brief = (value: number) => Number(value.toPrecision(6))
export const inPerCent = (share: number) => `${Number((100 * share).toPrecision(4))}%`

export function listOf(rows: Observation[]): string {
  const names = rows.slice(0, 4).map(({ name }) => name)
  return new Intl.ListFormat('en-GB').format(rows.length > 4 ? [...names, `${rows.length - 4} more`] : names)
}

export function mistakeAt(
  { row, place = `row ${row}`, name }: Observation,
  cause: string,
  remedy: string,
): Mistake {
  return { path: ['table', 'cell', row], place: `${place} (${name})`, cause, remedy }
}

export function refuseAny(mistakes: Mistake[]): void {
  if (mistakes.length > 0) throw new InputError(mistakes.slice(0, MOST_MISTAKES))
}

export function refuseSetting(key: string, cause: string, remedy: string): never {
  throw new InputError([{ path: ['option', key], place: '', cause, remedy }])
}

export function mistakesIn(
  plant: Observation,
  column: 'quantity' | 'share' | 'revenue' | 'revenueShare',
): Mistake[] {
  const { [column]: size, margin = 0, capacity = 0, conduct = 0 } = plant
  const key = column === 'revenueShare' ? 'share' : column
  const faults: [boolean, string, string][] = [
    [size === undefined, `The ${key} is missing.`, 'Enter it, or leave the row out.'],
    [(size ?? 0) < 0, `The ${key} is negative.`, 'Enter 0 or more.'],
    [capacity < 0, 'The capacity is negative.', 'Enter 0 or more, or leave it empty for no limit.'],
    [conduct < 0, 'The conduct is negative.', 'Enter 1 for Cournot, or 0 for a price taker.'],
    [margin < 0, `The margin, ${margin}, is below 0.`, 'Enter (price − marginal cost) / price, from 0 to 1.'],
    [
      margin > 1,
      `The margin, ${margin}, is above 1, which implies a negative cost.`,
      `Enter (price − marginal cost) / price, from 0 to 1${margin <= 100 ? `, or write ${margin}%` : ''}.`,
    ],
  ]
  return faults.filter(([isFault]) => isFault).map(([, cause, remedy]) => mistakeAt(plant, cause, remedy))
}

/** Half a unit of the last digit to which the shares are given, and at most half a percentage point. */
export function roundingOf(shares: number[]): number {
  const fits = (scale: number) =>
    shares.every((share) => Math.abs(share * scale - Math.round(share * scale)) < 1e-7)
  return 0.5 / ([1e2, 1e3, 1e4, 1e5].find(fits) ?? 1e6) + 1e-12
}

/** How far rounding can take the sum of these shares from 1. */
export const slackOf = (shares: number[]) => Math.min(MOST_ROUNDING, shares.length * roundingOf(shares))

export function refuseShares(rows: Observation[], sum: number): never {
  const place = rows[0].place ? '' : `rows ${rows[0].row} to ${rows[rows.length - 1].row}`
  const remedy =
    sum < 1
      ? 'Add the missing firms or a row "Others", or correct the shares.'
      : 'Correct them, or remove what is counted twice.'
  throw new InputError([
    { path: ['table'], place, cause: `The shares add up to ${inPerCent(sum)}, not 100%.`, remedy },
  ])
}

function quantitiesFromShares(plants: Observation[], total: number | undefined, notes: string[]): number[] {
  const shares = plants.map(({ share = 0 }) => share)
  const sum = sumOf(shares, (share) => share)
  if (Math.abs(sum - 1) > slackOf(shares)) refuseShares(plants, sum)
  if (Math.abs(sum - 1) > 1e-9)
    notes.push(`The shares add up to ${brief(100 * sum)}%, and were scaled to 100%.`)
  if (total === undefined) {
    if (plants.some(({ capacity }) => capacity !== undefined)) {
      refuseSetting(
        'quantity',
        'Shares cannot be set against capacities without the total quantity.',
        'Give it.',
      )
    }
    notes.push(
      `The total quantity is taken as ${DEFAULT_TOTAL}. Prices do not depend on it, but profits and surplus do.`,
    )
  }
  return shares.map((share) => (share / sum) * (total ?? DEFAULT_TOTAL))
}

/** Each plant's output. Throws an InputError if the data contradict themselves. */
export function quantitiesOf(plants: Observation[], total: number | undefined, notes: string[]): number[] {
  const key = plants.some(({ quantity }) => quantity !== undefined) ? 'quantity' : 'share'
  refuseAny(plants.flatMap((plant) => mistakesIn(plant, key)))
  if (key === 'share') return quantitiesFromShares(plants, total, notes)

  const quantities = plants.map(({ quantity = 0 }) => quantity)
  const sum = sumOf(quantities, (quantity) => quantity)
  if (!(sum > 0 && sum < Infinity)) {
    refuseAny([mistakeAt(plants[0], `The quantities add up to ${sum}.`, 'Enter what each firm sells.')])
  }
  if (total !== undefined && Math.abs(total - sum) > 1e-6 * sum) {
    refuseSetting(
      'quantity',
      `The total is ${total}, but the table's quantities add up to ${brief(sum)}.`,
      'Leave it out, or add the missing firms.',
    )
  }
  const rounding = Math.max(1e-3, roundingOf(plants.map(({ share = 0 }) => share)))
  refuseAny(
    plants.flatMap((plant, r) => {
      const { share = quantities[r] / sum } = plant
      if (Math.abs(share - quantities[r] / sum) <= rounding) return []
      const cause = `The share is ${inPerCent(share)}, but the quantity is ${inPerCent(quantities[r] / sum)} of the total.`
      return mistakeAt(plant, cause, 'Add the missing firms, or leave one of the two columns out.')
    }),
  )
  return quantities
}
