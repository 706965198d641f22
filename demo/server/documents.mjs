import { randomUUID } from 'node:crypto'
import { CmintError, readDocument } from 'cmint/core'
import { renderEmail } from 'cmint/email'
import { json, jsonOf, Refusal } from './exchange.mjs'

/** A document's 50 MB, and room for the markup that comes with it. */
const largestSave = 100_000_000

/** No scripts or forms. It keeps its origin, or the browser would not load its images from loopback. */
const pagePolicy =
  "sandbox allow-same-origin; default-src 'none'; img-src * data:; font-src *; style-src * 'unsafe-inline'"

function checked(work) {
  try {
    return work()
  } catch (error) {
    throw error instanceof CmintError ? new Refusal(422, error.message) : error
  }
}

/** The latest, without a `number`. */
function revisionOf(database, { name, number = null }) {
  const [revision] = database.all(
    'SELECT * FROM revisions WHERE name = ?1 AND (?2 IS NULL OR number = ?2) ORDER BY number DESC LIMIT 1',
    name,
    number && Number(number),
  )
  if (!revision) throw new Refusal(404, `There is no ${number ? `revision ${number} of ` : 'document '}"${name}".`)
  return revision
}

/** Adds a revision if the request names the latest one, and answers only after the commit. */
function addRevision(database, { headers }, name, { title, data, restoredFrom = null }) {
  const expected = headers['if-match']
  if (!expected && headers['if-none-match'] !== '*') {
    throw new Refusal(428, 'Send If-Match with the ETag that you read, or If-None-Match: * for a new document.')
  }
  return database.transaction(() => {
    const [latest] = database.all(
      'SELECT number, etag FROM revisions WHERE name = ? ORDER BY number DESC LIMIT 1',
      name,
    )
    if (latest?.etag !== (expected || undefined)) {
      throw new Refusal(412, 'The document has changed since you read it. Read it again, and merge.')
    }
    const number = (latest?.number ?? 0) + 1
    // A number alone would come round again in a fresh database, and match an old draft.
    const etag = `"${randomUUID()}"`
    const row = [name, number, etag, title, new Date().toISOString(), restoredFrom, data]
    database.run('INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?)', ...row)
    return json({ number }, latest ? 200 : 201, { ETag: etag })
  })
}

export function listDocuments({ database }) {
  const latest = 'SELECT name, title, max(number) AS revision, savedAt FROM revisions GROUP BY name'
  return json(database.all(`${latest} ORDER BY savedAt DESC, name`))
}

export function getDocument({ database, parameters }) {
  const { data, etag } = revisionOf(database, parameters)
  return { status: 200, headers: { 'Content-Type': 'application/json', ETag: etag }, body: data }
}

/** Stored as it was read, so that every editor sees the same block ids. */
export async function putDocument({ database, request, parameters }) {
  const given = await jsonOf(request, largestSave)
  const data = checked(() => readDocument(given))
  return addRevision(database, request, parameters.name, { title: data.displayName, data: JSON.stringify(data) })
}

export function listRevisions({ database, parameters: { name } }) {
  const sql = 'SELECT number, etag, title, savedAt, restoredFrom FROM revisions WHERE name = ? ORDER BY number DESC'
  const revisions = database.all(sql, name)
  if (revisions.length === 0) throw new Refusal(404, `There is no document "${name}".`)
  return json(revisions)
}

export function restoreRevision({ database, request, parameters }) {
  const { name, number, title, data } = revisionOf(database, parameters)
  return addRevision(database, request, name, { title, data, restoredFrom: number })
}

export function renderPage({ database, parameters }) {
  const { data } = revisionOf(database, parameters)
  const headers = { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': pagePolicy }
  return { status: 200, headers, body: checked(() => renderEmail(data).html) }
}
