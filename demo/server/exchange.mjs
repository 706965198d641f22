/** Reading a request and shaping an answer, which is `{ status, headers, body }`. */

/** Thrown to answer with its status and message. */
export class Refusal extends Error {
  constructor(status, message, headers = {}) {
    super(message)
    this.status = status
    this.headers = headers
  }
}

export const json = (value, status = 200, headers = {}) => ({
  status,
  headers: { 'Content-Type': 'application/json', ...headers },
  body: JSON.stringify(value),
})

/** The body's bytes, if it is of that media type and no longer than `limit`. */
export async function bodyOf(request, type, limit) {
  if (request.headers['content-type']?.split(';')[0].trim().toLowerCase() !== type) {
    throw new Refusal(415, `Send the body as ${type}.`)
  }
  const tooLarge = new Refusal(413, `The body is larger than ${limit.toLocaleString('en')} bytes.`)
  if (Number(request.headers['content-length']) > limit) throw tooLarge
  const chunks = []
  let size = 0
  // A destroyed request could not be answered.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if ((size += chunk.length) > limit) throw tooLarge
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

export async function jsonOf(request, limit) {
  const bytes = await bodyOf(request, 'application/json', limit)
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
  } catch {
    throw new Refusal(400, 'The body is not JSON in UTF-8.')
  }
}
