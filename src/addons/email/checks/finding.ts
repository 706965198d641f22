export type FindingCode =
  | 'size'
  | 'missing-alt'
  | 'empty-link'
  | 'relative-link'
  | 'empty-image'
  | 'empty-block'
  | 'empty-subject'
  | 'relative-image'
  | 'data-image'
  | 'low-contrast'
  | 'field'
  | 'unknown-component'
  | 'unbalanced-merge-tag'
  | 'unbalanced-comment'
  | 'inert-merge-tag'
  | 'typed-code'
  | 'no-unsubscribe'
  | 'unsupported-css'
  | 'css-not-inlined'
  | 'overridden-css'

export interface Finding {
  code: FindingCode
  /** An error is broken for every reader. A warning affects some, or may be meant. */
  severity: 'error' | 'warning'
  /** Plain text that says what to do. */
  message: string
  /** The innermost block at fault, or `null` for the template and the email as a whole. */
  blockId: string | null
}

/** Gives a sentence of the interface in the reader's language, with its values filled in. */
export type Say = (text: string, values?: Record<string, string | number>) => string

/** A message that is yet to be put into a language. */
export type Wording = (say: Say) => string

export const inEnglish: Say = (text, values = {}) =>
  text.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]))

/** A finding that knows its offset in the page, but not yet its block. */
export interface Fault extends Omit<Finding, 'blockId' | 'message'> {
  at: number
  wording: Wording
}

export function error(code: FindingCode, at: number, wording: Wording): Fault {
  return { code, severity: 'error', wording, at }
}

export function warning(code: FindingCode, at: number, wording: Wording): Fault {
  return { code, severity: 'warning', wording, at }
}

/** Enough of an author's text to know it by. */
export function quote(text: string): string {
  const letters = [...text.slice(0, 400).replace(/\s+/g, ' ').trim()]
  return `“${letters.length > 40 ? `${letters.slice(0, 39).join('').trimEnd()}…` : letters.join('')}”`
}
