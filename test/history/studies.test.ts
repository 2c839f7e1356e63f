import { expect, test } from 'vitest'
import { saveStudy, StudyWriter } from '../../src/history/study-writer.ts'
import { iterateAt, listRuns, openRun, openStudy, studyPoints } from '../../src/history/actions/browse.ts'
import { solvePoint } from '../../src/studies/solve/in-memory.ts'
import { run } from '../../src/studies/solve/run.ts'
import { scratchFile } from '../scratch.ts'
import { duopolyAt, pointAt } from './fixtures.ts'

const PLAN = { kind: 'sweep', name: 'Costs', definition: { vary: 'c' }, size: 3 }

test('a study is one entry, and each point opens as the run that it would be on its own', async () => {
  const history = scratchFile('history.sqlite')
  const settings = { method: 'fixed', step: 0.01 }
  const alone = await run({ history, model: duopolyAt(30), settings })
  const points = [
    await solvePoint({ number: 1, parameters: {} }, { model: duopolyAt('2 +'), settings }),
    structuredClone(
      await solvePoint({ number: 0, parameters: { c: 30 } }, { model: duopolyAt(30), settings }),
    ),
  ]
  const id = saveStudy(history, { ...PLAN, summary: { best: 0 } }, points)

  expect(listRuns({ history })).toMatchObject([
    { id, kind: 'sweep', stop: 'completed', verdict: 'unproven', points: 2, verified: 1 },
    { id: alone.id, kind: 'market' },
  ])
  expect(openStudy({ history, id })).toMatchObject({ definition: { vary: 'c' }, summary: { best: 0 } })
  const [solved, failed] = studyPoints({ history, id })
  expect(failed).toMatchObject({ number: 1, runId: null, failure: expect.stringContaining('cost') })
  expect(new Set([alone.id, id, solved.runId]).size).toBe(3)
  expect(openRun({ history, id: solved.runId })).toMatchObject({ name: 'Duopoly: c = 30', studyId: id })
  expect(solved.result.iterations).toBeGreaterThan(1024)
  for (const iteration of [0, 255, 256, 1024, solved.result.iterations]) {
    const [inStudy, onItsOwn] = [solved.runId, alone.id].map((id) => iterateAt({ history, id, iteration }))
    expect(inStudy).toEqual(onItsOwn)
  }
  expect(() => openRun({ history, id })).toThrow('is a study')
  expect(() => openStudy({ history, id: alone.id })).toThrow('is a single run')
})

test('a study that was cut off keeps its points, and one writer at a time resumes it', async () => {
  const history = scratchFile('history.sqlite')
  const first = new StudyWriter(history, PLAN)
  const { id } = first
  first.add(await pointAt(2))
  expect(() => new StudyWriter(history, id)).toThrow('still going on')
  expect(openStudy({ history, id })).toMatchObject({ stop: null, verdict: null })
  first.close()
  expect(openStudy({ history, id })).toMatchObject({ stop: 'interrupted', points: 1, size: 3 })

  const second = new StudyWriter(history, id)
  expect([...second.storedNumbers()]).toEqual([2])
  for (const number of [1, 0]) second.add(await pointAt(number))
  second.finish(null)
  second.close()
  expect(openStudy({ history, id })).toMatchObject({ stop: 'completed', verdict: 'equilibrium', points: 3 })
  // Two firms with cost c q under P = 120 − Q sell at (120 + 2c) / 3.
  expect(studyPoints({ history, id }).map(({ result }) => result.markets[0].price)).toEqual(
    [0, 1, 2].map((c) => expect.closeTo((120 + 2 * c) / 3, 9)),
  )
})
