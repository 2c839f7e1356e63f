import type { Amount } from '../../../src/input/fields.ts'

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i

/** A plain number becomes a number. Anything else stays as typed, for the model's check to read or refuse. */
export function readAmount(text: string): Amount {
  const trimmed = text.trim()
  return NUMBER.test(trimmed) && Number.isFinite(Number(trimmed)) ? Number(trimmed) : trimmed
}

/** Items are parted by spaces, or by a comma and a space: "1,5" may be a decimal, so it stays whole and is refused. */
export const readAmounts = (text: string): Amount[] =>
  text
    .split(/[,;]?\s+|[,;]$/)
    .filter(Boolean)
    .map(readAmount)

export const textOf = (amount: Amount | undefined) => String(amount ?? '')

/** An empty value takes the key away, which restores its default. */
export function assign(target: object, key: string, value: unknown): void {
  const empty = value === '' || (Array.isArray(value) && value.length === 0)
  if (empty) Reflect.deleteProperty(target, key)
  else Reflect.set(target, key, value)
}
