/**
 * Keeps the developer's code whole through every edit. A chip that prints something can be deleted like a word, and a
 * block can be deleted with both its ends. What would lose its partner, and any other statement, is put back.
 */
import type { Node } from 'prosemirror-model'
import { Plugin, Selection, TextSelection, type EditorState, type Transaction } from 'prosemirror-state'
import type { CodeGuard } from '../../html/code-guard.js'
import { unmatchedIn, type Code } from '../../html/template-code.js'
import { replacesRichText } from '../source/spelling.js'
import { textOfBlock } from './merge-tags.js'

/** Code that prints nothing. What an author typed has no `chip`. */
interface Step extends Pick<Code, 'text' | 'turns' | 'language'> {
  readonly position: number
  readonly chip?: Node
}

export const isChip = (node: Node): boolean => node.type.name === 'templateCode'

/** Set on a transaction that put code back. */
export const keptCode = 'keptCode'

/** The range in which two documents differ: where it starts, and where it ends in each. */
export function changedRange(
  before: Node,
  after: Node,
): [from: number, endBefore: number, endAfter: number] | undefined {
  const from = before.content.findDiffStart(after.content)
  if (from === null) return undefined
  const { a, b } = before.content.findDiffEnd(after.content) ?? { a: from, b: from }
  const overlap = Math.max(0, from - Math.min(a, b))
  return [from, a + overlap, b + overlap]
}

function chipsBetween(doc: Node, from: number, to: number): string[] {
  const chips: string[] = []
  doc.nodesBetween(from, to, (node) => void (isChip(node) && from < to && chips.push(node.attrs.html as string)))
  return chips
}

function stepsOf(doc: Node, guard: CodeGuard): Step[] {
  const steps: Step[] = []
  doc.descendants((node, position) => {
    const own = isChip(node) ? guard.own.exactly(node.attrs.html as string) : undefined
    if (own && !own.prints) steps.push({ ...own, position, chip: node })
    if (!node.isTextblock) return
    const text = textOfBlock(node)
    const live = new Set(guard.liveIn(text).map(({ start }) => start))
    for (const code of live.size > 0 ? guard.codeIn(text) : []) {
      if (live.has(code.start) && code.turns.length > 0) steps.push({ ...code, position: position + 1 + code.start })
    }
  })
  return steps.sort((one, other) => one.position - other.position)
}

/** The chips among `steps` that lie in no block which is whole there. */
function outsideBlocks(steps: readonly Step[]): Step[] {
  const loose = new Set(unmatchedIn(steps))
  let depth = 0
  return steps.filter((step) => {
    if (loose.has(step)) return step.chip
    for (const { role } of step.turns) depth += role === 'open' ? 1 : role === 'close' ? -1 : 0
    return step.chip && depth === 0 && step.turns.length === 0
  })
}

const textsOf = (steps: readonly Step[]): string => steps.map(({ text }) => text).join('\0')

function mend(before: EditorState, { doc, tr, selection }: EditorState, guard: CodeGuard): Transaction | null {
  const range = changedRange(before.doc, doc)
  if (!range) return null
  const [from, endBefore, endAfter] = range
  if (chipsBetween(before.doc, from, endBefore).join('\0') === chipsBetween(doc, from, endAfter).join('\0')) return null

  const old = stepsOf(before.doc, guard)
  // A half that had no partner before, here or outside the region, may go.
  const needed = new Set(guard.looseEnds.map(({ text }) => text))
  const spare = new Set(unmatchedIn(old).filter(({ text }) => !needed.has(text)))
  const lost = outsideBlocks(
    old.filter((step) => step.position >= from && step.position < endBefore && !spare.has(step)),
  )
  const came = outsideBlocks(stepsOf(doc, guard).filter(({ position }) => position >= from && position < endAfter))
  if (textsOf(lost) === textsOf(came)) return null

  const extra = came.filter(({ text, turns }) => turns.length > 0 || lost.some((step) => step.text === text))
  for (const { position } of extra.toReversed()) tr.delete(position, position + 1)
  if (lost.length > 0) {
    const $end = tr.doc.resolve(tr.mapping.map(endAfter))
    const at = $end.parent.inlineContent ? $end.pos : (Selection.findFrom($end, -1, true) ?? Selection.near($end)).from
    const caret = tr.selection.from
    tr.insert(
      at,
      lost.map(({ chip }) => chip as Node),
    )
    // Backspace and Delete step over the chip.
    const goesForward = before.selection.empty && before.selection.from === from
    if (selection.empty && caret === at)
      tr.setSelection(TextSelection.near(tr.doc.resolve(goesForward ? at + lost.length : at)))
  }
  return tr.docChanged ? tr.setMeta(keptCode, true) : null
}

export function keepCodePlugin(guard: CodeGuard): Plugin {
  // The list may offer the halves of a block one by one.
  const isExempt = (change: Transaction): boolean =>
    replacesRichText(change) || change.getMeta('uiEvent') === 'insert' || change.getMeta(keptCode) === true
  return new Plugin({
    appendTransaction: (transactions, before, state) =>
      transactions.some(isExempt) ? null : mend(before, state, guard),
  })
}
