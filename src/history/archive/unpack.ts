import type { Imported } from '../../report/imports.ts'
import type { Result } from '../../games/result.ts'
import { insertBenchmarks } from '../benchmarks.ts'
import { insertChunk } from '../chunks.ts'
import { insertEntry, selectEntry } from '../entries.ts'
import { setDeleted } from '../labels.ts'
import { insertResult, insertRun } from '../runs.ts'
import { type Database, execute } from '../sqlite.ts'
import { attachPoint, endStudy, insertStudy, type PointHead, selectPointNumbers } from '../studies.ts'
import type { Item } from './read.ts'
import type { RecordOf } from './records.ts'

interface OpenStudy {
  id: number
  record: RecordOf<'study'>
  /** Of the points that it has here. Null if it is going on here, and so takes none. */
  numbers: Set<number> | null
}

/** Stores the items of a shared file, within the caller's transaction. What is here keeps its labels. */
export class Unpacker {
  readonly #database: Database
  readonly #news = new Map<number, keyof Imported>()
  #study?: OpenStudy
  /** The run whose chunks follow, unless they are here already. */
  #run?: { id: number; point: PointHead | null }

  constructor(database: Database) {
    this.#database = database
  }

  add(item: Item): void {
    if (item.type === 'chunk') {
      if (this.#run) insertChunk(this.#database, this.#run.id, item)
      return
    }
    this.#endRun()
    if (item.type === 'study') this.#beginStudy(item)
    else if (item.point && !this.#lacks(item.point)) return
    else if (item.type === 'failure') this.#attach(item.point, { runId: null, failure: item.failure })
    else this.#meetRun(item)
  }

  finish(): Imported {
    this.#endRun()
    const imported: Imported = { added: [], updated: [], unchanged: [] }
    for (const [id, news] of this.#news) imported[news].push(id)
    return imported
  }

  #lacks({ number }: PointHead): boolean {
    return this.#study?.numbers?.has(number) === false
  }

  #find(uuid: string): number | undefined {
    return this.#database.prepare<[string], number>('SELECT id FROM entries WHERE uuid = ?').pluck().get(uuid)
  }

  /** An entry that is here must be in sight afterwards, and so must the study that holds it. */
  #meetAgain(id: number): void {
    const holder = selectEntry(this.#database, id).studyId ?? id
    const { deleted } = selectEntry(this.#database, holder)
    if (deleted) setDeleted(this.#database, holder, false)
    if (!this.#news.has(id)) this.#news.set(id, deleted ? 'updated' : 'unchanged')
  }

  #beginStudy(record: RecordOf<'study'>): void {
    const database = this.#database
    let id = this.#find(record.entry.uuid)
    if (id === undefined) {
      id = insertStudy(database, { ...record, ...record.entry })
      endStudy(database, id, record.summary, record.stop)
      this.#news.set(id, 'added')
    } else this.#meetAgain(id)
    const isLive = selectEntry(database, id).stop === null
    this.#study = { id, record, numbers: isLive ? null : selectPointNumbers(database, id) }
  }

  #meetRun(record: RecordOf<'run'>): void {
    const known = this.#find(record.entry.uuid)
    if (known === undefined) this.#beginRun(record)
    else if (record.point) this.#attach(record.point, { runId: known, failure: null })
    else this.#meetAgain(known)
  }

  #beginRun({ entry, point, versions, iterations, result, benchmarks, ...inputs }: RecordOf<'run'>): void {
    const database = this.#database
    const id = insertEntry(database, entry)
    insertRun(database, id, inputs, versions)
    if (benchmarks) insertBenchmarks(database, id, benchmarks)
    if (result) insertResult(database, id, result as unknown as Result)
    else {
      const interrupt = `UPDATE runs SET stop = 'interrupted', verdict = 'unproven', iterations = ? WHERE id = ?`
      execute(database, interrupt, iterations, id)
    }
    if (!point) this.#news.set(id, 'added')
    this.#run = { id, point }
  }

  #endRun(): void {
    if (this.#run?.point) this.#attach(this.#run.point, { runId: this.#run.id, failure: null })
    this.#run = undefined
  }

  /** A point that was once shared on its own rejoins its study. */
  #attach(point: PointHead, outcome: { runId: number | null; failure: string | null }): void {
    if (!this.#study) return
    const { id, record, numbers } = this.#study
    execute(this.#database, 'UPDATE entries SET study_id = ?, deleted = 0 WHERE id = ?', id, outcome.runId)
    attachPoint(this.#database, id, point, outcome)
    numbers?.add(point.number)
    if (this.#news.get(id) === 'added') return
    this.#news.set(id, 'updated')
    endStudy(this.#database, id, record.summary, record.stop)
  }
}
