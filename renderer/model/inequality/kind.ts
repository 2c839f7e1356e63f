import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import { equation, subscripted } from '../equations.ts'
import type { KindEditor } from '../kinds.ts'
import InequalitySections from './InequalitySections.vue'
import { BLANK_INEQUALITY } from './blank.ts'
import { PROBLEM } from './problem.ts'

export const INEQUALITY: KindEditor<InequalityModel> = {
  sections: InequalitySections,
  blank: BLANK_INEQUALITY,
  question: 'Which point solves this mixed variational inequality?',
  game: 'A solution is an x in K that meets the inequality below. The limits of the variables make up K, and their costs add up to h.',
  equations: ({ operator, variables }) => [
    PROBLEM,
    ...(operator.formulas?.flatMap((formula, i) => equation(`T_{${i + 1}}(x)`, formula)) ?? [
      'T(x) = Ax + b',
    ]),
    ...variables.flatMap(({ name, cost }) => (cost ? equation(`${subscripted('h', name)}(x)`, cost) : [])),
  ],
}
