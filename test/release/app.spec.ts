import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { dirname, join } from 'node:path'
import { FuseV1Options as Fuse, getCurrentFuseWire } from '@electron/fuses'
import { chromium } from '@playwright/test'
import { launchArguments } from '../../scripts/electron/index.ts'
import { PROJECT, expect, test } from '../e2e/support/launch.ts'
import { chooseTable } from '../e2e/support/tables.ts'

const BINARY = process.env.FUSED_APP
const ARCHIVE = join(dirname(BINARY), 'resources/app.asar')

test('the archive holds the app, SQLite and the licences, and nothing else', async ({ workbench }) => {
  const found = await workbench.app.evaluate(({ app }) => {
    const { readdirSync, readFileSync } = process.getBuiltinModule('fs')
    const list = (folder) => readdirSync(`${app.getAppPath()}/${folder}`).sort()
    return {
      path: app.getAppPath(),
      out: list('out'),
      libraries: list('node_modules'),
      sqlite: list('node_modules/better-sqlite3'),
      licences: ['main', 'renderer'].map((part) =>
        readFileSync(`${app.getAppPath()}/out/${part}/licenses.md`, 'utf8'),
      ),
    }
  })
  expect(found).toEqual({
    path: ARCHIVE,
    out: ['main', 'preload', 'renderer'],
    libraries: ['@e965', 'better-sqlite3'],
    sqlite: ['LICENSE', 'lib', 'package.json', 'prebuilds'],
    licences: [expect.stringContaining('## zod'), expect.stringContaining('## chart.js')],
  })
})

test('the reader of xls files loads from the archive', async ({ workbench }) => {
  await workbench.menu('importFirms')
  await chooseTable(workbench, join(PROJECT, 'test/fixtures/tables/plants.xls'))
  await expect(workbench.region('How the table was read')).toContainText('Łódź')
})

test('a sweep starts its threads from the archive', async ({ workbench }) => {
  const reply = await workbench.page.evaluate(() => {
    const model = {
      format: 1,
      kind: 'market',
      name: 'Monopoly',
      parameters: { c: 30 },
      markets: [{ name: 'Market', price: '120 - Q' }],
      firms: [{ name: 'A', cost: 'c*q' }],
    }
    const design = { kind: 'sweep', varied: [{ name: 'c', from: 0, to: 90, count: 3000 }] }
    return window.workbench.verbs.runSweep({ model, settings: {}, design }).reply
  })
  // A thread that could not start leaves a warning.
  expect(reply).toMatchObject({ value: { warnings: [] } })
})

test('with every fuse set, the app solves and stores, and cannot be run as Node', async ({
  folder,
  stored,
}) => {
  const wire = await getCurrentFuseWire(BINARY)
  const isOn = (fuse) => String.fromCharCode(wire[fuse]) === '1'
  const off = [
    Fuse.RunAsNode,
    Fuse.EnableNodeOptionsEnvironmentVariable,
    Fuse.EnableNodeCliInspectArguments,
    Fuse.GrantFileProtocolExtraPrivileges,
  ]
  const on = [Fuse.OnlyLoadAppFromAsar, Fuse.EnableEmbeddedAsarIntegrityValidation]
  expect([...off, ...on].filter(isOn)).toEqual(on)

  const flags = [
    `--user-data-dir=${join(folder, 'data')}`,
    '--remote-debugging-port=0',
    '--inspect=127.0.0.1:0',
  ]
  const app = spawn(BINARY, [...launchArguments(), ...flags], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  })
  const ended = once(app, 'exit')
  let log = ''
  app.stderr.on('data', (text) => (log += text))
  try {
    await expect.poll(() => log).toContain('DevTools listening on')
    const browser = await chromium.connectOverCDP(/DevTools listening on (\S+)/.exec(log)[1], {
      noDefaults: true,
    })
    const [context] = browser.contexts()
    const page = context.pages()[0] ?? (await context.waitForEvent('page'))
    for (const name of ['Five firms', 'Solve']) await page.getByRole('button', { name, exact: true }).click()
    await expect(page.getByRole('status', { name: 'Verdict' })).toContainText('iterations')
    await expect(page.getByRole('status', { name: 'Verdict' })).toContainText('Nash equilibrium')
    // Murphy, Sherali and Soyster (1982).
    expect(stored.runs()[0].result.point[0]).toBeCloseTo(36.932511, 5)
    expect(log).not.toContain('Debugger listening')
    app.kill()
    expect(await ended).toEqual([0, null])
  } finally {
    app.kill('SIGKILL')
  }
})
