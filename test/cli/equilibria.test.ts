import { expect, test } from 'vitest'
import { openRun } from '../../src/history/actions/browse.ts'
import { openEquilibria } from '../../src/studies/equilibria/study.ts'
import { scratchFile } from '../scratch.ts'
import { answer, example, oligo, refusal } from './oligo.ts'

test('equilibria lists results, and keeps each as a run', async () => {
  const history = scratchFile('history.sqlite')
  const { id, ...list } = await answer(
    0,
    'equilibria',
    example('fixed-cost-30'),
    '--set',
    'F=50',
    '--history',
    history,
  )
  expect(list).toMatchObject({
    complete: true,
    equilibria: [
      { stop: 'converged', verdict: 'equilibrium', point: [9, 0], markets: [{ price: 11 }] },
      { point: [0, 9] },
    ],
  })
  const study = openEquilibria({ history, id })
  expect(study.list).toEqual(list)
  expect(openRun({ history, id: study.runIds[1] }).result).toEqual(list.equilibria[1])
})

test('a list that is proved empty is an answer, not a failure', async () => {
  const { status, stdout } = await oligo('equilibria', example('no-equilibrium'))
  expect(status).toBe(0)
  expect(stdout).toContain('No equilibrium. The search is complete')
})

test('a bad number of starts is refused by name', async () => {
  expect(await refusal('equilibria', example('fixed-cost-30'), '--starts', '2.5')).toContain('--starts')
})

test("verify prints each firm's best reply and gain", async () => {
  const { stdout } = await oligo('verify', example('fixed-cost-30'), '--point', '8,2')
  // A makes 34 and is at its best reply. B loses 14, and would lose 5 at best.
  expect(stdout).toMatch(
    /Best reply +Gain\nA +8\.0+ +34\.0+ +8\.0+ +0(\.0+)?\nB +2\.0+ +.14\.0+ +0(\.0+)? +14\.0+\n/,
  )
})
