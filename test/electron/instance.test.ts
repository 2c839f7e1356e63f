import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { app } from 'electron'
import { expect, it, vi } from 'vitest'
import { claimInstance } from '../../electron/main/instance.ts'
import { scratchFile, scratchFolder } from '../scratch.ts'

vi.mock('electron', () => ({ app: { requestSingleInstanceLock: () => false, getPath: vi.fn() } }))

it('gives way to the holder of the lock, and leaves nothing behind', () => {
  const folder = scratchFolder()
  app.getPath.mockReturnValue(folder)
  expect(claimInstance()).toBe(false)
  expect(readdirSync(folder)).toEqual([])
})

it('starts without the lock where the data folder cannot be written', () => {
  // A file in the folder's way stops even root.
  const file = scratchFile('file')
  writeFileSync(file, '')
  app.getPath.mockReturnValue(join(file, 'data'))
  expect(claimInstance()).toBe(true)
})
