import { json, jsonOf, Refusal } from './exchange.mjs'

const isName = (value) => typeof value === 'string' && /^[\w-]{1,80}$/.test(value)

export function getBoard({ database }) {
  const cards = database.all('SELECT id, list FROM cards ORDER BY list, position')
  return json({ action: 'board.json', cards })
}

/** A card is one row, so it is in exactly one list even between the two requests of a move across lists. */
export async function patchBoard({ database, request }) {
  const { list, order } = (await jsonOf(request, 100_000)) ?? {}
  if (!isName(list) || !Array.isArray(order) || !order.every(isName) || new Set(order).size < order.length) {
    throw new Refusal(422, 'Send a "list" and its "order" of distinct ids, made of letters, digits, "-" and "_".')
  }
  database.transaction(() => {
    order.forEach((id, position) => database.run('INSERT OR REPLACE INTO cards VALUES (?, ?, ?)', id, list, position))
  })
  return { status: 204 }
}
