import { finiteOrNull, sumOf } from '../maths/vector.ts'
import type { Reply } from '../verdict/finding.ts'
import type { Assessment } from './result.ts'

type Accounts = Assessment['owners'][number]
type Figures = Pick<Accounts, 'share' | 'revenue' | 'cost' | 'profit' | 'marginalCost' | 'lernerIndex'>

/** An owner's plants or products together, with its best reply. */
export function ownerAccounts<Row extends Figures>(
  name: string,
  rows: Row[],
  outputOf: (row: Row) => number,
  reply: Reply | undefined,
): Accounts {
  const output = sumOf(rows, outputOf)
  const { share, revenue, cost, profit, marginalCost, lernerIndex } =
    rows.length === 1 ? rows[0] : together(rows, outputOf, output)
  const bestReply = reply?.moves ?? []
  const gain = finiteOrNull(reply?.improvement.bound ?? NaN)
  return { name, output, share, revenue, cost, profit, marginalCost, lernerIndex, bestReply, gain }
}

function together<Row extends Figures>(rows: Row[], outputOf: (row: Row) => number, output: number): Figures {
  const sum = (key: keyof Figures) => finiteOrNull(sumOf(rows, (row) => row[key] ?? NaN))
  const average = (key: keyof Figures) =>
    finiteOrNull(sumOf(rows, (row) => outputOf(row) && outputOf(row) * (row[key] ?? NaN)) / output)
  return {
    share: sum('share'),
    revenue: sum('revenue'),
    cost: sum('cost'),
    profit: sum('profit'),
    marginalCost: average('marginalCost'),
    lernerIndex: average('lernerIndex'),
  }
}
