/** The runs behind Tables 1 to 4 of Grad and Lara (2021). The tolerances, starts and matrices are our own. */
import type { InequalityModel } from '../../games/inequality/schema.ts'
import type { Settings } from '../../methods/settings.ts'
import { GALLERY } from '../../model/gallery.ts'
import { randomMatrix } from './random-matrix.ts'

const TOLERANCES = [1e-3, 1e-6, 1e-9]
const TOY_STARTS = [[0], [0.5], [0.9]]
const COMPANY_STARTS = [
  [1, 1, 1.5, 1, 1],
  [0, 0, 1, 0, 0],
  [2, 10, 2, -10, 2],
]

/** One row of a table. It is run twice: with the paper's α, and with α = 1. */
export interface Experiment {
  table: number
  step: number
  alpha: number
  tolerance: number
  /** x¹ and z⁰. */
  start: number[]
  /** Of the matrix. Null for example (4.1), which has none to draw. */
  seed: number | null
}

export function experimentsOf(
  presets: readonly { tables: [number, number]; step: number; alpha: number }[],
  seeds: number[],
): Experiment[] {
  const problems = [
    { starts: TOY_STARTS, seeds: [null] },
    { starts: COMPANY_STARTS, seeds },
  ]
  return problems.flatMap((problem, k) =>
    presets.flatMap(({ tables, step, alpha }) =>
      TOLERANCES.flatMap((tolerance) =>
        problem.starts.flatMap((start) =>
          problem.seeds.map((seed) => ({ table: tables[k], step, alpha, tolerance, start, seed })),
        ),
      ),
    ),
  )
}

function example(id: string): InequalityModel {
  const model = GALLERY.find((entry) => entry.id === id)?.model
  if (model?.kind !== 'inequality') throw new Error(`The gallery has no inequality ${id}.`)
  return model
}

export function inputsOf({ step, alpha, tolerance, start, seed }: Experiment): {
  model: InequalityModel
  settings: Settings
} {
  const settings = { method: 'paper' as const, step, alpha, tolerance, start }
  if (seed === null) return { model: example('paper-toy'), settings }
  const notes = `The costs of Grad and Lara (2021), section 4.2, with the matrix of seed ${seed}.`
  const operator = { matrix: randomMatrix(start.length, seed) }
  return { model: { ...example('paper-five-companies'), notes, operator }, settings }
}
