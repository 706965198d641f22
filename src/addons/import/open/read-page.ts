/** The HTML of one file, which is a page, a template or an email message. */
import PostalMime from 'postal-mime'
import { Html } from '../../../core.js'
import { textOf, wideEncoding } from './file-text.js'
import { headOf, limits, Refusal, refuseForeign, refuseLarger } from './refusal.js'

export interface Page {
  html: string
  /** Of a message. */
  subject?: string
  /** The parts of a message, by their `cid:` address. */
  attached?: Map<string, Blob>
}

const hasTags = (text: string): boolean => /<[a-z]/i.test(text) && !text.slice(0, 1024).includes('\0')

/** A message starts with headers, after the line that a mailbox may put first. */
export function isMessage(bytes: Uint8Array): boolean {
  const head = wideEncoding(bytes) ? textOf(bytes.subarray(0, 4096)) : headOf(bytes)
  const [headers = ''] = head.trimStart().replace(/\r\n?/g, '\n').split('\n\n')
  return (
    /^(?:From .*\n)?[a-z][\w-]*:/i.test(headers) &&
    /^(?:mime-version|content-type|received|delivered-to|return-path|message-id|from):/im.test(headers)
  )
}

/** Node 20 reads Windows-1252 as Latin-1, which has control characters where that has quotes and the euro. */
const mended = (text: string): string =>
  text.replace(/[\x80-\x9f]/g, (it) => Html.decodeBytes(Uint8Array.of(it.charCodeAt(0)), 'windows-1252'))

export async function readMessage(name: string, bytes: Uint8Array): Promise<Page> {
  const narrow = wideEncoding(bytes) ? new TextEncoder().encode(textOf(bytes)) : bytes
  // The parser ends a line only at a line feed.
  const raw = narrow.includes(0x0a) ? narrow : narrow.map((byte) => (byte === 0x0d ? 0x0a : byte))
  // A byte order mark or an empty line would hide the headers.
  const start = raw.findIndex((byte) => byte > 0x20 && byte < 0x7f)
  const message = await PostalMime.parse(raw.subarray(start), { maxPartCount: limits.files }).catch(() => {
    throw new Refusal({ text: '{name} could not be read.', values: { name } })
  })
  const { html, subject, attachments } = message
  if (!html) throw new Refusal({ text: '{name} is an email with no HTML part.', values: { name } })
  const attached = new Map<string, Blob>()
  for (const { contentId, content, mimeType: type } of attachments) {
    const address = `cid:${contentId?.replace(/^<|>$/g, '')}`
    if (contentId)
      attached.set(address, new Blob([content as ArrayBuffer], { type: /^image\//.test(type) ? type : '' }))
  }
  return { html: mended(html), subject: subject && mended(subject), attached }
}

export async function readPage(name: string, bytes: Uint8Array): Promise<Page> {
  refuseForeign(name, bytes)
  if (isMessage(bytes)) {
    refuseLarger(name, bytes.length, limits.emailMegabytes)
    return readMessage(name, bytes)
  }
  refuseLarger(name, bytes.length, limits.pageMegabytes)
  const html = textOf(bytes)
  if (!hasTags(html)) throw new Refusal({ text: '{name} is not HTML.', values: { name } })
  return { html }
}
