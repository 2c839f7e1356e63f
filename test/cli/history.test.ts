import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { describe, expect, test, vi } from 'vitest'
import { iterateAt, listRuns, openRun } from '../../src/jobs/history.ts'
import { scratchFile, scratchFolder } from '../scratch.ts'
import { answer, duopoly, example, modelFile, OLIGO, oligo, refusal, start } from './oligo.ts'

const FIVE_FIRMS = example('five-firms')
/** Steps so short that the run never converges. */
const CRAWL = ['solve', FIVE_FIRMS, '--method', 'fixed', '--step', '1e-7']

const lineCount = (file) => readFileSync(file, 'utf8').split('\r\n').length - 1

test('a saved run lists, and exports as it was solved', async () => {
  const [history, direct, exported] = ['history.sqlite', 'a.csv', 'b.csv'].map(scratchFile)
  const solved = await answer(
    0,
    'solve',
    example('five-firms-quota'),
    '--history',
    history,
    '--iterates',
    direct,
  )
  await answer(1, 'solve', modelFile(duopoly()), '--history', history, '--set', 'c=9', '--max-iterations', 1)

  expect(await answer(0, 'history', 'list', '--history', history)).toMatchObject([
    { id: 2, name: 'Duopoly', stop: 'iteration-limit', verdict: 'not-equilibrium' },
    { id: 1, name: 'Five firms under a quota', stop: 'converged', verdict: 'equilibrium' },
  ])
  expect((await oligo('history', 'list', '--history', history)).stdout).toMatch(
    /2 .*Duopoly.*iteration-limit/,
  )
  expect(await answer(0, 'history', 'export', 1, '--history', history, '--iterates', exported)).toEqual(
    solved,
  )
  expect(readFileSync(exported, 'utf8')).toBe(readFileSync(direct, 'utf8'))
  expect(openRun({ history, id: 2 }).model.parameters).toEqual({ c: 9 })
  expect(await refusal('history', 'export', 3, '--history', history)).toContain('no run 3')
})

test.runIf(process.platform === 'linux')("only --save opens the window's history", async () => {
  const folder = scratchFolder()
  const run = (...args) =>
    start([...OLIGO, ...args], { env: { ...process.env, XDG_CONFIG_HOME: folder } }).ended
  await run('solve', FIVE_FIRMS)
  expect(JSON.parse((await run('history', 'list', '--json')).stdout)).toEqual([])
  expect(readdirSync(folder)).toEqual([])
  await run('solve', FIVE_FIRMS, '--save')
  expect(listRuns({ history: join(folder, 'Oligopoly Workbench', 'history.sqlite') })).toHaveLength(1)
})

test('an older Node solves without loading SQLite, and explains why it has no history', async () => {
  const oldNode = `Object.defineProperty(process.versions, 'napi', { value: '9' }); process.dlopen = process.abort`
  const [node, main] = OLIGO
  const solve = [node, '--import', `data:text/javascript,${oldNode}`, main, 'solve', FIVE_FIRMS]
  expect(await start(solve).ended).toMatchObject({ status: 0 })
  expect(await start([...solve, '--history', scratchFile('history.sqlite')]).ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs Node 22'),
  })
})

test('a foreign file is bad input', async () => {
  const history = scratchFile('other.sqlite')
  new Sqlite(history).exec('CREATE TABLE other (x)').close()
  expect(await refusal('solve', FIVE_FIRMS, '--history', history)).toContain(
    `${history}: This is not a history`,
  )
  expect(await refusal('history', 'list', '--history', history)).toContain('not a history')
})

test('several commands create and write one history at once', async () => {
  const history = scratchFile('history.sqlite')
  const results = await Promise.all(
    [1, 2, 3, 4].map(() => answer(0, 'solve', FIVE_FIRMS, '--history', history)),
  )
  expect(results.map(({ id }) => id).sort()).toEqual([1, 2, 3, 4])
  expect(listRuns({ history }).map(({ stop }) => stop)).toEqual(Array(4).fill('converged'))
})

describe.skipIf(process.platform === 'win32')('faults', () => {
  async function startEndlessRun(history, ...options) {
    const running = start([...OLIGO, ...CRAWL, '--max-iterations', 1e9, '--history', history, ...options])
    await vi.waitUntil(() => listRuns({ history })[0]?.iterations > 0, { timeout: 50_000 })
    return running
  }

  /** The system fails any write past 2 MB or 4 MB into a file, as its shell counts blocks. */
  const onSmallDisk = (...args) =>
    start(['sh', '-c', 'ulimit -f 4096; exec "$@"', 'sh', ...OLIGO, ...args]).ended

  test('Ctrl-C stops a solve and keeps it', async () => {
    const [history, file] = ['history.sqlite', 'iterates.csv'].map(scratchFile)
    const { child, ended } = await startEndlessRun(history, '--json', '--iterates', file)
    child.kill('SIGINT')
    const { status, stdout } = await ended
    const { stop, iterations, point } = JSON.parse(stdout)
    expect([status, stop]).toEqual([1, 'cancelled'])
    expect(listRuns({ history })).toMatchObject([{ stop, iterations }])
    expect([...iterateAt({ history, id: 1, iteration: iterations }).point]).toEqual(point)
    expect(lineCount(file)).toBe(iterations + 2)
  })

  test('a live run is left alone, and a killed one is interrupted with its iterates', async () => {
    const [history, file] = ['history.sqlite', 'iterates.csv'].map(scratchFile)
    const { child, ended } = await startEndlessRun(history)
    child.kill('SIGSTOP')
    expect(await answer(0, 'history', 'list', '--history', history)).toMatchObject([{ stop: null }])
    child.kill('SIGKILL')
    await ended
    const run = await answer(0, 'history', 'export', 1, '--history', history, '--iterates', file)
    expect(run).toMatchObject({ stop: 'interrupted', verdict: 'unproven' })
    expect(run.iterations).toBeGreaterThan(0)
    expect(lineCount(file)).toBe(run.iterations + 2)
    expect(readdirSync(dirname(history))).toEqual(['history.sqlite'])
  })

  test('a full disk is reported, and costs neither the result nor an older file', async () => {
    const [history, file] = ['history.sqlite', 'iterates.csv'].map(scratchFile)
    writeFileSync(file, 'old')
    const options = ['--max-iterations', 60_000, '--history', history, '--iterates', file, '--json']
    const { status, stdout, stderr } = await onSmallDisk(...CRAWL, ...options)
    expect(status).toBe(3)
    expect(stderr).toContain(`The later iterates were not saved. ${history}:`)
    expect(stderr).toContain(`The iterates were not written. ${file}: The disk is full.`)
    const result = JSON.parse(stdout)
    expect(result).toMatchObject({ stop: 'iteration-limit', iterations: 60_000 })
    expect(result.warnings.join()).toContain('only its earlier iterates')
    expect(readdirSync(dirname(file))).toEqual(['iterates.csv'])
    expect(readFileSync(file, 'utf8')).toBe('old')
    expect(iterateAt({ history, id: 1, iteration: 100 }).iteration).toBe(100)
  })
})
