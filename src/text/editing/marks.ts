import type { Mark, MarkType } from 'prosemirror-model'
import type { Command, EditorState, Transaction } from 'prosemirror-state'

/** Whether what is typed next has the mark, or all the selected words have. */
export function hasMark({ doc, schema, selection, storedMarks }: EditorState, name: string): boolean {
  const type = schema.marks[name] as MarkType
  const { from, to, empty, $from } = selection
  if (empty) return type.isInSet(storedMarks ?? $from.marks()) !== undefined
  let missing = false
  doc.nodesBetween(from, to, (node, position) => {
    const selected = node.text?.slice(Math.max(0, from - position), to - position)
    if (selected?.trim() && !type.isInSet(node.marks)) missing = true
  })
  return !missing && doc.rangeHasMark(from, to, type)
}

/** Gives each inline node in a range the marks that `change` returns, outermost first. */
export function changeMarks(
  transaction: Transaction,
  from: number,
  to: number,
  change: (marks: readonly Mark[]) => readonly Mark[],
): Transaction {
  transaction.doc.nodesBetween(from, to, (node, position) => {
    const marks = node.isInline ? change(node.marks) : node.marks
    if (marks === node.marks) return
    const start = Math.max(from, position)
    const end = Math.min(to, position + node.nodeSize)
    transaction.removeMark(start, end)
    for (const mark of marks) transaction.addMark(start, end, mark)
  })
  return transaction
}

/** A new mark goes innermost, so that it splits none of the elements that are there. */
export function toggleMark(name: string): Command {
  return (state, dispatch) => {
    const type = state.schema.marks[name] as MarkType
    const { from, to, empty } = state.selection
    const { tr } = state
    if (hasMark(state, name)) dispatch?.(empty ? tr.removeStoredMark(type) : tr.removeMark(from, to, type))
    else if (empty) dispatch?.(tr.addStoredMark(type.create()))
    else dispatch?.(changeMarks(tr, from, to, (marks) => (type.isInSet(marks) ? marks : [...marks, type.create()])))
    return true
  }
}
