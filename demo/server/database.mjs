import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'libsql'

/** A document is its latest revision. With `synchronous = FULL`, a commit returns once it is on the disk. */
const schema = `
  PRAGMA busy_timeout = 5000;
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = FULL;
  CREATE TABLE IF NOT EXISTS revisions (
    name TEXT NOT NULL,
    number INTEGER NOT NULL,
    etag TEXT NOT NULL,
    title TEXT NOT NULL,
    savedAt TEXT NOT NULL,
    restoredFrom INTEGER,
    data TEXT NOT NULL,
    PRIMARY KEY (name, number)
  );
  CREATE TABLE IF NOT EXISTS uploads (file TEXT PRIMARY KEY, name TEXT NOT NULL, type TEXT NOT NULL, bytes BLOB NOT NULL);
  CREATE TABLE IF NOT EXISTS cards (id TEXT PRIMARY KEY, list TEXT NOT NULL, position INTEGER NOT NULL);
`

export function openDatabase(folder) {
  mkdirSync(folder, { recursive: true })
  const connection = new Database(join(folder, 'cmint.sqlite'))
  connection.exec(schema)
  return {
    all: (sql, ...values) => connection.prepare(sql).all(values),
    run: (sql, ...values) => connection.prepare(sql).run(values),
    /** Holds the write lock from the start, so what `work` reads is still true when it writes. A throw undoes all. */
    transaction: (work) => connection.transaction(work).immediate(),
    close: () => connection.close(),
  }
}
