import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import Papa from 'papaparse'
import { expect, test, vi } from 'vitest'
import { openStudy } from '../../src/history/actions/browse.ts'
import { scratchFile } from '../scratch.ts'
import { answer, duopoly, modelFile, near, OLIGO, oligo, refusal, start } from './oligo.ts'

test('a sweep prints every point, and writes a row for each', async () => {
  const csv = scratchFile('sweep.csv')
  const varied = ['--vary', 'firms[A].max=-10:50:3', '--set', 'c=28.5']
  const { points } = await answer(
    0,
    'sweep',
    modelFile(duopoly()),
    ...varied,
    '--csv',
    csv,
    '--csv-decimal',
    'comma',
  )
  expect(points).toMatchObject([
    {
      parameters: { 'firms[A].max': -10 },
      result: { stop: 'failed' },
      failure: expect.stringContaining('firms[A]'),
    },
    { parameters: { 'firms[A].max': 20 }, result: { verdict: 'equilibrium', point: near([20, 35.75]) } },
    { parameters: { 'firms[A].max': 50 }, result: { verdict: 'equilibrium', point: near([30.5, 30.5]) } },
  ])
  const rows = Papa.parse(readFileSync(csv, 'utf8'), {
    header: true,
    delimiter: ';',
    skipEmptyLines: true,
  }).data
  expect(rows.map((row) => [row['firms[A].max'], row.Verdict, row['Output: B']])).toEqual([
    ['-10', 'failed', ''],
    ...[1, 2].map((i) => [
      String(30 * i - 10),
      'equilibrium',
      String(points[i].result.point[1]).replace('.', ','),
    ]),
  ])
})

test('Monte Carlo draws print their quantiles', async () => {
  const { status, stdout } = await oligo(
    'sweep',
    modelFile(duopoly()),
    '--draw',
    'c=integer:15:18',
    '--draws',
    60,
  )
  expect(status).toBe(0)
  expect(stdout).toContain(
    'Draws c, integer (low 15, high 18). Seed 1.\n\nA verified equilibrium at 60 of 60 draws.',
  )
  expect(stdout).toMatch(/^Least +50\.00 [^]*^Greatest +52\.00 /m)
})

test.skipIf(process.platform === 'win32')(
  'Ctrl-C keeps the points and the old CSV file, and --resume finishes the study',
  async () => {
    const [history, csv] = [scratchFile('history.sqlite'), scratchFile('draws.csv')]
    writeFileSync(csv, 'old')
    const kept = ['--history', history, '--csv', csv]
    const drawn = ['--draw', 'c=uniform:15:45', '--draws', 2000]
    const { child, ended } = start([...OLIGO, 'sweep', modelFile(duopoly()), ...drawn, ...kept])
    await vi.waitUntil(() => existsSync(history), { timeout: 20_000, interval: 10 })
    child.kill('SIGINT')
    expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining('--resume 1') })
    expect(readdirSync(dirname(csv))).toEqual(['draws.csv'])
    expect(readFileSync(csv, 'utf8')).toBe('old')
    expect(openStudy({ history, id: 1 }).points).toBeLessThan(2000)

    const { stop, points, statistics } = await answer(0, 'sweep', '--resume', 1, ...kept)
    expect(stop).toBe('completed')
    expect(points.map(({ result }) => result.markets[0].price)).toEqual(
      near(points.map(({ parameters }) => (120 + 2 * parameters.c) / 3)),
    )
    expect(statistics[0]).toMatchObject({ outcome: 'Price', count: 2000, mean: expect.closeTo(60, 0) })
    expect(readFileSync(csv, 'utf8').trimEnd().split('\r\n')).toHaveLength(2001)
  },
  60_000,
)

test.each([
  [['--vary', 'c=1:2'], 'NAME=FROM:TO:COUNT'],
  [['--vary', 'd=1:2:3'], 'model.json: d: No formula uses'],
  [['--resume', '1'], 'keeps its own model'],
])('%j is refused', async (args, message) => {
  expect(await refusal('sweep', modelFile(duopoly()), ...args)).toContain(message)
})
