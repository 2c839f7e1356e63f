import { sumOf } from '../maths/vector.ts'
import { tableOf, type Cell, type Table } from '../report/tables.ts'
import type { Assessment } from './result.ts'

/** A bound on a gain that is this small beside the profits is rounding. */
const ROUNDING = 1e-12

/** Each owner's best reply. `words` name what it owns and what it chooses. */
export function repliesTable(
  { owners, deviation }: Assessment,
  words: [string, string],
  cellOf = (choice: number): Cell => choice,
): Table {
  const stake = sumOf(owners, ({ revenue }) => Math.abs(revenue ?? 0))
  const rows = owners.flatMap(({ name: owner, bestReply, profit, gain }) => {
    const isEndless = Boolean(deviation?.unbounded) && deviation?.who === owner
    const shown = gain === null ? (isEndless ? 'no limit' : 'no bound') : gain > ROUNDING * stake ? gain : 0
    // An owner's profit and gain stand once, in its first row.
    return bestReply.map((move, k) => ({
      ...move,
      owner,
      to: isEndless ? 'none' : cellOf(move.to),
      profit: k === 0 ? profit : '',
      gain: k === 0 ? shown : '',
    }))
  })
  const hasGroups = rows.some(({ name, owner }) => name !== owner)
  return tableOf('replies', 'Best replies', rows, [
    [hasGroups ? 'Owner' : 'Firm', 'text', ({ owner }) => owner],
    hasGroups && [words[0], 'text', ({ name }) => name],
    [words[1], 'number', ({ from }) => cellOf(from)],
    ['Profit', 'number', ({ profit }) => profit],
    ['Best reply', 'number', ({ to }) => to],
    ['Gain', 'number', ({ gain }) => gain],
  ])
}
