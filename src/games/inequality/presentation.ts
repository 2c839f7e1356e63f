import { formatBriefly } from '../../report/numbers.ts'
import { tableOf, type Table } from '../../report/tables.ts'
import type { Finding } from '../../verdict/finding.ts'
import { type Sentence, formatBound, describeSide, describeMoves } from '../../verdict/sentence.ts'
import type { Presentation } from '../kind.ts'
import type { Assessment } from '../result.ts'

export const INEQUALITY_PRESENTATION: Presentation = {
  describes: ({ variables }) => variables.length > 0,
  words: {
    row: 'Variable',
    choice: 'Value',
    choices: 'Values',
    verified: 'Solution',
    refuted: 'Not a solution',
  },
  variables: ({ variables }) => variables.map(({ name }, row) => ({ name, row })),
  keyFigures: ({ gap }) => [{ label: 'Gap', value: gap }],
  tables: ({ variables }) => [
    tableOf('variables', 'Variables', variables, [
      ['Variable', 'text', ({ name }) => name],
      ['Value', 'number', ({ value }) => value],
      ['T(x)', 'number', ({ operator }) => operator],
      ['Cost', 'number', ({ cost }) => cost],
    ]),
  ],
  replyTable: breakingPoint,
}

function breakingPoint({ deviation }: Assessment): Table {
  return tableOf('replies', 'Where the inequality fails', deviation?.moves ?? [], [
    ['Variable', 'text', ({ name }) => name],
    ['x', 'number', ({ from }) => from],
    ['y', 'number', ({ to }) => to],
  ])
}

export function inequalitySentence(finding: Finding): Sentence {
  const { verdict, gap, deviation, reason } = finding
  if (verdict === 'unproven') return { headline: 'Unproven', explanation: reason ?? '' }
  if (verdict === 'equilibrium') {
    return {
      headline: 'Solution',
      explanation: `The gap is ${gap ? `at most ${formatBound(gap)}` : 'zero'}${describeSide(finding)}.`,
    }
  }
  if (!deviation) return { headline: 'Not a solution', explanation: reason ?? '' }
  const explanation = deviation.unbounded
    ? `The gap is infinite: it grows without limit as ${deviation.who} moves.`
    : `The inequality fails by ${formatBriefly(deviation.gain)} on moving ${describeMoves(deviation)}.`
  return { headline: 'Not a solution', explanation }
}
