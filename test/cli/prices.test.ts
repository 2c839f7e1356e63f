import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../scratch.ts'
import { answer, example, oligo } from './oligo.ts'

test('a withdrawn product is typed as inf, and survives the history and a shared file', async () => {
  const [first, second, shared, iterates] = ['a.db', 'b.db', 'run.oligo', 'steps.csv'].map((name) =>
    join(scratchFolder(), name),
  )
  const model = example('withdrawal')
  expect(await answer(0, 'verify', model, '--point', '2.6585663,inf,2.472131601')).toMatchObject({
    verdict: 'equilibrium',
  })
  const { point, iterations } = await answer(0, 'solve', model, '--history', first, '--benchmarks')
  expect(point[1]).toBeNull()
  expect((await oligo('history', 'share', '1', '--history', first, '--to', shared)).status).toBe(0)
  expect((await oligo('history', 'import', shared, '--history', second)).status).toBe(0)
  expect(
    await answer(0, 'history', 'export', '1', '--history', second, '--iterates', iterates),
  ).toMatchObject({ point })
  expect(readFileSync(iterates, 'utf8').trim().split('\n')).toHaveLength(iterations + 2)
}, 120_000)

test('a table replaces the products, and draws reach the demand', async () => {
  const table = join(scratchFolder(), 'products.csv')
  writeFileSync(
    table,
    'Product,Owner,Quality,Nest,Capacity,Max price,c\nA,X,4,P,0.1,9,1\nB,X,4,P,0.95,8,1.2\nC,Y,4.5,Q,0.75,2.2,1.5\n',
  )
  const options = [
    '--firms',
    table,
    '--draw',
    'demand.nesting=uniform:0.4:0.6',
    '--draws',
    '3',
    '--threads',
    '1',
  ]
  const { points } = JSON.parse((await oligo('sweep', example('logit-three'), ...options, '--json')).stdout)
  expect(points).toHaveLength(3)
  for (const { result } of points) {
    expect(result.verdict).toBe('equilibrium')
    expect(result.products.map(({ owner, binding }) => [owner, binding])).toEqual([
      ['X', 'capacity'],
      ['X', null],
      ['Y', 'maxPrice'],
    ])
  }
}, 120_000)
