import { createHash } from 'node:crypto'
import { bodyOf, json, Refusal } from './exchange.mjs'

const largestImage = 10_000_000
const roomForHeaders = 10_000

/** By their first bytes, in hexadecimal. SVG is left out because it can hold scripts. */
const signatures = {
  png: /^89504e470d0a1a0a/,
  jpeg: /^ffd8ff/,
  gif: /^474946383[79]61/,
  webp: /^52494646.{8}57454250/,
  avif: /^.{8}6674797061766966/,
}

/** Absolute, since a mail client has no page to resolve an address against. */
const addressOf = (request, file) => `http://${request.headers.host}/api/uploads/${file}`

async function fileOf(request) {
  const body = await bodyOf(request, 'multipart/form-data', largestImage + roomForHeaders)
  const headers = { 'Content-Type': request.headers['content-type'] }
  const form = await new Response(body, { headers }).formData().catch(() => undefined)
  const file = form?.get('file')
  if (!file || typeof file === 'string') throw new Refusal(400, 'Send the image in a form part named "file".')
  if (file.size > largestImage) throw new Refusal(413, 'The image is larger than 10 MB.')
  return file
}

/** The sender's name and type for the file decide nothing: it is known by its content. */
export async function addUpload({ database, request }) {
  const given = await fileOf(request)
  const bytes = Buffer.from(await given.arrayBuffer())
  const format = Object.keys(signatures).find((name) => signatures[name].test(bytes.toString('hex', 0, 12)))
  if (!format) throw new Refusal(415, 'The file is not a PNG, JPEG, GIF, WebP or AVIF image.')
  const file = `${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}.${format}`
  const name = given.name.slice(0, 200)
  database.run('INSERT OR REPLACE INTO uploads VALUES (?, ?, ?, ?)', file, name, `image/${format}`, bytes)
  return json({ url: addressOf(request, file), name }, 201)
}

export function listUploads({ database, request }) {
  const uploads = database.all('SELECT file, name FROM uploads ORDER BY rowid DESC')
  return json(uploads.map(({ file, name }) => ({ url: addressOf(request, file), name })))
}

export function getUpload({ database, parameters }) {
  const [upload] = database.all('SELECT type, bytes FROM uploads WHERE file = ?', parameters.file)
  if (!upload) throw new Refusal(404, 'There is no such image.')
  const headers = { 'Content-Type': upload.type, 'Cache-Control': 'max-age=31536000, immutable' }
  return { status: 200, headers, body: Buffer.from(upload.bytes) }
}
