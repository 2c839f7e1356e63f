import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { exportIterates, exportTable, writeBytes } from '../../src/history/actions/export.ts'
import { countRuns } from '../../src/history/actions/browse.ts'
import { iterate, iterates, storeRun } from './fixtures.ts'
import { scratchFile, scratchFolder } from '../scratch.ts'

test('iterates export with empty cells for what a method lacks', async () => {
  const [history, file] = [scratchFile('history.sqlite'), scratchFile('iterates.csv')]
  const id = storeRun(history, [iterate(0, { step: NaN }), iterate(1, { anchor: null, phase: 'best-reply' })])
  await exportIterates({ history, id, file })
  expect(readFileSync(file, 'utf8').split('\r\n')).toEqual([
    'iteration,x:A,x:B,shadow:Quota,z:A,z:B,step,residual,phase',
    '0,0,-0,0.1,0,1,,1,adaptive',
    '1,0.3333333333333333,-0.14285714285714285,0.1,,,0.25,0.5,best-reply',
    '',
  ])
})

test('a cancelled export leaves no partial file, and spares the old one', async () => {
  const [history, file] = [scratchFile('history.sqlite'), scratchFile('iterates.csv')]
  const id = storeRun(history, iterates(20_000))
  writeFileSync(file, 'old')
  const controller = new AbortController()
  const context = { signal: controller.signal, onProgress: () => controller.abort() }
  await expect(exportIterates({ history, id, file }, context)).rejects.toThrow('aborted')
  expect(readdirSync(dirname(file))).toEqual(['iterates.csv'])
  expect(readFileSync(file, 'utf8')).toBe('old')
})

test('an export never replaces the history', async () => {
  const history = scratchFile('history.sqlite')
  await expect(exportIterates({ history, id: storeRun(history), file: history })).rejects.toThrow('destroy')
  expect(countRuns({ history })).toBe(1)
})

test('a wrong destination is named', () => {
  const folder = scratchFolder()
  const table = { columns: [{ title: 'Firm' }], rows: [] }
  expect(() => exportTable({ table, file: folder })).toThrow(`${folder}: This is a folder.`)
  expect(() => exportTable({ table, file: join(folder, 'absent', 'a.csv') })).toThrow(
    'no such file or folder',
  )
  expect(readdirSync(folder)).toEqual([])
})

test.skipIf(process.platform === 'win32')('replacing a file keeps its privacy and the links to it', () => {
  const [file, link] = [scratchFile('chart.png'), scratchFile('link.png')]
  writeFileSync(file, 'old', { mode: 0o600 })
  symlinkSync(file, link)
  writeBytes({ bytes: Uint8Array.of(137, 80), file: link })
  expect([...readFileSync(file)]).toEqual([137, 80])
  expect(lstatSync(link).isSymbolicLink()).toBe(true)
  expect(statSync(file).mode & 0o777).toBe(0o600)
})
