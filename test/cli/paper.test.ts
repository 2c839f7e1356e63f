import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { scratchFile } from '../scratch.ts'
import { answer, example, oligo, refusal } from './oligo.ts'

test('check prints each assumption with its evidence, and refuses a bad α', async () => {
  const file = example('paper-counterexample')
  const { status, stdout } = await oligo('check', file, '--alpha', 2, '--start', 0)
  expect(status).toBe(0)
  expect(stdout).toContain('A2: h is prox-convex on K [holds]')
  expect(stdout).toMatch(/of the run \[fails\]\n {2}At iteration 1, for x1, z = -1.25/)
  expect(stdout).toContain('0 < α ≤ 2')
  expect(await refusal('check', file, '--alpha', 0)).toContain('--alpha')
})

test('a preset gives λ and α, and a typed option overrides it', async () => {
  const file = example('paper-five-companies')
  const start = ['--start', '1,1,1.5,1,1', '--tolerance', 1e-6]
  const result = await answer(1, 'solve', file, '--preset', 'table-4', ...start)
  expect(result).toMatchObject({
    method: 'paper',
    iterations: 79,
    warnings: [expect.stringContaining('α = 0.7416')],
  })
  const report = await answer(0, 'check', file, '--preset', 'table-3', '--alpha', 1)
  expect(report).toMatchObject({ step: expect.closeTo(0.7704924, 7), alpha: 1 })
})

test('experiments prints the four tables, and writes them as CSV', async () => {
  const csv = scratchFile('tables.csv')
  const { status, stdout } = await oligo('experiments', '--matrices', 1, '--csv', csv)
  expect(status).toBe(0)
  expect(stdout.match(/^Table \d:/gm)).toHaveLength(4)
  expect(stdout).toMatch(/0 of 6 runs .* With α = 1 in its place, 6 of 6 do/)
  const { data } = Papa.parse(readFileSync(csv, 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  })
  expect(data).toHaveLength(36)
  expect(data.at(-1)).toMatchObject({ Table: 4, ε: 1e-9, Seed: 1, Solved: 'no', 'Solved, α = 1': 'yes' })
  expect(await refusal('experiments', '--matrices', 0)).toContain('matrices')
})
