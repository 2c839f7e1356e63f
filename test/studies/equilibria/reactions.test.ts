import { expect, test } from 'vitest'
import { reactions } from '../../../src/studies/equilibria/reactions.ts'
import { run } from '../../../src/studies/solve/run.ts'
import { scratchFile } from '../../scratch.ts'

const duopoly = (firm) => ({
  format: 1,
  kind: 'market',
  name: 'Duopoly',
  markets: [{ name: 'Market', price: '20 - Q' }],
  firms: ['A', 'B'].map((name) => ({ name, ...firm })),
})

test('a reaction curve jumps where profit meets the fixed cost, under the path of a run', async () => {
  const [model, history] = [duopoly({ cost: '2q + if(q > 0, 30, 0)' }), scratchFile('history.sqlite')]
  const { id, result } = await run({ model, settings: { start: [12, 1] }, history })
  const { curves, equilibria, complete, path } = await reactions({ history, model, id })

  const [active, idle] = curves[1]
  expect(curves[1]).toHaveLength(2)
  for (const { x, y } of active) expect(y).toBeCloseTo((18 - x) / 2, 9)
  expect(idle.map(({ y }) => y)).toEqual(idle.map(() => 0))
  expect(idle[0].x).toBeCloseTo(18 - 2 * Math.sqrt(30), 2)
  expect({ complete, count: equilibria.length }).toEqual({ complete: true, count: 3 })
  expect([path[0], path.at(-1)]).toEqual([
    { x: 12, y: 1 },
    { x: result.point[0], y: result.point[1] },
  ])
})

test('with conduct θ a firm stays at (18 − rival) / (1 + θ)', async () => {
  const { curves } = await reactions({ history: '', model: duopoly({ cost: '2q', conduct: 0.5 }) })
  expect(curves[0]).toHaveLength(1)
  for (const { x, y } of curves[0][0]) expect(Math.abs(x - Math.max(0, 18 - y) / 1.5)).toBeLessThan(0.02)
})
