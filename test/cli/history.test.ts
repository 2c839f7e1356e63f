import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { describe, expect, test, vi } from 'vitest'
import { saveStudy } from '../../src/history/study-writer.ts'
import { iterateAt, listRuns, openRun, studyPoints } from '../../src/history/actions/browse.ts'
import { shareEntries } from '../../src/history/actions/share.ts'
import { duopolyAt, pointAt, solved } from '../history/fixtures.ts'
import { scratchFile, scratchFolder } from '../scratch.ts'
import { answer, duopoly, example, modelFile, near, OLIGO, oligo, refusal, start } from './oligo.ts'

const FIVE_FIRMS = example('five-firms')
/** Steps so short that the run never converges. */
const CRAWL = ['solve', FIVE_FIRMS, '--method', 'fixed', '--step', '1e-7']

const lineCount = (file) => readFileSync(file, 'utf8').split('\r\n').length - 1

test('a saved run lists, and exports as it was solved', async () => {
  const [history, direct, exported] = ['history.sqlite', 'a.csv', 'b.csv'].map(scratchFile)
  const result = await answer(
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
    result,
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

test('a study is one entry, and is shared with a run as one file', async () => {
  const [mine, theirs, file] = ['mine.sqlite', 'theirs.sqlite', 'runs.oligo'].map(scratchFile)
  await solved(mine, duopolyAt(30))
  saveStudy(mine, { kind: 'sweep', name: 'Costs', definition: {}, summary: null }, [
    await pointAt(0),
    await pointAt(3),
  ])
  await answer(0, 'history', 'share', 1, 2, '--to', file, '--history', mine)
  expect(await answer(0, 'history', 'import', file, '--history', theirs)).toMatchObject({ added: [1, 2] })
  expect((await oligo('history', 'import', file, '--history', theirs)).stdout).toContain('2 already here')
  expect(await answer(0, 'history', 'list', '--search', 'costs', '--history', theirs)).toMatchObject([
    { id: 2, name: 'Costs', kind: 'sweep', stop: 'completed', verdict: 'equilibrium', points: 2 },
  ])
  const { points } = await answer(0, 'history', 'export', 2, '--history', theirs)
  expect(points.map(({ result }) => result.markets[0].price)).toEqual(near([40, 42]))
  expect(await refusal('history', 'import', FIVE_FIRMS, '--history', theirs)).toContain(
    'not a file of shared runs',
  )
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

  test('a killed study is interrupted, with its points so far', async () => {
    const history = scratchFile('history.sqlite')
    const { child, ended } = start([
      ...OLIGO,
      'sweep',
      FIVE_FIRMS,
      '--vary',
      'firms[A].c=1:20:20000',
      '--history',
      history,
    ])
    await vi.waitUntil(() => listRuns({ history })[0]?.points > 0, { timeout: 50_000 })
    expect(listRuns({ history })).toMatchObject([{ stop: null }])
    child.kill('SIGKILL')
    await ended
    const [study] = listRuns({ history })
    expect(study).toMatchObject({ stop: 'interrupted', size: 20_000, verified: study.points })
    expect(studyPoints({ history, id: study.id })).toHaveLength(study.points)
    expect(readdirSync(dirname(history))).toEqual(['history.sqlite'])
  })

  test('an import onto a full disk adds nothing', async () => {
    const [mine, theirs, file] = ['mine.sqlite', 'theirs.sqlite', 'runs.oligo'].map(scratchFile)
    const crawl = { method: 'fixed', step: 1e-7, maxIterations: 120_000 }
    const ids = [await solved(mine, duopolyAt(1)), await solved(mine, duopolyAt(2), crawl)]
    await shareEntries({ history: mine, ids, file })
    await solved(theirs, duopolyAt(3))
    const before = listRuns({ history: theirs })
    const { status, stderr } = await onSmallDisk('history', 'import', file, '--history', theirs)
    expect([status, stderr]).toEqual([3, expect.stringMatching(/theirs.sqlite: .*disk.*full/)])
    expect(listRuns({ history: theirs })).toEqual(before)
  })

  test('a read-only folder is reported, and costs neither the result nor the older runs', async () => {
    const history = scratchFile('history.sqlite')
    await solved(history, duopolyAt(30))
    const before = readFileSync(history)
    // Root may write anywhere, so the command gives that right up once it has loaded SQLite.
    const asUser = `import { createRequire } from 'node:module'
      const Sqlite = createRequire(${JSON.stringify(OLIGO[1])})('better-sqlite3')
      new Sqlite(':memory:').close()
      if (process.getuid() === 0) process.setuid(65534)`
    const node = [OLIGO[0], '--import', `data:text/javascript,${encodeURIComponent(asUser)}`]
    chmodSync(dirname(history), 0o555)
    const { status, stdout, stderr } = await start([
      ...node,
      OLIGO[1],
      'solve',
      FIVE_FIRMS,
      '--history',
      history,
      '--json',
    ]).ended
    chmodSync(dirname(history), 0o755)
    expect(stderr).toContain(
      `The run was not saved. ${history}: Access to the file or its folder was denied.`,
    )
    expect([status, JSON.parse(stdout).verdict]).toEqual([3, 'equilibrium'])
    expect(readFileSync(history).equals(before)).toBe(true)
  })
})
