import type { FirmRow, MarketModel } from '../../../src/games/cournot/schema.ts'
import type { Amount } from '../../../src/input/fields.ts'
import { readAmount, textOf } from '../edits/amounts.ts'
import { rowKindsOf } from '../edits/rows.ts'
import { nameColumn, type Column } from '../edits/sheet.ts'

/** A column a market, and one for each name in a file's `sells` that is no market, so that it can be cleared. */
export function deliveryColumns(model: MarketModel): Column<FirmRow>[] {
  const names = model.markets.map(({ name }) => name.trim())
  const mentioned = rowKindsOf(model).flatMap(({ sells = {} }) =>
    Object.keys(sells).map((name) => name.trim()),
  )
  const everywhereFree = names.map((name): [string, Amount] => [name, 0])
  const costsOf = ({ sells }: FirmRow) =>
    new Map(sells ? Object.entries(sells).map(([name, cost]) => [name.trim(), cost]) : everywhereFree)

  const column = (market: string): Column<FirmRow> => ({
    title: market,
    kind: 'number',
    path: ['sells', market],
    read: (firm) => ({
      text: textOf(costsOf(firm).get(market)),
      placeholder: 'no sales',
      required: costsOf(firm).size === 0,
    }),
    write(firm, text) {
      const costs = costsOf(firm)
      if (text.trim()) costs.set(market, readAmount(text))
      else costs.delete(market)
      if (costs.size === names.length && names.every((name) => costs.get(name) === 0)) delete firm.sells
      else firm.sells = Object.fromEntries(costs)
    },
  })
  return [nameColumn('Firm'), ...[...new Set([...names, ...mentioned])].map(column)]
}
