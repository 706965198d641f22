import { Link } from 'lucide'
import type { Mark, Node } from 'prosemirror-model'
import type { Command, EditorState } from 'prosemirror-state'
import { isSafeUrl } from '../../html/urls.js'
import { afterTyping } from '../editing/input-rules.js'
import { changeMarks } from '../editing/marks.js'
import { rangeToFormat } from '../editing/merge-tags.js'
import type { TextExtension } from '../extension.js'
import { sharedMarks } from '../source/html-output.js'
import { linkTypedAddress, pastedAddresses } from './addresses.js'

const isLink = (mark: Mark): boolean => mark.type.name === 'link'

/** The whole of the link that the caret touches or the selection lies in. */
function linkAt({ selection }: EditorState): { mark: Mark; from: number; to: number } | undefined {
  const { $from } = selection
  const links: { mark: Mark; from: number; to: number }[] = []
  $from.parent.forEach((node, offset) => {
    const mark = node.marks.find(isLink)
    const from = $from.start() + offset
    const last = links.at(-1)
    if (last?.to === from && mark?.eq(last.mark)) last.to += node.nodeSize
    else if (mark) links.push({ mark, from, to: from + node.nodeSize })
  })
  return links.findLast(({ from, to }) => from <= selection.from && selection.to <= to)
}

export const linkAddress = (state: EditorState): string | undefined =>
  linkAt(state)?.mark.attrs.href as string | undefined

function marksAround(doc: Node, from: number, to: number): readonly Mark[] {
  let around: readonly Mark[] | undefined
  doc.nodesBetween(from, to, (node) => {
    if (node.isInline) around = sharedMarks(around ?? node.marks, node.marks)
  })
  return (around ?? []).filter((mark) => !isLink(mark))
}

/** Changes the link at the selection, or links the selected words, or inserts the address. Refuses an unsafe one. */
export function setLink(address: string | { href: string }): Command {
  const href = typeof address === 'string' ? address : address?.href
  return (state, dispatch) => {
    if (!href || !isSafeUrl(href) || state.selection.$from.parent.type.spec.code) return false
    const { schema, selection, tr } = state
    const { from, to } = rangeToFormat(state)
    const existing = linkAt(state)
    const link = schema.mark('link', { ...existing?.mark.attrs, href })
    if (existing) {
      changeMarks(tr, existing.from, existing.to, (marks) => marks.map((mark) => (isLink(mark) ? link : mark)))
    } else if (from === to) {
      tr.replaceSelectionWith(schema.text(href, [...selection.$from.marks(), link]), false)
    } else {
      // Outside the elements that cover only part of the selection, so that there is one link and not several.
      const outer = marksAround(state.doc, from, to)
      changeMarks(tr, from, to, (marks) => [
        ...outer,
        link,
        ...marks.filter((mark) => !isLink(mark)).slice(outer.length),
      ])
    }
    dispatch?.(tr.setMeta('uiEvent', 'link'))
    return true
  }
}

export const removeLink: Command = (state, dispatch) => {
  const { from, to } = linkAt(state) ?? state.selection
  const transaction = state.tr.removeMark(from, to, state.schema.marks.link)
  if (transaction.docChanged) dispatch?.(transaction)
  return transaction.docChanged
}

/** Leaves the key to whatever breaks the line. */
const linkBeforeBreak: Command = ({ tr, selection }, dispatch) => {
  if (selection.empty && linkTypedAddress(tr)) dispatch?.(tr)
  return false
}

export const link: TextExtension = {
  name: 'link',
  mark: { inclusive: false, attrs: { href: {} } },
  html: {
    tags: ['a'],
    read(element) {
      const href = element.attribute('href')
      return href !== undefined && { href }
    },
    write: ({ href }) => ({ tag: 'a', attributes: { href: String(href) } }),
  },
  suits: ({ tag }) => tag !== 'a' && tag !== 'button',
  commands: { setLink, unsetLink: () => removeLink },
  inputRules: [afterTyping(/[ \u00a0]$/, linkTypedAddress)],
  pasteRules: [pastedAddresses],
  keys: { Enter: linkBeforeBreak, 'Shift-Enter': linkBeforeBreak },
  buttons: [
    {
      name: 'link',
      label: 'Link',
      icon: Link,
      shortcut: 'Mod-k',
      action: 'link',
      isActive: (state) => linkAt(state) !== undefined,
    },
  ],
}
