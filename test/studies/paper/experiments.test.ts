import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { expect, test } from 'vitest'
import { openRun } from '../../../src/history/actions/browse.ts'
import { drawMatrix, openExperiments, runExperiments } from '../../../src/studies/paper/run-experiments.ts'
import { scratchFile } from '../../scratch.ts'

test('a drawn matrix is symmetric, positive semidefinite, of norm 1, and fixed by its seed', () => {
  for (const seed of [0, 1, 2, 3]) {
    const matrix = new Matrix(drawMatrix({ size: 5, seed }))
    const values = new EigenvalueDecomposition(matrix).realEigenvalues
    expect(matrix.isSymmetric()).toBe(true)
    expect(Math.min(...values)).toBeGreaterThanOrEqual(0)
    expect(Math.max(...values)).toBeCloseTo(1, 13)
    expect(drawMatrix({ size: 5, seed })).toEqual(matrix.to2DArray())
    expect(drawMatrix({ size: 5, seed: seed + 1 })).not.toEqual(matrix.to2DArray())
  }
})

test('the study solves example (4.1) throughout, and the five companies only with α = 1', async () => {
  const history = scratchFile('history.sqlite')
  const { id, rows } = await runExperiments({ matrices: 2, seed: 11, history })
  const verdicts = (keep) =>
    new Set(rows.filter(keep).map(({ asWritten, corrected }) => `${asWritten.verdict}, ${corrected.verdict}`))
  expect(rows).toHaveLength(2 * 3 * 3 * (1 + 2))
  expect(verdicts(({ table }) => table <= 2)).toEqual(new Set(['equilibrium, equilibrium']))
  expect(verdicts(({ table, tolerance }) => table > 2 && tolerance < 1e-8)).toEqual(
    new Set(['not-equilibrium, equilibrium']),
  )

  const opened = openExperiments({ history, id })
  const withRun = (measure) => ({ ...measure, runId: expect.any(Number) })
  expect(opened).toEqual({
    id,
    isComplete: true,
    rows: rows.map((row) => ({
      ...row,
      asWritten: withRun(row.asWritten),
      corrected: withRun(row.corrected),
    })),
  })
  const { step, tolerance, start, corrected } = opened.rows.at(-1)
  expect(openRun({ history, id: corrected.runId })).toMatchObject({
    settings: { step, alpha: 1, tolerance, start },
    model: { operator: { matrix: drawMatrix({ size: 5, seed: 12 }) } },
  })
})

test('a study that is stopped keeps the runs so far', async () => {
  const history = scratchFile('history.sqlite')
  const controller = new AbortController()
  const onProgress = ({ done }) => done === 5 && controller.abort()
  const { id } = await runExperiments({ history }, { signal: controller.signal, onProgress })
  const { isComplete, rows } = openExperiments({ history, id })
  expect(isComplete).toBe(false)
  expect(rows.flatMap(({ asWritten, corrected }) => [asWritten, corrected]).filter(Boolean)).toHaveLength(5)
})
