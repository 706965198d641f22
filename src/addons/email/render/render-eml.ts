import { renderEmail } from './render-email.js'

/** Quoted-printable text never holds `=_`, so no content can end a part. */
const boundary = '=_cmint-alternative'

const utf8 = (text: string): number[] => [...new TextEncoder().encode(text)]

const escapeBytes = (text: string): string =>
  utf8(text)
    .map((byte) => `=${byte.toString(16).toUpperCase().padStart(2, '0')}`)
    .join('')

/** RFC 2045: ASCII, in lines of at most 76 characters. */
function quotedPrintable(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/[^\t -<>-~]+|[\t ]$/g, escapeBytes))
    .map((line) => line.match(/.{1,75}(?<!=.?)/g)?.join('=\r\n') ?? '')
    .join('\r\n')
}

/** RFC 2047. A word holds whole characters, and at most 39 bytes, which keeps the first line within 76 characters. */
function encodeSubject(subject: string): string {
  if (/^[ -~]{0,69}$/.test(subject) && !subject.includes('=?')) return subject
  const words: number[][] = []
  for (const character of subject) {
    const bytes = utf8(character)
    const last = words.at(-1)
    if (last && last.length + bytes.length <= 39) last.push(...bytes)
    else words.push(bytes)
  }
  return words.map((bytes) => `=?UTF-8?B?${btoa(String.fromCharCode(...bytes))}?=`).join('\r\n ')
}

function part(type: string, content: string): string[] {
  const headers = [`Content-Type: ${type}; charset=utf-8`, 'Content-Transfer-Encoding: quoted-printable']
  return [`--${boundary}`, ...headers, '', quotedPrintable(content)]
}

/** The email as an unsent message. It has no sender, recipient or date, so a document always gives the same bytes. */
export function renderEml(data: unknown): string {
  const { subject, html, text } = renderEmail(data)
  return [
    'MIME-Version: 1.0',
    'X-Unsent: 1',
    `Subject: ${encodeSubject(subject)}`,
    `Content-Type: multipart/alternative; boundary="${boundary}"`,
    '',
    ...part('text/plain', text),
    ...part('text/html', html),
    `--${boundary}--`,
    '',
  ].join('\r\n')
}
