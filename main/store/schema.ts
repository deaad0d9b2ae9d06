/** "FFix", in the file's header. */
export const APPLICATION_ID = 0x46466978;

const FORMAT_1 = `
CREATE TABLE sessions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  notes TEXT NOT NULL DEFAULT '',
  source TEXT NOT NULL,
  source_kind TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  clock TEXT NOT NULL,
  started_at TEXT NOT NULL,
  duration_ms REAL NOT NULL DEFAULT 0,
  bytes_received INTEGER NOT NULL DEFAULT 0,
  bytes_sent INTEGER NOT NULL DEFAULT 0,
  state TEXT NOT NULL,
  owner TEXT,
  written_at TEXT NOT NULL
);

CREATE TABLE blocks (
  session_id INTEGER NOT NULL REFERENCES sessions (id),
  start_ms REAL NOT NULL,
  end_ms REAL NOT NULL,
  start_chunk INTEGER NOT NULL,
  end_chunk INTEGER NOT NULL,
  received_length INTEGER NOT NULL,
  stamps BLOB NOT NULL,
  sent BLOB NOT NULL,
  received BLOB NOT NULL
);
CREATE UNIQUE INDEX blocks_in_order ON blocks (session_id, end_ms, end_chunk);

CREATE TABLE marks (
  session_id INTEGER NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
  at_ms REAL NOT NULL,
  kind TEXT NOT NULL,
  text TEXT NOT NULL
);
CREATE INDEX marks_in_order ON marks (session_id, at_ms);

CREATE TABLE campaigns (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT,
  state TEXT NOT NULL,
  owner TEXT,
  started_at TEXT NOT NULL,
  is_baseline INTEGER NOT NULL DEFAULT 0,
  details TEXT NOT NULL
);

CREATE TABLE campaign_sessions (
  campaign_id INTEGER NOT NULL REFERENCES campaigns (id) ON DELETE CASCADE,
  session_id INTEGER NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
  PRIMARY KEY (campaign_id, session_id)
) WITHOUT ROWID;

CREATE TABLE trials (
  campaign_id INTEGER NOT NULL REFERENCES campaigns (id) ON DELETE CASCADE,
  number INTEGER NOT NULL,
  session_id INTEGER REFERENCES sessions (id) ON DELETE SET NULL,
  start TEXT NOT NULL,
  outcome TEXT NOT NULL,
  ttff_ms INTEGER,
  details TEXT NOT NULL,
  PRIMARY KEY (campaign_id, number)
);
`;

const FORMAT_2 = `
CREATE TABLE sweeps (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id INTEGER REFERENCES sessions (id) ON DELETE SET NULL,
  state TEXT NOT NULL,
  owner TEXT,
  started_at TEXT NOT NULL,
  details TEXT NOT NULL
);
`;

/**
 * Step N makes format N of format N − 1. A released step is never changed: add another. Files that
 * are only read, such as saved sessions, are not upgraded, so their readers must know every format.
 */
export const MIGRATIONS: readonly string[] = [FORMAT_1, FORMAT_2];

const TABLES_ADDED = [
  ['sessions', 'blocks', 'marks', 'campaigns', 'campaign_sessions', 'trials'],
  ['sweeps'],
];

export const tablesOf = (format: number): string[] => TABLES_ADDED.slice(0, format).flat();
