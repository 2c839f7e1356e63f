import { type Database, execute } from './sqlite.ts'

/** Made when first needed, not by a migration, so that a history without it can still be read from a read-only disk. */
const TABLE = `CREATE TABLE IF NOT EXISTS run_benchmarks (
  run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  benchmarks TEXT NOT NULL -- JSON
) STRICT`

export function insertBenchmarks(database: Database, id: number, benchmarks: object[]): void {
  database.exec(TABLE)
  execute(database, 'REPLACE INTO run_benchmarks VALUES (?, ?)', id, JSON.stringify(benchmarks))
}

export function selectBenchmarks(database: Database, id: number): object[] | undefined {
  if (!database.prepare(`SELECT 1 FROM sqlite_schema WHERE name = 'run_benchmarks'`).get()) return undefined
  const text = database
    .prepare<[number], string>('SELECT benchmarks FROM run_benchmarks WHERE run_id = ?')
    .pluck()
    .get(id)
  return text === undefined ? undefined : (JSON.parse(text) as object[])
}
