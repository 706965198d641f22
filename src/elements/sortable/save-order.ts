import { CmintError, messageOf } from '../../errors/cmint-error.js'
import { t } from '../../locale/translate.js'
import { refusesSession, renewTokens, requestHeaders } from '../../storage/request-headers.js'
import { emitError } from '../link/events.js'
import { announce } from './announcer.js'
import type { Change } from './change.js'
import { idOf } from './item-names.js'
import type { List } from './list.js'

/** How long the server may take, in milliseconds. */
const patience = 30_000

interface Request {
  list: List
  body: string
}

/** One queue for all lists, since a drop may change two of them. The first is under way. */
const queue: { change: Change; requests: Request[] }[] = []

function requestsFor({ item, from, to, lists }: Change, undone = false): Request[] {
  const nameOf = (list?: List): string | null => list?.host.name || list?.host.id || null
  const [start, end] = undone ? [to, from] : [from, to]
  const move = {
    item: idOf(item),
    from: nameOf(start?.list),
    to: nameOf(end?.list),
    oldIndex: start?.index ?? -1,
    newIndex: end?.index ?? -1,
  }
  return lists
    .filter((list) => list.host.action)
    .map((list) => ({ list, body: JSON.stringify({ list: nameOf(list), order: list.order, ...move }) }))
}

async function send(request: Request, renewed = false): Promise<void> {
  const { host } = request.list
  const url = new URL(host.action!, document.baseURI)
  const headers = requestHeaders(host, url)
  headers.set('Content-Type', 'application/json')
  // Followed, a redirect to a login page would end in a 200.
  const response = await fetch(url, {
    method: 'PATCH',
    headers,
    body: request.body,
    redirect: 'manual',
    signal: AbortSignal.timeout(patience),
  })
  if (!renewed && refusesSession(response.status) && (await renewTokens(host, url))) return send(request, true)
  if (!response.ok)
    throw new Error(response.status ? `the server answered ${response.status}` : 'the server redirected it')
}

function sayFailed(list: List, item: HTMLElement, cause: unknown): void {
  const { host } = list
  const text = t(host, 'The new order could not be saved, so {name} was put back.', { name: list.nameOf(item) })
  Object.assign(list.part('[part=error]') ?? {}, { textContent: text, hidden: false })
  announce(host, text)
  const message = `The order could not be saved to "${host.action}": ${messageOf(cause)}. Answer the PATCH with a 2xx status.`
  emitError(host, new CmintError('save-failed', message, { cause }))
}

/** Takes back the first change alone: the later ones are made again without it. Returns the requests that undo it. */
function takeBackFirst(): Request[] {
  for (const { change } of [...queue].reverse()) change.revert()
  const undoing = requestsFor(queue[0]!.change, true)
  for (const later of queue.slice(1)) {
    later.change.apply()
    later.requests = requestsFor(later.change)
  }
  return undoing
}

async function work(): Promise<void> {
  for (; queue[0]; queue.shift()) {
    const { change, requests } = queue[0]
    for (const [index, request] of requests.entries()) {
      try {
        await send(request)
      } catch (cause) {
        // A list that has saved its half of the drop is told of the way back.
        const undoing = takeBackFirst().slice(0, index)
        sayFailed(request.list, change.item, cause)
        await Promise.allSettled(undoing.map((each) => send(each)))
        break
      }
    }
  }
}

/** PATCHes each changed list that has an `action`, after all earlier drops have been answered. */
export function saveOrder(change: Change): void {
  for (const list of change.lists) list.part('[part=error]')?.toggleAttribute('hidden', true)
  const requests = requestsFor(change)
  if (requests.length > 0 && queue.push({ change, requests }) === 1) void work()
}
