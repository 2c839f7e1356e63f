import { type Result, hasAnswer } from '../../../games/result.ts'
import type { Stop } from '../../../methods/iterate.ts'
import type { Verdict } from '../../../verdict/finding.ts'
import type { Design } from '../design.ts'
import { MEASURES, type Outcome } from './measures.ts'

export interface SweepPoint {
  number: number
  /** Of the parameters, in the order of the design. */
  values: number[]
  runId: number | null
  verdict: Verdict | 'failed'
  stop: Stop
  /** Why it is no verified equilibrium. */
  reason: string | null
  uniqueness?: Result['uniqueness']
  isBestFound?: boolean
  /** How many variables are not zero, which changes as firms enter or leave. */
  active?: number
}

/** An outcome at each point. Where there is no verified equilibrium, it has no value. */
export interface OutcomeColumn extends Outcome {
  values: (number | null)[]
}

export interface SweepFigures {
  design: Design
  /** Those that were solved, in the order of their numbers. */
  points: SweepPoint[]
  outcomes: OutcomeColumn[]
}

export interface PointResult {
  number: number
  parameters: Record<string, unknown>
  runId?: number | null
  result: Result | null
  failure: string | null
}

export const isVerified = (point: Pick<SweepPoint, 'verdict' | 'isBestFound'>) => hasAnswer(point)

export const hasSeveral = ({ uniqueness }: Pick<SweepPoint, 'uniqueness'>) => uniqueness === 'several'

/** Gathers the figures of results, which may differ in their firms, and lets go of the rest. */
export class SweepData {
  readonly #design: Design
  readonly #points: SweepPoint[] = []
  /** By measure, then by what it is of, then by the number of the point. */
  readonly #columns = new Map(
    Object.keys(MEASURES).map((measure) => [measure, new Map<string, (number | null)[]>()]),
  )

  constructor(design: Design) {
    this.#design = design
  }

  add({ number, parameters, runId = null, result, failure }: PointResult): void {
    const values = this.#design.varied.map(({ name }) => Number(parameters[name]))
    if (!result) {
      this.#points.push({ number, values, runId, verdict: 'failed', stop: 'failed', reason: failure })
      return
    }
    const { verdict, stop, explanation, uniqueness, isBestFound, point } = result
    const verified = isVerified(result)
    this.#points.push({
      number,
      values,
      runId,
      verdict,
      stop,
      reason: verified ? null : explanation,
      uniqueness,
      isBestFound,
      active: point.filter(Boolean).length,
    })
    for (const [measure, columns] of this.#columns) {
      const { read, ofSolve } = MEASURES[measure]
      for (const [of, value] of read(result)) {
        const column = columns.get(of) ?? []
        column[number] = verified || ofSolve ? value : null
        columns.set(of, column)
      }
    }
  }

  figures(): SweepFigures {
    const points = this.#points.sort((a, b) => a.number - b.number)
    const outcomes = [...this.#columns].flatMap(([measure, columns]) =>
      [...columns].map(([of, column]) => ({
        measure,
        of,
        values: points.map(({ number }) => column[number] ?? null),
      })),
    )
    return { design: this.#design, points, outcomes }
  }
}
