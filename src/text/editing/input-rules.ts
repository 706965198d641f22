import { InputRule } from 'prosemirror-inputrules'
import type { ResolvedPos } from 'prosemirror-model'
import type { EditorState, Transaction } from 'prosemirror-state'
import { lineOf } from '../source/line.js'
import { settleBareText } from './blocks.js'
import { changeMarks, shows } from './marks.js'
import { maskMergeTags } from './merge-tags.js'
import { typeText } from './typing.js'

export const lineBefore = ({ parent, parentOffset }: ResolvedPos): string =>
  lineOf(parent.children).slice(0, parentOffset)

/** A rule that gets the text with the `last` character typed, and returns whether it made something of it. */
export function afterTyping(last: RegExp, act: (transaction: Transaction) => boolean): InputRule {
  const handler = (state: EditorState, [typed]: RegExpMatchArray, start: number, end: number): Transaction | null => {
    if (!state.selection.empty || state.selection.from !== end) return null
    // After a composition the character is in the text already.
    const transaction = start === end ? typeText(state, typed).scrollIntoView() : state.tr
    return act(transaction) ? transaction : null
  }
  return new InputRule(last, handler, { inCodeMark: false })
}

/** Turns the words between two delimiters into a format. */
export function markRule(name: string, delimiter: string): InputRule {
  const sign = `[${delimiter[0]}]`
  const other = `[^${delimiter[0]}\\n]`
  const fence = sign.repeat(delimiter.length)
  const enclosed = new RegExp(`(?<=^|[\\s([{"'“‘«\ufffc])${fence}(?!\\s)${other}+(?<!\\s)${fence}$`)
  return afterTyping(new RegExp(`${sign}$`), (transaction) => {
    const { $from, from: end } = transaction.selection
    const { schema } = transaction.doc.type
    const line = maskMergeTags(lineBefore($from))
    const match = enclosed.exec(line)
    // After an odd backtick, code is being typed.
    if (!match || line.slice(0, match.index).split('`').length % 2 === 0) return false
    const start = end - match[0].length
    if (transaction.doc.nodeAt(start)?.marks.some(({ type }) => type.spec.code)) return false
    const following = transaction.storedMarks ?? $from.marks()
    const mark = schema.mark(name)
    const { length } = delimiter
    changeMarks(transaction, start + length, end - length, (marks) =>
      shows(marks, mark.type) ? marks : [...marks, mark],
    )
    transaction
      .delete(end - length, end)
      .delete(start, start + length)
      .setStoredMarks(following)
    return true
  })
}

/** Acts on a paragraph that starts with `marker`, once that is taken out of it. */
export function blockRule(
  marker: RegExp,
  act: (transaction: Transaction, match: RegExpMatchArray, state: EditorState) => boolean,
): InputRule {
  const handler = (state: EditorState, match: RegExpMatchArray, start: number, end: number): Transaction | null => {
    const { $from } = state.selection
    if ($from.parent.type.name !== 'paragraph' || start !== $from.start()) return null
    const transaction = state.tr.delete(start, end)
    // Settled here, since Backspace can take back only the very last transaction.
    return act(transaction, match, state) ? settleBareText(transaction, false) : null
  }
  return new InputRule(marker, handler, { inCodeMark: false })
}
