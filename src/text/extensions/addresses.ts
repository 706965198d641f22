import type { Transaction } from 'prosemirror-state'
import { codeMask as masked, maskCode } from '../../html/template-code.js'
import { lineBefore } from '../editing/input-rules.js'
import { changeMarks } from '../editing/marks.js'
import { maskMergeTags } from '../editing/merge-tags.js'
import type { PasteRule } from '../extension.js'

/** Reads each merge tag as letters, so that an address goes on through one that has spaces. */
class ThroughTags extends RegExp {
  private read: [text: string, masked: string] | undefined

  override exec(text: string): RegExpExecArray | null {
    if (this.read?.[0] !== text) this.read = [text, maskCode(text)]
    const match = super.exec(this.read[1])
    return match && Object.assign(match, { 0: text.substr(match.index, match[0].length), input: text })
  }
}

const part = '\\([^\\s<>"()]*\\)'
const stops = '\\s<>"()`\ufffc'
const web = `(?:https?://|www\\.)(?:${part}|[^${stops}])+(?<=[^.,;:!?'*_~\\]’”»…。、，])`
const mail = '\\w[\\w.+-]{0,63}@(?:[a-z\\d-]+\\.)+[a-z]{2,}'

/** Punctuation after an address belongs to the sentence, and so does a bracket that the address did not open. */
const addresses = new ThroughTags(`(?<![\\w@./+-])(?:${web}|${mail})`, 'gi')

const hrefOf = (address: string): string =>
  /^https?:/i.test(address) ? address : /^www\./i.test(address) ? `https://${address}` : `mailto:${address}`

export const pastedAddresses: PasteRule = {
  find: addresses,
  replace: ({ 0: address, index, input }, schema) =>
    maskMergeTags(input.slice(Math.max(0, index - 300), index + 1)).endsWith(masked)
      ? undefined
      : schema.mark('link', { href: hrefOf(address) }),
}

/** Links the address that was typed last, and returns whether there was one. */
export function linkTypedAddress(transaction: Transaction): boolean {
  const { doc, selection, storedMarks } = transaction
  const { $from } = selection
  const line = lineBefore($from)
  const match = [...line.matchAll(addresses)].at(-1)
  const visible = maskMergeTags(`${line} `)
  if (!match || $from.parent.type.spec.code || visible.endsWith(masked)) return false
  const end = match.index + match[0].length
  const inBackticks = line.slice(0, match.index).split('`').length % 2 === 0
  const link = pastedAddresses.replace(match, doc.type.schema)
  if (!link || 'nodeSize' in link || inBackticks || !/^[^\s\p{L}\p{N}]*[ \u00a0]?$/u.test(line.slice(end))) return false
  const [from, to] = [$from.start() + match.index, $from.start() + end]
  if ([link.type, doc.type.schema.marks.code].some((type) => type && doc.rangeHasMark(from, to, type))) return false
  changeMarks(transaction, from, to, (marks) => [...marks, link]).setStoredMarks(storedMarks)
  return true
}
