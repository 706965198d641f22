/** An edited text, written as its file was: with the same mark, encoding and line ends. */
import { isAscii, isUtf8 } from 'node:buffer'
import { textOf, wideEncoding } from '../../addons/import/open/file-text.js'
import { declaredCharset } from '../../html/declared-charset.js'
import { Failure } from '../failure.js'
import { spellerOf } from './html-bytes.js'
import type { Input } from './input.js'

/** What a file that declares none may have been read as. */
const codePages =
  'windows-1252 windows-1251 koi8-r windows-1253 windows-1255 windows-1256 shift_jis euc-jp euc-kr gbk big5 iso-2022-jp'

const linesOf = (text: string): string[] => text.split(/(?<=\n)/)

/** A file that mixes its line ends has no way of its own. */
function withLineEndsOf(text: string, edited: string): string {
  const [only, another] = new Set(text.match(/\r\n?|\n/g))
  return only && !another ? edited.replace(/\r\n?|\n/g, only) : edited
}

function legacyEncodingOf({ bytes, text }: Input): string | undefined {
  const declared = declaredCharset(text)?.encoding
  const own = declared && !declared.startsWith('utf-') ? [declared] : []
  if (isUtf8(bytes) && !(isAscii(bytes) && bytes.length !== text.length)) return isAscii(bytes) ? own[0] : undefined
  const readsAs = (encoding: string): boolean => new TextDecoder(encoding).decode(bytes, { stream: true }) === text
  return [...own, ...codePages.split(' ')].find(readsAs) ?? (text.includes('\ufffd') ? own[0] : undefined)
}

const referencesIn = (html: string): string =>
  html.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`)

/** A reference means nothing in a style sheet or a script. */
function refuseReferencesInCode(html: string, spell: (html: string) => string, file: string): void {
  for (const [code, tag] of html.matchAll(/<(style|script)\b[^]*?(?:<\/\1|$)/gi)) {
    const lacking = code.match(/\P{ASCII}/gu)?.find((it) => it !== '\ufffd' && spell(it).startsWith('&#'))
    if (!lacking) continue
    const message = `The file's encoding has no "${lacking}", which an edit puts into a <${tag}>. Save the file as UTF-8.`
    throw new Failure('encoding', message, { file })
  }
}

export function editedBytes(file: Input, given: string): Buffer {
  const edited = withLineEndsOf(file.text, given)
  const bytes = Buffer.from(file.bytes)
  const raw = bytes.toString('latin1')
  const wide = wideEncoding(bytes)
  if (wide) {
    const marks = /^(?:\xff\xfe|\xfe\xff)*/.exec(raw)?.[0].length ?? 0
    const units = Buffer.from('\ufeff'.repeat(marks / 2) + edited, 'utf16le')
    return wide === 'utf-16be' ? units.swap16() : units
  }

  const mark = /^(?:\xef\xbb\xbf)*/.exec(raw)?.[0] ?? ''
  const encoding = mark ? undefined : legacyEncodingOf(file)
  const spell = encoding ? spellerOf(encoding) : (html: string): string => Buffer.from(html).toString('latin1')
  if (encoding) refuseReferencesInCode(edited, spell, file.name)
  // A character may have two spellings, or be a stray byte, so a line that is unchanged keeps the bytes that it had.
  const rawLines = linesOf(raw.slice(mark.length))
  const kept = new Map(linesOf(file.text).map((line, index) => [line, rawLines[index]]))
  // The encoding of a file that declares none is guessed, and new characters can tip the guess.
  for (const write of [spell, referencesIn]) {
    const lines = linesOf(edited).map((line) => kept.get(line) ?? write(line))
    const result = Buffer.from(mark + lines.join(''), 'latin1')
    if (referencesIn(textOf(result)) === referencesIn(edited)) return result
  }
  const message = "The edits cannot be written in the file's encoding. Save the file as UTF-8."
  throw new Failure('encoding', message, { file: file.name })
}
