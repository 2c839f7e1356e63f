// The files in fixtures/release-0.1 were written by commit dc8a327, the first release. Never make them again.
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import * as library from '../src/index.ts'
import { answer, OLIGO, start } from './cli/oligo.ts'
import { scratchFile } from './scratch.ts'

const FOLDER = join(import.meta.dirname, 'fixtures/release-0.1')
const RELEASED = readFileSync(join(FOLDER, 'outputs.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
const EXPORTS = RELEASED.filter(({ command }) => command.startsWith('history export'))

/** These depend on the machine's clock or its rounding, or are prose. A later release keeps their types. */
const FREE = /^(seconds|prepare|solve|verify|gap|gain|tolerance|residual|explanation|evidence|notes)$/

/** What a later release must give: the same keys and values, and any further keys. */
function promiseOf(value, key = '') {
  if (Array.isArray(value)) return value.map((item) => promiseOf(item))
  if (value === null || typeof value === 'boolean') return value
  if (typeof value === 'object')
    return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, promiseOf(part, name)]))
  if (FREE.test(key)) return expect.any(value.constructor)
  if (typeof value === 'string') return value
  return expect.closeTo(value, 7 - Math.ceil(Math.log10(Math.max(1, Math.abs(value)))))
}

async function replay(command, history) {
  const args = command.split(' ').map((word) => (word === 'HISTORY' ? history : word))
  const { status, stdout } = await start([...OLIGO, ...args, '--json'], { cwd: FOLDER }).ended
  return { status, output: JSON.parse(stdout) }
}

function releasedHistory() {
  const history = scratchFile('history.sqlite')
  copyFileSync(join(FOLDER, 'history.sqlite'), history)
  return history
}

test.each(RELEASED.filter((line) => !EXPORTS.includes(line)))(
  'oligo $command answers as it did',
  async ({ command, status, output }) => {
    expect(await replay(command, releasedHistory())).toMatchObject({ status, output: promiseOf(output) })
  },
)

test.each(EXPORTS)('oligo $command gives all that was stored', async ({ command, status, output }) => {
  expect(await replay(command, releasedHistory())).toMatchObject({ status, output })
})

test('a released shared file imports whole', async () => {
  const history = scratchFile('history.sqlite')
  const { added } = await answer(0, 'history', 'import', join(FOLDER, 'shared.oligo'), '--history', history)
  expect(added).toHaveLength(EXPORTS.length)
  const withoutIds = (value) =>
    JSON.parse(JSON.stringify(value, (key, part) => (/^(id|runId)$/.test(key) ? undefined : part)))
  for (const [k, id] of added.reverse().entries()) {
    const { output } = await replay(`history export ${id} --history HISTORY`, history)
    expect(withoutIds(output)).toMatchObject(withoutIds(EXPORTS[k].output))
  }
})

test('the released exports work as they did', async () => {
  const model = library.readModel(readFileSync(join(FOLDER, 'models/fixed-cost-30.json')))
  const { output } = RELEASED.find(({ command }) => command.startsWith('verify'))
  expect(library.verify({ model, point: [5, 5] })).toMatchObject(promiseOf(output))
  expect(await library.solve({ model, settings: { method: 'adaptive' } })).toMatchObject({
    stop: 'converged',
  })
  expect(() => library.verify({ model, point: [] })).toThrow(library.InputError)
})
