/** The figures of a review that may be given a range or a distribution. */
import { InputError } from '../../input/mistake.ts'
import { chooseAmong } from '../../input/suggest.ts'
import { quantile, sortedNumbers } from '../../report/statistics.ts'
import { nameAmong } from '../merger/deal.ts'
import { type Design, designMistake, valuesOf } from '../sweep/design.ts'
import { drawsOf } from '../sweep/draws.ts'
import type { Data } from './systems.ts'

const FACTS = ['elasticity', 'outsideShare', 'nesting'] as const
const MARGIN = /^margin\[(.*)\]$/s

export type Values = Record<string, number>

const productOf = (name: string, { observations }: Data) =>
  nameAmong(
    MARGIN.exec(name)?.[1] ?? '',
    observations.map((row) => row.name),
  )

export function checkNames({ varied }: Design, data: Data): void {
  const known = [...FACTS, 'saving']
  const mistakes = varied.flatMap(({ name }, row) => {
    const refusal = (cause: string, remedy: string) => designMistake(['varied', row], name, cause, remedy)
    if (varied.findIndex((other) => other.name === name) < row)
      return refusal('This is varied twice.', 'Remove one.')
    if (known.includes(name) || productOf(name, data)) return []
    const margins = data.observations.map((product) => `margin[${product.name}]`)
    return refusal('A review has no such assumption.', chooseAmong(name, [...known, ...margins]))
  })
  if (mistakes.length > 0) throw new InputError(mistakes)
}

export function pointsOf(design: Design): Values[] {
  const rows =
    design.kind === 'monte-carlo'
      ? drawsOf(design.varied, design.draws, design.seed)
      : design.varied.reduce<number[][]>(
          (grid, range) => grid.flatMap((row) => valuesOf(range).map((value) => [...row, value])),
          [[]],
        )
  return rows.map((row) => Object.fromEntries(design.varied.map(({ name }, i) => [name, row[i]])))
}

/** For each assumption its low, middle and high value: the ends of a range, or the 5th and 95th percentiles of its draws. */
export function spreadsOf(
  design: Design,
  points: Values[],
): { name: string; low: number; middle: number; high: number }[] {
  const tail = design.kind === 'sweep' ? 0 : 0.05
  return design.varied.map(({ name }) => {
    const sorted = sortedNumbers(points.map((point) => point[name]))
    const [low, middle, high] = [tail, 0.5, 1 - tail].map(
      (probability) => quantile(sorted, probability) ?? NaN,
    )
    return { name, low, middle, high }
  })
}

/** The data with these values. With `onlyMissing`, a figure that is given stays. */
export function assuming(data: Data, values: Values, { onlyMissing = false } = {}): Data {
  const choose = (given: number | undefined, value: number | undefined) =>
    onlyMissing ? (given ?? value) : (value ?? given)
  const named = new Map(Object.entries(values))
  const margins = new Map([...named].map(([name, value]) => [productOf(name, data), value]))
  const facts = {
    ...data.facts,
    ...Object.fromEntries(FACTS.map((key) => [key, choose(data.facts[key], named.get(key))])),
  }
  const observations = data.observations.map((row) => ({
    ...row,
    margin: choose(row.margin, margins.get(row.name)),
  }))
  return { ...data, observations, facts }
}
