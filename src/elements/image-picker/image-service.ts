import { isRecord } from '../../fields/plain-data.js'
import { isSafeUrl } from '../../html/urls.js'
import { t } from '../../locale/translate.js'
import { refusesSession, renewTokens, requestHeaders } from '../../storage/request-headers.js'

export interface LibraryImage {
  url: string
  name: string
}

interface Transfer {
  signal: AbortSignal
  /** From 0 to 1. */
  onProgress(fraction: number): void
}

type UploadingEditor = HTMLElement & { upload?: string; onUpload?(file: File, transfer: Transfer): unknown }

const maxMegabytes = 25

export function takesUploads({ upload, onUpload }: UploadingEditor): boolean {
  return Boolean(upload || onUpload)
}

/** A `data:` address would swell the document, and a `blob:` one dies with the tab. */
function isLasting(url: string): boolean {
  return isSafeUrl(url) && !/^blob:/i.test(url.replace(/[\s\p{Cc}]+/gu, ''))
}

function urlIn(answer: unknown): string {
  return isRecord(answer) && typeof answer.url === 'string' ? answer.url.trim() : ''
}

/** Gives the server's JSON, or null if it sent something else. */
async function ask(editor: UploadingEditor, body?: FormData, transfer?: Transfer, renewed = false): Promise<unknown> {
  const { upload = '' } = editor
  const request = new XMLHttpRequest()
  request.open(body ? 'POST' : 'GET', upload)
  request.responseType = 'json'
  request.setRequestHeader('Accept', 'application/json')
  requestHeaders(editor, upload).forEach((value, name) => {
    // The browser's own type names the boundary between the parts.
    if (name !== 'content-type') request.setRequestHeader(name, value)
  })
  if (transfer) {
    transfer.signal.addEventListener('abort', () => request.abort())
    request.upload.onprogress = ({ loaded, total }) => transfer.onProgress(loaded / total)
  }
  await new Promise((resolve) => {
    request.onloadend = resolve
    request.send(body)
  })
  const { status, response } = request
  if (body && !renewed && refusesSession(status) && (await renewTokens(editor, upload)) && !transfer?.signal.aborted) {
    return ask(editor, body, transfer, true)
  }
  const isPage = response === null && request.getResponseHeader('Content-Type')?.includes('html')
  if (status === 0) throw new Error(t(editor, 'The server could not be reached.'))
  if (status === 413) throw new Error(t(editor, 'It is too large for the server.'))
  if (status === 415) throw new Error(t(editor, 'The server does not take this kind of file.'))
  if (status === 401 || status === 419 || (status < 300 && isPage))
    throw new Error(t(editor, 'You may need to sign in again.'))
  if (status >= 300) throw new Error(t(editor, 'The server answered with status {status}.', { status }))
  return response
}

/** Gives the address of the stored image, or rejects with a reason that the person can read. */
export async function sendImage(editor: UploadingEditor, file: File, transfer: Transfer): Promise<string> {
  if (!file.type.startsWith('image/') || file.size === 0) throw new Error(t(editor, 'It is not an image.'))
  if (file.size > maxMegabytes * 2 ** 20) {
    throw new Error(t(editor, 'It is larger than {size} MB.', { size: maxMegabytes }))
  }
  const body = new FormData()
  body.append('file', file)
  const url = urlIn(await (editor.onUpload ? editor.onUpload(file, transfer) : ask(editor, body, transfer)))
  if (!url) throw new Error(t(editor, 'The server gave no address for it.'))
  if (!isLasting(url)) throw new Error(t(editor, 'The server gave an address that cannot be used.'))
  return url
}

/** A server need not keep a library, so one that gives no list has an empty one. */
export async function listImages(editor: UploadingEditor): Promise<LibraryImage[]> {
  const listed = editor.upload ? await ask(editor).catch(() => undefined) : undefined
  return (Array.isArray(listed) ? listed : []).flatMap((entry: { name?: unknown }) => {
    const url = urlIn(entry)
    return url && isLasting(url) ? [{ url, name: typeof entry.name === 'string' && entry.name ? entry.name : url }] : []
  })
}
