/** "OLIG" in ASCII. */
export const APPLICATION_ID = 0x4f4c4947

/** Entry n takes a file from `user_version` n to n + 1. A released entry is never edited: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  -- What a list shows, sorts and filters. The bulky parts of a run lie in other tables, so that lists stay quick.
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT, -- never reused, since scripts hold on to it
    uuid TEXT NOT NULL UNIQUE,            -- the same in every history that holds this run
    started_at TEXT NOT NULL,             -- ISO 8601, in UTC
    model_name TEXT NOT NULL,
    kind TEXT NOT NULL,
    method TEXT NOT NULL,
    stop TEXT,                            -- NULL while the run goes on
    verdict TEXT,
    gap REAL,
    iterations INTEGER NOT NULL DEFAULT 0,
    seconds REAL,
    price REAL,                           -- these three are NULL unless there is exactly one market
    quantity REAL,
    hhi REAL,
    welfare REAL
  ) STRICT;
  CREATE INDEX runs_by_date ON runs (started_at);
  CREATE INDEX unfinished_runs ON runs (id) WHERE stop IS NULL;

  -- JSON, in this table and the next.
  CREATE TABLE run_inputs (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    versions TEXT NOT NULL,
    settings TEXT NOT NULL,
    layout TEXT NOT NULL,
    model TEXT NOT NULL
  ) STRICT;

  CREATE TABLE run_results (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    result TEXT NOT NULL
  ) STRICT;

  -- Consecutive iterates of one phase, as little-endian float64: a REAL would turn NaN into NULL.
  CREATE TABLE iterate_chunks (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    first_iteration INTEGER NOT NULL,
    phase TEXT NOT NULL,
    steps BLOB NOT NULL,
    residuals BLOB NOT NULL,
    points BLOB NOT NULL,                 -- iterate after iterate: its variables, then its shadow prices
    anchors BLOB,                         -- like points; NULL where the method has none
    PRIMARY KEY (run_id, first_iteration)
  ) STRICT;

  CREATE TABLE drafts (
    id TEXT PRIMARY KEY,
    saved_at TEXT NOT NULL,
    last_run_id INTEGER REFERENCES runs ON DELETE SET NULL,
    settings TEXT NOT NULL,
    model TEXT NOT NULL
  ) STRICT;

  CREATE TRIGGER ended_runs_never_change
    BEFORE UPDATE OF id, uuid, started_at, model_name, kind, method, stop, verdict, gap, iterations, seconds,
      price, quantity, hhi, welfare ON runs WHEN OLD.stop IS NOT NULL
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  CREATE TRIGGER inputs_never_change BEFORE UPDATE ON run_inputs
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  CREATE TRIGGER results_never_change BEFORE UPDATE ON run_results
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  CREATE TRIGGER iterates_never_change BEFORE UPDATE ON iterate_chunks
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  `,
]
