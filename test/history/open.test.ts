import { copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { openHistory, readHistory } from '../../src/history/open.ts'
import { MIGRATIONS } from '../../src/history/schema.ts'
import { listRuns } from '../../src/history/actions/browse.ts'
import { InputError } from '../../src/input/mistake.ts'
import { scratchFile } from '../scratch.ts'
import { iterates, storeRun } from './fixtures.ts'

const execute = (file, statements) => new Sqlite(file).exec(statements).close()

function spoiledHistory(spoil) {
  return (file) => {
    storeRun(file, iterates(2000))
    spoil(file)
  }
}

test('a new history has its identity, a log and incremental vacuum', () => {
  const history = scratchFile('history.sqlite')
  writeFileSync(history, '')
  storeRun(history)
  const names = ['application_id', 'user_version', 'journal_mode', 'auto_vacuum', 'foreign_keys']
  const values = readHistory(history, (database) =>
    names.map((name) => database.pragma(name, { simple: true })),
  )
  expect(values).toEqual([Buffer.from('OLIG').readInt32BE(), 1, 'wal', 2, 1])
})

test.each([
  ['a text file', 'not a history', (file) => writeFileSync(file, 'name,cost\n'.repeat(100))],
  ['one byte', 'not a history', (file) => writeFileSync(file, '\n')],
  ['a foreign database', 'not a history', (file) => execute(file, 'CREATE TABLE runs (id)')],
  [
    'a foreign one with a log',
    'not a history',
    (file) => execute(file, 'PRAGMA journal_mode=WAL; CREATE TABLE t (x)'),
  ],
  ['an empty one of another program', 'not a history', (file) => execute(file, 'PRAGMA application_id = 7')],
  ['a newer history', 'version 99', spoiledHistory((file) => execute(file, 'PRAGMA user_version = 99'))],
  ['a truncated history', 'damaged', spoiledHistory((file) => truncateSync(file, 20_000))],
  [
    'a history with overwritten pages',
    'damaged',
    spoiledHistory((file) => writeFileSync(file, readFileSync(file).fill(255, 100_000, 120_000))),
  ],
])('%s is refused and left as it is', (_, cause, create) => {
  const file = scratchFile('file')
  create(file)
  const before = readFileSync(file)
  expect(() => storeRun(file)).toThrow(InputError)
  expect(() => listRuns({ history: file })).toThrow(cause)
  expect(readFileSync(file).equals(before)).toBe(true)
  expect(readdirSync(dirname(file))).toEqual(['file'])
})

test("a foreign database's pending log is not folded into it", () => {
  const [live, file] = [scratchFile('live'), scratchFile('file')]
  const database = new Sqlite(live).exec('PRAGMA journal_mode = WAL; CREATE TABLE t (x)')
  for (const end of ['', '-wal']) copyFileSync(live + end, file + end)
  database.close()
  const contents = () => ['', '-wal'].map((end) => readFileSync(file + end, 'hex'))
  const before = contents()
  expect(() => storeRun(file)).toThrow('not a history')
  expect(contents()).toEqual(before)
})

test('a migration keeps the runs, and a backup of the old version', () => {
  const history = scratchFile('history.sqlite')
  storeRun(history)
  const before = listRuns({ history })
  const database = openHistory(history, [...MIGRATIONS, 'ALTER TABLE entries ADD colour TEXT'])
  database.exec(`UPDATE entries SET colour = 'kept'`)
  expect(database.prepare('SELECT uuid, colour FROM entries').all()).toEqual([
    { uuid: before[0].uuid, colour: 'kept' },
  ])
  database.close()
  expect(() => listRuns({ history })).toThrow('newer')
  expect(listRuns({ history: `${history}.version-${MIGRATIONS.length}.backup` })).toEqual(before)
})

test('a migration that fails changes nothing', () => {
  const history = scratchFile('history.sqlite')
  storeRun(history)
  expect(() => openHistory(history, [...MIGRATIONS, 'DELETE FROM runs', 'DROP TABLE absent'])).toThrow(
    'absent',
  )
  expect(listRuns({ history })).toHaveLength(1)
})
