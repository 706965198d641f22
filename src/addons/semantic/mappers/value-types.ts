import { Html } from '../../../core.js'
import { checkLength } from '../../convert/hub/limits.js'
import { charactersOf } from '../slice-html.js'
import { formatNumber, readNumber, type NumberFormat } from './numbers.js'
import { getByPath, getFirstExisting, stepsOf, type PathOptions } from './paths.js'
import { sanitizeHtml, type SanitizeOptions } from './sanitize-html.js'
import { truncateHtml, truncateText, type Truncation } from './truncate.js'

export type ValueType = 'plaintext' | 'richtext' | 'excerpt' | 'number' | 'image' | 'link'

export interface SchemaEntry extends PathOptions, SanitizeOptions, Partial<Truncation> {
  path: string
  type?: ValueType
  required?: boolean
  /** For a `number`. With `false` it stays a number. */
  format?: NumberFormat | false
}

export interface Hint {
  type: 'required' | 'max_length' | 'markup' | 'unsafe_html' | 'unsafe_url' | 'invalid_type' | 'missing_alt'
  severity: 'error' | 'warning' | 'info'
  message: string
  /** Whether `extractBySchema` mends it. */
  autoFix: boolean
}

/** Gives the mended value, or undefined for one that cannot be mended, and adds to `hints` what was wrong. */
type Reader = (value: unknown, entry: SchemaEntry, hints: Hint[]) => unknown

const excerptLength = 150

function refuse(type: Hint['type'], message: string, entry: SchemaEntry, hints: Hint[]): undefined {
  hints.push({ type, severity: 'error', message, autoFix: entry.defaultValue !== undefined })
}

const refuseAs = (wanted: string, entry: SchemaEntry, hints: Hint[]): undefined =>
  refuse('invalid_type', `The value is not ${wanted}.`, entry, hints)

/** Whether a path ends at one of the strings of parsed content that are plain text already. */
function leadsToPlainText(path: string): boolean {
  const steps = stepsOf(path)
  return !steps.includes('data') && /^(?:label|alt|caption|text|code|url|href)$/.test(steps.at(-1) ?? '')
}

/** A text, or several paragraphs, as HTML. */
function htmlOf(value: unknown, { path }: SchemaEntry): string | undefined {
  const isText = (piece: unknown): boolean => /^(?:string|number|boolean)$/.test(typeof piece)
  if (Array.isArray(value) ? !value.every(isText) : !isText(value)) return undefined
  const html = Array.isArray(value) ? value.map((piece) => `<p>${piece}</p>`).join('') : String(value)
  checkLength(html, 'The text')
  return leadsToPlainText(path) ? Html.escapeText(html) : html
}

function hintAtLength(length: number, { maxLength = Infinity }: SchemaEntry, hints: Hint[]): void {
  if (length <= maxLength) return
  const message = `The text has ${length} characters, and may have ${maxLength}.`
  hints.push({ type: 'max_length', severity: 'warning', message, autoFix: true })
}

const plaintext: Reader = (value, entry, hints) => {
  const html = htmlOf(value, entry)
  if (html === undefined) return refuseAs('text', entry, hints)
  if (typeof value === 'string' && Html.parse(html).some(({ type }) => type === 'element')) {
    hints.push({
      type: 'markup',
      severity: 'warning',
      message: 'Plain text cannot keep its formatting.',
      autoFix: true,
    })
  }
  const text = Html.plainText(html)
  hintAtLength(text.length, entry, hints)
  return truncateText(text, { ...entry, maxLength: entry.maxLength ?? Infinity })
}

const richtext: Reader = (value, entry, hints) => {
  const html = htmlOf(value, entry)
  if (html === undefined) return refuseAs('text', entry, hints)
  const safe = sanitizeHtml(html, entry)
  if (safe !== html.trim() && safe !== html) {
    const message = 'The text has markup that is not allowed here.'
    hints.push({ type: 'unsafe_html', severity: 'warning', message, autoFix: true })
  }
  if (entry.maxLength === undefined) return safe
  hintAtLength(charactersOf(safe).trimEnd().length, entry, hints)
  return truncateHtml(safe, { ...entry, maxLength: entry.maxLength })
}

/** An excerpt is meant to be shorter and plainer than its source, so neither earns a hint. */
const excerpt: Reader = (value, entry, hints) =>
  plaintext(value, { ...entry, maxLength: entry.maxLength ?? excerptLength }, []) ?? refuseAs('text', entry, hints)

const number: Reader = (value, entry, hints) => {
  const read = typeof value === 'number' ? value : readNumber(Html.plainText(htmlOf(value, entry) ?? ''))
  if (read === undefined || !Number.isFinite(read)) return refuseAs('a number', entry, hints)
  return entry.format === false ? read : formatNumber(read, entry.format)
}

const textAt = (value: unknown, ...keys: string[]): string => {
  const text = getFirstExisting(value, keys)
  return typeof text === 'string' ? text : ''
}

/** An image or a link, from its object, the first of a list, or its address alone. */
function addressed(
  value: unknown,
  kind: 'src' | 'href',
  entry: SchemaEntry,
  hints: Hint[],
): [string, object] | undefined {
  const one: unknown = Array.isArray(value) ? value[0] : value
  const address = (typeof one === 'string' ? one : textAt(one, kind, 'url')).trim()
  if (!address) return refuseAs(kind === 'src' ? 'an image' : 'a link', entry, hints)
  if (!Html.isSafeUrl(address, kind)) return refuse('unsafe_url', 'The address is not safe to open.', entry, hints)
  const isUnsafe = ([key, part]: [string, unknown]): boolean =>
    /^(?:href|url|src)$/.test(key) && !Html.isSafeUrl(String(part), key === 'href' ? key : kind)
  const parts = typeof one === 'object' && one ? Object.entries(one) : []
  return [address, Object.fromEntries(parts.filter((part) => !isUnsafe(part)))]
}

const image: Reader = (value, entry, hints) => {
  const [url, given] = addressed(value, 'src', entry, hints) ?? []
  if (!url) return undefined
  const alt = textAt(given, 'alt')
  if (!alt && getByPath(given, 'alt') !== undefined) {
    hints.push({ type: 'missing_alt', severity: 'info', message: 'The image has no alt text.', autoFix: false })
  }
  return { ...given, url, alt, caption: textAt(given, 'caption'), role: textAt(given, 'role') || 'content' }
}

const link: Reader = (value, entry, hints) => {
  const [href, given] = addressed(value, 'href', entry, hints) ?? []
  return href && { ...given, href, label: textAt(given, 'label', 'text') || href }
}

/** An entry with no type gives its value as it is, but for its `maxLength`. */
export const untyped: Reader = (value, entry, hints) => {
  if (typeof value !== 'string' || value.length <= (entry.maxLength ?? Infinity)) return value
  return (leadsToPlainText(entry.path) || !/[<&]\S/.test(value) ? plaintext : richtext)(value, entry, hints)
}

export const valueTypes: Record<ValueType, Reader> = { plaintext, richtext, excerpt, number, image, link }
