import type { FirmTable } from './table.ts'
import { moneyIn } from './units.ts'

const CODE = /^[A-Z]{3}$/
const SPELLED_OUT: Record<string, string> = { euro: '€', dollar: '$', 'fr.': 'CHF', rs: '₹' }

/** "€" for EUR and for euros, and "$" for every dollar. */
function signOf(currency: string): string {
  const written = CODE.test(currency)
    ? new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay: 'narrowSymbol' })
        .formatToParts(1)
        .find(({ type }) => type === 'currency')?.value
    : SPELLED_OUT[currency.toLowerCase().replace(/(?<=euro|dollar)s$|(?<=rs)\.$/, '')]
  const sign = written ?? currency
  return /\p{Sc}/u.exec(sign)?.[0] ?? sign.replace('.', '')
}

/** "$" may be any dollar, but USD is not CAD. */
const differ = (one: string, other: string) =>
  CODE.test(one) && CODE.test(other) ? one !== other : signOf(one) !== signOf(other)

/** Nothing is converted, so the user must hear of two currencies among the columns that were read. */
export function currencyNotes(table: FirmTable): string[] {
  const mentions = [...table.values.keys()]
    .flatMap((column) => [
      { currency: moneyIn(column.unit), where: `the heading of the ${column.place}` },
      { currency: table.currencies.get(column) ?? '', where: `the cells of the ${column.place}` },
    ])
    .filter(({ currency }) => currency)
  for (const one of mentions) {
    const other = mentions.find(({ currency }) => differ(one.currency, currency))
    if (other)
      return [
        `There is ${one.currency} in ${one.where}, and ${other.currency} in ${other.where}. ` +
          'No figure is converted, so check that all are in one currency.',
      ]
  }
  return []
}
