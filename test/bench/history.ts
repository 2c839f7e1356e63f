/** Measures the history against its targets. Run it with `npx node test/bench/history.ts`. */
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { insertChunk } from '../../src/history/chunks.ts'
import { insertEntry } from '../../src/history/entries.ts'
import { changeHistory } from '../../src/history/open.ts'
import { RunWriter } from '../../src/history/run-writer.ts'
import { insertResult, insertRun } from '../../src/history/runs.ts'
import { write } from '../../src/history/sqlite.ts'
import { saveStudy } from '../../src/history/study-writer.ts'
import { iterateAt, iterateSeries, searchHistory } from '../../src/history/actions/browse.ts'
import { labelEntries } from '../../src/history/actions/organise.ts'
import { solveInMemory } from '../../src/studies/solve/in-memory.ts'
import { GALLERY } from '../../src/model/gallery.ts'

const RUNS = 10_000
const POINTS = 2500
const ITERATES = 1_000_000
const SPIKES = [1, 333_337, 999_998]

const folder = mkdtempSync(join(tmpdir(), 'oligo-bench-'))
const history = join(folder, 'history.sqlite')
const { model } = GALLERY.find(({ model }) => model.name === 'Five firms')
const solved = await solveInMemory({ model, settings: {} })

function report(what, figure, unit, target) {
  const against = target ? `  (target ${target} ${unit}: ${figure <= target ? 'met' : 'MISSED'})` : ''
  console.log(`${what.padEnd(58)}${figure.toFixed(0).padStart(7)} ${unit}${against}`)
}

function time(what, target, work) {
  const [began, used] = [performance.now(), process.cpuUsage()]
  const value = work()
  const { user, system } = process.cpuUsage(used)
  report(`${what} [CPU ${((user + system) / 1000).toFixed(0)} ms]`, performance.now() - began, 'ms', target)
  return value
}

function check(holds, claim) {
  if (!holds) throw new Error(`It is not true that ${claim}.`)
}

/** Runs a job in a process of its own, so that the peak of memory is the job's. */
function isolated(what, module, job, request, megabytes) {
  const script = `const began = performance.now()
    await (await import(${JSON.stringify(import.meta.resolve(module))})).${job}(${JSON.stringify(request)})
    console.log(JSON.stringify([performance.now() - began, process.resourceUsage().maxRSS * 1024]))`
  const [milliseconds, bytes] = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script]),
  )
  report(what, milliseconds, 'ms')
  report('  peak memory', bytes / 1e6, 'MB', megabytes)
}

function storeRuns() {
  changeHistory(history, (database) =>
    write(database, () => {
      for (let i = 0; i < RUNS; i++) {
        const name = `Marché ${i % 200}`
        const id = insertEntry(database, {
          name,
          tags: [`batch ${i % 20}`],
          note: i % 100 ? '' : 'For the referee',
        })
        insertRun(database, id, { ...solved, model: { ...model, name } })
        for (const chunk of solved.chunks) insertChunk(database, id, chunk)
        insertResult(database, id, solved.result)
      }
    }),
  )
}

function storeLongRun() {
  const writer = new RunWriter(history, solved)
  const point = new Float64Array(solved.layout.variables.length)
  for (let iteration = 0; iteration < ITERATES; iteration++) {
    const residual = SPIKES.includes(iteration) ? 7 : 1 / (iteration + 3)
    point.forEach((_, i) => (point[i] = 30 + i + Math.sin(iteration) * residual))
    writer.record({ iteration, point, anchor: point, step: Math.PI, residual, phase: 'fixed' })
  }
  writer.finish({ ...solved.result, iterations: ITERATES - 1 })
  writer.close()
  return writer.id
}

try {
  storeRuns()
  const points = Array.from({ length: POINTS }, (_, number) => ({
    number,
    parameters: { number },
    run: solved,
    failure: null,
  }))
  const study = { kind: 'sweep', name: 'Sweep', definition: {}, summary: null }
  time(`Store a study of ${POINTS} solved points`, null, () => saveStudy(history, study, points))
  console.log(`\n${RUNS} runs and that study, in ${(statSync(history).size / 1e6).toFixed(0)} MB`)

  function search(what, query, expected) {
    // After a write, so that each opening checks the file as a first one does.
    labelEntries({ history, ids: [1], change: { name: `Marché 0 ${'!'.repeat(what.length)}` } })
    const { ids } = time(what, 200, () => searchHistory({ history, query, limit: 100 }))
    check(ids.length === expected, `"${what}" finds ${expected}`)
  }
  search('Open the list', {}, RUNS + 1)
  search('Search for two words', { text: 'marche REFEREE' }, RUNS / 100)
  search('Search for a word that is nowhere', { text: 'cartel' }, 0)
  search(
    'Filter by tag and price, and sort by name',
    { tag: 'batch 7', outcome: { name: 'price', min: 1 }, sort: 'name' },
    RUNS / 20,
  )

  console.log(`\nA run of ${ITERATES} iterates`)
  const id = storeLongRun()
  const { residual } = time('Read and thin what its charts draw', 1000, () =>
    iterateSeries({ history, id, maxPoints: 800 }),
  )
  check(
    String(residual.filter(({ y }) => y === 7).map(({ x }) => x)) === String(SPIKES),
    'every spike is kept',
  )
  time('Read one iterate, for the slider', null, () => iterateAt({ history, id, iteration: 654_321 }))
  const [csv, file, other] = ['iterates.csv', 'run.oligo', 'other.sqlite'].map((name) => join(folder, name))
  isolated(
    'Export as CSV',
    '../../src/history/actions/export.ts',
    'exportIterates',
    { history, id, file: csv },
    300,
  )
  isolated('Share', '../../src/history/actions/share.ts', 'shareEntries', { history, ids: [id], file })
  isolated('Import', '../../src/history/actions/share.ts', 'importArchive', { history: other, file })
} finally {
  rmSync(folder, { recursive: true, force: true })
}
