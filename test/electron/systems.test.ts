import { spawnSync } from 'node:child_process'
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'
import { dialog, Menu } from 'electron'
import { expect, test, vi } from 'vitest'
import { fileDialogs } from '../../electron/main/dialogs.ts'
import { installMenus } from '../../electron/main/menu.ts'
import { scratchFolder } from '../scratch.ts'

vi.mock('electron', () => ({
  app: {
    getPath() {
      throw new Error("Failed to get 'documents' path")
    },
  },
  dialog: { showOpenDialog: vi.fn(async () => ({ canceled: true })) },
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
}))

test('dialogs open at home where Documents is gone', async () => {
  await fileDialogs({}).open('model')
  expect(dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(homedir())
})

test('Zoom In needs no Shift', () => {
  installMenus({ webContents: { on() {} } })
  const items = Menu.setApplicationMenu.mock.lastCall[0].flatMap(({ submenu = [] }) => submenu)
  expect(items).toContainEqual(expect.objectContaining({ role: 'zoomIn', accelerator: 'CommandOrControl+=' }))
})

test('the AppImage has the runtime that needs no libfuse2', () => {
  expect(readFileSync('electron-builder.yml', 'utf8')).toMatch(/^toolsets:\n( +#.*\n)* +appimage: 1\./m)
})

test.runIf(process.platform === 'linux').for([
  ['allowed', 0, { status: 0, stdout: 'started with a b\n', stderr: '' }],
  ['barred', 1, { status: 1, stdout: '', stderr: expect.stringMatching(/chmod 4755 '.*chrome-sandbox'/) }],
])('the Linux launcher, where user namespaces are %s', ([, status, outcome]) => {
  const folder = scratchFolder()
  const programs = { unshare: `exit ${status}`, zenity: '', 'oligopoly-workbench': 'echo started with "$1"' }
  for (const [name, line] of Object.entries(programs))
    writeFileSync(join(folder, name), `#!/bin/sh\n${line}\n`, { mode: 0o755 })
  copyFileSync('electron/resources/start.sh', join(folder, 'start.sh'))
  const env = { PATH: folder + delimiter + process.env.PATH }
  expect(spawnSync(join(folder, 'start.sh'), ['a b'], { env, encoding: 'utf8' })).toMatchObject(outcome)
})
