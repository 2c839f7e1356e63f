import type { Units } from '../../report/units.ts'
import { CURRENCY } from './numbers.ts'
import type { FirmTable } from './table.ts'

const LONGEST_UNIT = 24
const SCALE = String.raw`'?0{3}s?|1[,. ']?000|k|m|mn|mio|bn|thousands?|millions?|billions?`
const MEASURE =
  String.raw`[kmg]?t|tonnes?|tons?|kg|lbs?|[kmgt]wh?e?|[gtp]j|mmbtu|therms?|bcm|bcf|mcm|m[3³]|[hk]?l|litres?|liters?|` +
  String.raw`gallons?|bbl|barrels?|[km]?bp?d|[km]?tp[ay]|teu|pcs|pieces|units?|cases|packs`
const UNIT_WORD = new RegExp(`^(${SCALE}|${MEASURE}|${CURRENCY}|euros?|dollars?|%|pct|percent)$`, 'iu')
const MEASURE_WORD = new RegExp(`^(${MEASURE})$`, 'iu')
const MONEY = new RegExp(String.raw`(?<!\p{L})(${CURRENCY}|[Ee]uros?|[Dd]ollars?)(?=m|bn|k|\P{L}|$)`, 'u')
const YEAR =
  /(?<![\p{L}\d])(?:(?:FY|CY) ?'?(?:19|20)?\d\d|(?:[QH][1-4] ?)?(?:19|20)\d\d(?:[-–/]\d{1,4}|[ -]?[QH][1-4]|[aefp])?)(?![\p{L}\d])/giu

export const isUnitWord = (word: string) => UNIT_WORD.test(word)
export const isMeasure = (word: string) => MEASURE_WORD.test(word)

/** The currency that a unit such as "€/t" or "USD m" names, or else nothing. */
export const moneyIn = (unit: string) => MONEY.exec(unit)?.[1] ?? ''

/** Without "2023", "FY23", "2022/23" or "Q1 2024". */
export const withoutYears = (text: string) =>
  text
    .replace(YEAR, '')
    .replace(/[([] ?[)\]]/g, '')
    .replace(/^[\s,_-]+|[\s,_-]+(?=[)\]]?$)/g, '')

export const isYear = (text: string) => /\d/.test(text) && /^[\s*†]*$/.test(withoutYears(text))

/** The units that the columns of these roles name. "€/t" names both. */
export function unitsIn(table: FirmTable, roles: { prices: string[]; quantities: string[] }): Units {
  const [prices, quantities] = [roles.prices, roles.quantities].map((ids) =>
    ids.flatMap((id) => table.column(id) ?? []),
  )
  const money = prices.map((column) => table.currencies.get(column) ?? moneyIn(column.unit)).find(Boolean)
  const quantity = [
    ...quantities.map(({ unit }) => unit),
    ...prices.map(({ unit }) => unit.split(/\/|\bper /).at(1)),
  ]
    .map((unit) => unit?.trim())
    .find((unit) => unit && unit.length <= LONGEST_UNIT && !unit.includes('%'))
  return { ...(money && { money }), ...(quantity && { quantity }) }
}
