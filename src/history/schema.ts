/** "OLIG" in ASCII. */
export const APPLICATION_ID = 0x4f4c4947

/** Entry n takes a file from `user_version` n to n + 1. A released entry is never edited: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  -- What runs and studies have in common, their one series of ids included, and all that the user may change.
  CREATE TABLE entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT, -- never reused, since scripts hold on to it
    uuid TEXT NOT NULL UNIQUE,            -- the same in every history that holds this entry
    started_at TEXT NOT NULL,             -- ISO 8601, in UTC
    study_id INTEGER REFERENCES entries ON DELETE CASCADE, -- set for a point of a study, which no list shows
    bytes INTEGER NOT NULL DEFAULT 0,     -- of its inputs, result and iterates; a study's are its points'
    name TEXT NOT NULL,
    tags TEXT NOT NULL DEFAULT '[]',      -- JSON
    note TEXT NOT NULL DEFAULT '',
    starred INTEGER NOT NULL DEFAULT 0,
    deleted INTEGER NOT NULL DEFAULT 0    -- in the bin, from which it can be restored
  ) STRICT;
  CREATE INDEX entries_by_study ON entries (study_id, started_at);

  -- What a list shows, sorts and filters. The bulky parts of a run lie in other tables, so that lists stay quick.
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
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

  CREATE TABLE studies (
    id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
    model_name TEXT NOT NULL,
    kind TEXT NOT NULL,
    stop TEXT,                            -- NULL while the study goes on
    size INTEGER NOT NULL,                -- the points planned
    points INTEGER NOT NULL DEFAULT 0,    -- the points stored, failed ones included
    verified INTEGER NOT NULL DEFAULT 0,  -- those whose verdict is equilibrium
    refuted INTEGER NOT NULL DEFAULT 0,   -- those whose verdict is not-equilibrium
    definition TEXT NOT NULL,             -- JSON, as is the next; its kind gives them their meaning
    summary TEXT NOT NULL DEFAULT 'null'
  ) STRICT;
  CREATE INDEX unfinished_studies ON studies (id) WHERE stop IS NULL;

  CREATE TABLE study_points (
    study_id INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    number INTEGER NOT NULL,
    parameters TEXT NOT NULL,             -- JSON
    run_id INTEGER UNIQUE REFERENCES runs ON DELETE CASCADE,
    failure TEXT CHECK ((failure IS NULL) <> (run_id IS NULL)),
    PRIMARY KEY (study_id, number)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE drafts (
    id TEXT PRIMARY KEY,
    saved_at TEXT NOT NULL,
    last_run_id INTEGER REFERENCES runs ON DELETE SET NULL,
    settings TEXT NOT NULL,
    model TEXT NOT NULL
  ) STRICT;

  CREATE TRIGGER inputs_take_space AFTER INSERT ON run_inputs BEGIN
    UPDATE entries SET bytes = bytes + length(NEW.model) + length(NEW.layout) WHERE id = NEW.run_id; END;
  CREATE TRIGGER results_take_space AFTER INSERT ON run_results BEGIN
    UPDATE entries SET bytes = bytes + length(NEW.result) WHERE id = NEW.run_id; END;
  CREATE TRIGGER iterates_take_space AFTER INSERT ON iterate_chunks BEGIN
    UPDATE entries SET bytes = bytes + 2 * length(NEW.steps) + length(NEW.points) + ifnull(length(NEW.anchors), 0)
    WHERE id = NEW.run_id; END;

  CREATE TRIGGER identities_never_change BEFORE UPDATE OF id, uuid, started_at ON entries
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  CREATE TRIGGER ended_runs_never_change BEFORE UPDATE ON runs WHEN OLD.stop IS NOT NULL
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  CREATE TRIGGER inputs_never_change BEFORE UPDATE ON run_inputs
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  CREATE TRIGGER results_never_change BEFORE UPDATE ON run_results
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  CREATE TRIGGER iterates_never_change BEFORE UPDATE ON iterate_chunks
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  `,
]
