import { existsSync } from 'node:fs'
import { selectIterates } from '../../../src/history/chunks.ts'
import { readHistory } from '../../../src/history/open.ts'
import { listDrafts } from '../../../src/history/actions/drafts.ts'
import { listRuns, openRun, studyPoints } from '../../../src/history/actions/browse.ts'
import { deleteEntries, emptyBin } from '../../../src/history/actions/organise.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { expect } from './launch.ts'
import type { StoredHistory } from './stored.ts'

/** Never converges, and its output rises at every iteration. */
export const ENDLESS = {
  model: {
    format: 1,
    kind: 'market',
    name: 'Endless',
    markets: [{ name: 'Market', price: '120 - Q' }],
    firms: [{ name: 'A', cost: '30*q + q^1.5' }],
  },
  settings: { method: 'fixed', step: 1e-9, start: [1], maxIterations: 1e9 },
}

async function firstIterates(maxIterations: number) {
  const outputs: number[] = []
  const openRecorder = () => ({ record: ({ point }) => outputs.push(point[0]) })
  await solve({ ...ENDLESS, settings: { ...ENDLESS.settings, maxIterations } }, { openRecorder })
  return outputs
}

/** All that the program has said is saved, held against the history after each kill. */
export class Ledger {
  /** The point of each finished run. */
  readonly finished = new Map<number, number[]>()
  /** The number of each draft's last saved edit, which its notes hold. */
  readonly drafts = new Map<string, number>()
  readonly cut = { runs: 0, iterates: 0, studies: 0, points: 0 }
  /** How far each live entry had been stored before the kill. */
  readonly #seen = new Map<number, number>()
  readonly #stored: StoredHistory

  constructor(stored: StoredHistory) {
    this.#stored = stored
  }

  #entries() {
    return existsSync(this.#stored.file) ? listRuns({ history: this.#stored.file }) : []
  }

  /** Says whether a long run or study has stored anything yet. */
  noteProgress(): boolean {
    for (const { id, stop, name, iterations, points } of this.#entries())
      if (stop === null && (name === ENDLESS.model.name || points)) this.#seen.set(id, points || iterations)
    return [...this.#seen.values()].some((count) => count > 0)
  }

  async audit() {
    const history = this.#stored.file
    // The system takes a moment to end a process and free its locks.
    await expect.poll(() => this.#entries().filter(({ stop }) => stop === null)).toEqual([])
    expect(this.#stored.query('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }])
    expect(this.#stored.query('PRAGMA foreign_key_check')).toEqual([])
    this.#auditFinished()

    const edits = new Map(listDrafts({ history }).map(({ id, model }) => [id, Number(model.notes)]))
    for (const [id, edit] of this.drafts) expect(edits.get(id), id).toBeGreaterThanOrEqual(edit)

    const cut = this.#entries().filter(({ stop }) => stop !== 'converged')
    const ids = cut.map(({ id }) => id)
    expect(ids).toEqual(expect.arrayContaining([...this.#seen.keys()]))
    for (const entry of cut) {
      expect(entry.stop).toBe('interrupted')
      const count = entry.kind === 'sweep' ? this.#auditStudy(entry) : await this.#auditRun(entry)
      expect(count).toBeGreaterThanOrEqual(this.#seen.get(entry.id) ?? 0)
    }
    // They are large, and each audit reads the whole file.
    this.#seen.clear()
    deleteEntries({ history, ids })
    emptyBin({ history })
  }

  #auditFinished() {
    const rows = this.#stored.query(
      `SELECT id, iterations, result ->> 'point' AS point,
         (SELECT sum(length(steps)) / 8 FROM iterate_chunks WHERE run_id = id) AS iterates
       FROM runs LEFT JOIN run_results ON run_id = id WHERE stop = 'converged'`,
    )
    expect(rows.filter((row) => row.point === null || row.iterates !== row.iterations + 1)).toEqual([])
    const points = new Map(rows.map(({ id, point }) => [id, point]))
    expect([...this.finished].filter(([id, point]) => points.get(id) !== JSON.stringify(point))).toEqual([])
  }

  async #auditRun({ id, name, verdict, iterations }) {
    const history = this.#stored.file
    expect([verdict, openRun({ history, id }).result]).toEqual(['unproven', null])
    const iterates = readHistory(history, (database) =>
      Array.from(selectIterates(database, id), ({ iteration, point }) => [iteration, point[0]]),
    )
    expect(iterates.findIndex(([iteration], k) => iteration !== k)).toBe(-1)
    expect(Math.max(0, iterates.length - 1)).toBe(iterations)
    if (name === ENDLESS.model.name && iterates.length > 0) {
      const outputs = iterates.map(([, output]) => output)
      expect(outputs.findIndex((output, k) => k > 0 && !(output > outputs[k - 1]))).toBe(-1)
      const expected = await firstIterates(Math.min(iterations, 20))
      expect(outputs.slice(0, 21)).toEqual(expected.map((output) => expect.closeTo(output, 12)))
    }
    this.cut.runs++
    this.cut.iterates += iterates.length
    return iterations
  }

  #auditStudy({ id, points }) {
    const stored = studyPoints({ history: this.#stored.file, id })
    expect(stored.filter(({ result }) => result?.verdict === 'equilibrium')).toHaveLength(points)
    this.cut.studies++
    this.cut.points += points
    return points
  }
}
