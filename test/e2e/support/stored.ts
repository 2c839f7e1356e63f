import Database from 'better-sqlite3'

const floats = (blob: Buffer) => Array.from({ length: blob.length / 8 }, (_, i) => blob.readDoubleLE(8 * i))

/** Reads the history with plain SQL, and none of the app's own code. */
export class StoredHistory {
  readonly file: string

  constructor(file: string) {
    this.file = file
  }

  query(sql: string, ...values: unknown[]): any[] {
    const database = new Database(this.file, { readonly: true })
    try {
      return database.prepare(sql).all(...values)
    } finally {
      database.close()
    }
  }

  /** Oldest first. */
  runs() {
    return this.query(
      `SELECT * FROM runs JOIN run_inputs ON run_inputs.run_id = id
       LEFT JOIN run_results ON run_results.run_id = id ORDER BY id`,
    ).map((run) => ({
      ...run,
      model: JSON.parse(run.model),
      settings: JSON.parse(run.settings),
      result: JSON.parse(run.result),
    }))
  }

  /** The point of every iterate. */
  points(runId: number): number[][] {
    const chunks = this.query('SELECT * FROM iterate_chunks WHERE run_id = ? ORDER BY first_iteration', runId)
    return chunks.flatMap(({ steps, points }) => {
      const [values, width] = [floats(points), points.length / steps.length]
      return floats(steps).map((_, row) => values.slice(row * width, (row + 1) * width))
    })
  }
}
