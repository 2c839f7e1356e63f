import { sumOf } from '../../../maths/vector.ts'
import type { Assessment } from '../../result.ts'
import { tableOf, type Table } from '../../../report/tables.ts'

/** A bound on a gain that is this small beside the profits is rounding. */
const ROUNDING = 1e-12

/** Each owner's best reply and gain; for an inequality, the y that breaks it most. None for a point outside the limits. */
export function replyTables(assessment: Assessment): Table[] {
  const table = assessment.owners.length > 0 ? ownersReplies(assessment) : breakingPoint(assessment)
  return table.rows.length > 0 ? [table] : []
}

function ownersReplies({ owners, deviation }: Assessment): Table {
  const stake = sumOf(owners, ({ revenue }) => Math.abs(revenue ?? 0))
  const rows = owners.flatMap(({ name: owner, bestReply, profit, gain }) => {
    const isEndless = Boolean(deviation?.unbounded) && deviation?.who === owner
    const shown = gain === null ? (isEndless ? 'no limit' : 'no bound') : gain > ROUNDING * stake ? gain : 0
    // An owner's profit and gain stand once, in its first row.
    return bestReply.map((move, k) => ({
      ...move,
      owner,
      to: isEndless ? 'none' : move.to,
      profit: k === 0 ? profit : '',
      gain: k === 0 ? shown : '',
    }))
  })
  const hasGroups = rows.some(({ name, owner }) => name !== owner)
  return tableOf('replies', 'Best replies', rows, [
    [hasGroups ? 'Owner' : 'Firm', 'text', ({ owner }) => owner],
    hasGroups && ['Plant', 'text', ({ name }) => name],
    ['Output', 'number', ({ from }) => from],
    ['Profit', 'number', ({ profit }) => profit],
    ['Best reply', 'number', ({ to }) => to],
    ['Gain', 'number', ({ gain }) => gain],
  ])
}

function breakingPoint({ deviation }: Assessment): Table {
  return tableOf('replies', 'Where the inequality fails', deviation?.moves ?? [], [
    ['Variable', 'text', ({ name }) => name],
    ['x', 'number', ({ from }) => from],
    ['y', 'number', ({ to }) => to],
  ])
}
