import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { _electron, test as base, expect } from '@playwright/test'
import Papa from 'papaparse'
import { launchArguments } from '../../../scripts/electron/index.ts'
import { historyFile } from '../../../src/history/location.ts'
import { StoredHistory } from './stored.ts'
import { Workbench } from './workbench.ts'

export { expect }

export const PROJECT = join(import.meta.dirname, '../../..')

export const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'))

export const readCsv = (file: string) =>
  Papa.parse<Record<string, any>>(readFileSync(file, 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data

interface Fixtures {
  /** An empty folder for the test's files. */
  folder: string
  /** Starts the app. Every launch of a test shares one data folder. */
  launch: () => Promise<Workbench>
  /** The first launch. */
  workbench: Workbench
  stored: StoredHistory
}

export const test = base.extend<Fixtures>({
  async folder({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'workbench-'))
    mkdirSync(join(folder, 'data'))
    await use(folder)
    rmSync(folder, { recursive: true, force: true })
  },

  async launch({ folder }, use) {
    const launched: Workbench[] = []
    await use(async () => {
      const app = await _electron.launch({
        executablePath: process.env.ELECTRON_EXEC_PATH,
        args: [...launchArguments(), `--user-data-dir=${join(folder, 'data')}`, PROJECT],
      })
      const workbench = new Workbench(app, await app.firstWindow(), folder)
      launched.push(workbench)
      await workbench.begin()
      return workbench
    })
    for (const workbench of launched) await workbench.quit()
    expect(launched.flatMap(({ pageErrors }) => pageErrors)).toEqual([])
  },

  workbench: async ({ launch }, use) => use(await launch()),
  stored: ({ folder }, use) => use(new StoredHistory(historyFile(join(folder, 'data')))),
})
