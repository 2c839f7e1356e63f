import { execFileSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { backUpHistory } from '../../src/history/actions/recovery.ts'
import { duopolyAt, solved } from '../history/fixtures.ts'
import { beginCrawl, chooseFile, FIVE_FIRMS, processesOf, startApp, startCommand } from './support/faults.ts'
import { expect, readCsv, readJson, test } from './support/launch.ts'
import type { Workbench } from './support/workbench.ts'

const SPOILERS = {
  'is damaged': (file) => writeFileSync(file, readFileSync(file).fill(255, 8192, 20_000)),
  'is not a history': (file) => (rmSync(file), new Sqlite(file).exec('CREATE TABLE other (x)').close()),
  'from a newer': (file) => new Sqlite(file).exec('PRAGMA user_version = 99').close(),
}

for (const [fault, spoil] of Object.entries(SPOILERS)) {
  test(`the window says that its file "${fault}", and keeps it when it is replaced`, async ({
    folder,
    stored,
  }) => {
    const [history, backup] = [stored.file, join(folder, 'backup.sqlite')]
    await solved(history, duopolyAt(30))
    backUpHistory({ history, file: backup })
    spoil(history)
    const before = readFileSync(history)
    const workbench = await startApp(folder)
    try {
      const alerts = workbench.page.getByRole('alert')
      await expect(alerts).toContainText(fault)
      await chooseFile(workbench, FIVE_FIRMS)
      await workbench.button('Restore a backup…').click()
      await expect(alerts.nth(1)).toContainText('five-firms.json: This is not a history')
      expect(readFileSync(history).equals(before)).toBe(true)

      const restores = fault === 'is damaged'
      await chooseFile(workbench, backup)
      await workbench.button(restores ? 'Restore a backup…' : 'Start a new history').click()
      await expect(workbench.notices).toContainText('The former file is kept as')
      await workbench.begin()
      await workbench.solve()
      expect(stored.runs()).toHaveLength(restores ? 2 : 1)
      const aside = readdirSync(dirname(history)).filter((name) => name.startsWith('history-until-'))
      expect(aside.map((name) => readFileSync(join(dirname(history), name)).equals(before))).toEqual([true])
      expect(workbench.pageErrors).toEqual([])
    } finally {
      await workbench.quit()
    }
  })
}

test('the File menu backs up, restores, and imports shared runs', async ({ workbench, stored, folder }) => {
  await workbench.solve()
  await workbench.modelName.fill('As backed up')
  const backup = await workbench.save('backup.sqlite', () => workbench.menu('backUpHistory'))
  await workbench.modelName.fill('Later')
  await workbench.button('Solve').click()
  await expect.poll(() => stored.runs().map(({ stop }) => stop)).toEqual(['converged', 'converged'])
  const shared = join(folder, 'runs.oligo')
  await startCommand('history', 'share', 2, '--to', shared, '--history', stored.file).ended

  await workbench.menu('restoreHistory')
  await chooseFile(workbench, backup)
  await workbench.button('Restore a backup…').click()
  await expect(workbench.modelName).toHaveValue('As backed up')
  expect(stored.runs()).toHaveLength(1)

  await chooseFile(workbench, shared)
  await workbench.menu('importShared')
  await expect(workbench.tableRows()).toHaveCount(2)
})

test('the window and several commands write one history at once', async ({ workbench, stored }) => {
  await beginCrawl(workbench, 1e9)
  await expect(workbench.region('Live convergence')).toBeVisible()
  const commands = [
    ...[1, 2, 3].map(() => ['solve', FIVE_FIRMS]),
    ['sweep', FIVE_FIRMS, '--vary', 'firms[A].c=1:20:30'],
  ].map((command) => startCommand(...command, '--history', stored.file, '--json').ended)
  await workbench.modelName.fill('Edited meanwhile')
  for (const ended of await Promise.all(commands)) expect(ended).toMatchObject({ status: 0, stderr: '' })
  await workbench.menu('stop')
  await expect(workbench.verdict).toContainText('Stopped')

  expect(stored.query('SELECT stop, count(*) AS count FROM runs GROUP BY stop')).toEqual([
    { stop: 'cancelled', count: 1 },
    { stop: 'converged', count: 33 },
  ])
  const short = `SELECT id FROM runs
    WHERE iterations + 1 IS NOT (SELECT sum(length(steps)) / 8 FROM iterate_chunks WHERE run_id = id)`
  expect(stored.query(short)).toEqual([])
  expect(stored.query(`SELECT model ->> 'name' AS name FROM drafts`)).toEqual([{ name: 'Edited meanwhile' }])
  await expect(workbench.notices).toBeEmpty()
})

test("the menu's Stop stops a sweep", async ({ workbench, stored }) => {
  await workbench.solve()
  const command = startCommand('sweep', FIVE_FIRMS, '--vary=firms[A].c=1:20:50000', '--history', stored.file)
  try {
    await expect.poll(() => stored.query('SELECT id FROM studies')).toHaveLength(1)
  } finally {
    command.child.kill()
    await command.ended
  }
  await workbench.menu('showHistory')
  await workbench.tableRows().first().click()
  await workbench.button(/Resume/).click()
  await expect.poll(() => stored.query('SELECT stop FROM studies')).toEqual([{ stop: null }])
  await workbench.menu('stop')
  await expect.poll(() => stored.query('SELECT stop FROM studies')).toEqual([{ stop: 'cancelled' }])
})

test.describe('on a failing disk', () => {
  test.skip(process.platform !== 'linux', 'The faults are made with util-linux.')

  async function expectExports(workbench: Workbench) {
    const table = workbench.region('Firms').getByRole('button', { name: 'CSV' })
    expect(readCsv(await workbench.save('firms.csv', () => table.click()))).toHaveLength(5)
    expect(
      readJson(await workbench.save('model.json', () => workbench.menu('saveModel'))).firms,
    ).toHaveLength(5)
  }

  let started: Workbench | undefined
  test.afterEach(() => started?.quit())

  async function startThrough(folder: string, command: string) {
    const launcher = join(folder, 'electron')
    writeFileSync(launcher, `#!/bin/sh\n${command} "$ELECTRON_EXEC_PATH" "$@"\n`, { mode: 0o755 })
    started = await startApp(folder, launcher)
    // Quitting with unsaved edits asks first.
    await started.app.evaluate(
      ({ dialog }) => void Object.assign(dialog, { showMessageBox: async () => ({ response: 1 }) }),
    )
    await started.begin()
    return started
  }

  test('a full disk is reported, and the result is shown and exported', async ({ folder, stored }) => {
    const workbench = await startThrough(folder, 'exec')
    await workbench.solve()
    // The system now fails any write of theirs past 2 MB into a file.
    for (const id of await processesOf(workbench, 'jobs'))
      execFileSync('prlimit', [`--pid=${id}`, `--fsize=${2 ** 21}`])
    await beginCrawl(workbench, 60_000)
    await expect(workbench.notices).toContainText(/The later iterates were not saved\..*disk.*full/)
    await expect(workbench.verdict).toContainText('60,000 iterations')
    await expectExports(workbench)
    expect(stored.query('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }])
    expect(stored.runs()[0].stop).toBe('converged')
  })

  test('a read-only folder is reported, and the result is shown and exported', async ({ folder, stored }) => {
    await solved(stored.file, duopolyAt(30))
    const before = readFileSync(stored.file)
    // Root may write anywhere, so the app starts without that right.
    const asUser = process.getuid!() === 0 ? 'setpriv --bounding-set=-dac_override --inh-caps=-all' : ''
    chmodSync(dirname(stored.file), 0o555)
    try {
      const workbench = await startThrough(folder, `exec ${asUser}`)
      await workbench.solve()
      await expect(workbench.notices).toContainText(
        /The run was not saved\..*Access to the file or its folder/,
      )
      await expect(workbench.verdict).toContainText('Nash equilibrium')
      await expect(workbench.page.getByText('Not saved', { exact: true })).toBeVisible()
      await expectExports(workbench)
      expect(readFileSync(stored.file).equals(before)).toBe(true)
    } finally {
      chmodSync(dirname(stored.file), 0o755)
    }
  })
})
