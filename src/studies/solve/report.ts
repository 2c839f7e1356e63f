import { presentationOf } from '../../games/kinds.ts'
import type { Assessment } from '../../games/result.ts'
import { type Table, type KeyFigure, tableOf, type Column } from '../../report/tables.ts'
import { firstMovesTable, besideTable } from '../../stages/report.ts'

const filled = (tables: Table[]): Table[] => tables.filter(({ rows }) => rows.length > 0)

export const keyFigures = (result: Assessment): KeyFigure[] => presentationOf(result).keyFigures(result)

export const surplusNote = (result: Assessment): string | null =>
  presentationOf(result).note?.(result) ?? null

/** None for a point outside the limits. */
export const replyTables = (result: Assessment): Table[] =>
  filled([presentationOf(result).replyTable(result)])

export function resultTables(result: Assessment, { marksLimits = false } = {}): Table[] {
  return filled([
    firstMovesTable(result),
    ...presentationOf(result).tables(result, marksLimits),
    besideTable(result, keyFigures(result)),
    tableOf('constraints', 'Constraints', result.constraints, [
      ['Constraint', 'text', ({ name }) => name],
      ['Use', 'number', ({ use }) => use],
      ['Limit', 'number', ({ limit }) => limit],
      ['Shadow price', 'number', ({ shadowPrice }) => shadowPrice],
    ]),
  ])
}

/** The key figures as one row, for an export. */
export function keyFiguresTable(result: Assessment): Table {
  const columns = keyFigures(result).map(({ label, value, words }): Column<null> => [
    label,
    'number',
    () => words ?? value,
  ])
  return tableOf('key-figures', 'Key figures', [null], columns)
}

/** An equilibrium's sentence in plain words. A bound that holds only so far from the point stays, as it qualifies the verdict. */
export const withoutBound = ({ verdict, explanation, unboundedSide }: Assessment): string =>
  verdict === 'equilibrium' && !unboundedSide
    ? explanation.replace(/can gain(?: more than [\d.,]*\d(?:e-?\d+)?)?(?=[.,]( |$))/, 'can do better')
    : explanation
