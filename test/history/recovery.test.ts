import { copyFileSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { readHistory } from '../../src/history/open.ts'
import { RunWriter } from '../../src/history/run-writer.ts'
import { iterateAt, listRuns } from '../../src/history/actions/browse.ts'
import {
  backUpHistory,
  checkHistory,
  restoreHistory,
  startNewHistory,
} from '../../src/history/actions/recovery.ts'
import { scratchFile } from '../scratch.ts'
import { inputs, iterate, iterates, storeRun } from './fixtures.ts'

function historyWithRun() {
  const history = scratchFile('history.sqlite')
  storeRun(history, iterates(2000))
  return history
}

const damage = (file) => writeFileSync(file, readFileSync(file).fill(255, 100_000, 120_000))

test('a backup made during a run restores to a history like any other', () => {
  const [history, file] = [historyWithRun(), scratchFile('backup.sqlite')]
  const writer = new RunWriter(history, inputs)
  writer.record(iterate(0))
  writer.flush()
  backUpHistory({ history, file })
  expect(() => restoreHistory({ history, file })).toThrow('still going on')
  expect(() => startNewHistory({ history })).toThrow('still going on')
  writer.close()
  storeRun(history)

  const backup = readFileSync(file)
  const { aside } = restoreHistory({ history, file })
  expect(listRuns({ history }).map(({ stop }) => stop)).toEqual(['interrupted', 'converged'])
  expect(iterateAt({ history, id: 1, iteration: 1999 })).toEqual(iterate(1999))
  const modes = (database) =>
    ['journal_mode', 'auto_vacuum'].map((name) => database.pragma(name, { simple: true }))
  expect(readHistory(history, modes)).toEqual(['wal', 2])
  expect(listRuns({ history: aside })).toHaveLength(3)
  expect(readFileSync(file).equals(backup)).toBe(true)
  expect(readdirSync(dirname(file))).toEqual(['backup.sqlite'])
})

test.each([
  ['damaged', damage],
  ['not a history', (file) => writeFileSync(file, '')],
  ['version 2', (file) => new Sqlite(file).exec('PRAGMA user_version = 2').close()],
])('a backup that is refused as "%s" replaces nothing', (cause, spoil) => {
  const [history, file] = [historyWithRun(), historyWithRun()]
  spoil(file)
  expect(() => restoreHistory({ history, file })).toThrow(cause)
  expect(listRuns({ history })).toHaveLength(1)
  expect(readdirSync(dirname(history))).toEqual(['history.sqlite'])
})

test('an older backup is replaced neither by a damaged history, nor while it is in use', () => {
  const [history, file] = [historyWithRun(), historyWithRun()]
  expect(() => backUpHistory({ history, file: history })).toThrow('destroy the history')
  const writer = new RunWriter(file, inputs)
  expect(() => backUpHistory({ history, file })).toThrow('in use')
  writer.close()
  damage(history)
  expect(() => backUpHistory({ history, file })).toThrow('damaged')
  expect(listRuns({ history: file })).toHaveLength(2)
})

test('a file that is set aside takes its pending log with it', () => {
  const [live, history] = [scratchFile('live'), scratchFile('history.sqlite')]
  const database = new Sqlite(live).exec('PRAGMA journal_mode = WAL; CREATE TABLE t AS SELECT 7 AS x')
  for (const end of ['', '-wal']) copyFileSync(live + end, history + end)
  database.close()
  expect(checkHistory({ history }).fault).toContain('not a history')
  const kept = new Sqlite(startNewHistory({ history }).aside)
  expect(kept.prepare('SELECT x FROM t').all()).toEqual([{ x: 7 }])
  kept.close()
  expect([checkHistory({ history }).fault, storeRun(history)]).toEqual([null, 1])
})

test('a backup is one file with its log off, and any backup is restored without a write beside it', () => {
  const [history, file, older] = [historyWithRun(), scratchFile('backup.sqlite'), historyWithRun()]
  backUpHistory({ history, file })
  // Byte 18 of the header is 2 where the log is on, as it was in the first release's backups.
  expect([file, older].map((name) => readFileSync(name)[18])).toEqual([1, 2])
  for (const backup of [file, older]) {
    utimesSync(dirname(backup), 0, 0)
    restoreHistory({ history, file: backup })
    expect(statSync(dirname(backup)).mtimeMs).toBe(0)
    expect(listRuns({ history })).toHaveLength(1)
  }
})

test('commits ask the drive to flush, as macOS needs', () => {
  expect(readHistory(historyWithRun(), (database) => database.pragma('fullfsync', { simple: true }))).toBe(1)
})
