import { Mark } from 'prosemirror-model'
import { NodeSelection, Plugin, Selection, TextSelection, type EditorState, type Transaction } from 'prosemirror-state'
import { ReplaceStep } from 'prosemirror-transform'
import type { EditorView } from 'prosemirror-view'
import { deleteSelected } from './blocks.js'

/** Whether a transaction only types or deletes characters within one block, or was `typed` into a node's setting. */
export function isTyping(transaction: Transaction): boolean {
  if (transaction.getMeta('typed')) return true
  const [step, another] = transaction.steps
  if (!(step instanceof ReplaceStep) || another || transaction.getMeta('uiEvent')) return false
  const { before } = transaction
  const $from = before.resolve(step.from)
  const isText = step.slice.content.content.every((node) => node.isText)
  return isText && $from.parent.isTextblock && $from.sameParent(before.resolve(step.to))
}

/** The marks for new text: those of the text that it replaces, or of a link that is the whole block, as on a button. */
export function marksForTyping({ selection, storedMarks }: EditorState): readonly Mark[] {
  const { $from, $to, empty } = selection
  const { parent, nodeBefore, nodeAfter } = $from
  if (storedMarks) return storedMarks
  if (!parent.isTextblock) return Mark.none
  const replaces = !empty && nodeAfter
  const neighbour = replaces ? nodeAfter : (nodeBefore ?? nodeAfter)
  const reaching = replaces ? [$to.nodeBefore] : parent.children
  return (neighbour?.marks ?? Mark.none).filter(
    (mark) =>
      mark.type.spec.inclusive !== false ||
      reaching.every((node) => node && mark.isInSet(node.marks)) ||
      (!replaces && mark.isInSet($from.marks())),
  )
}

export function typeText(state: EditorState, text: string): Transaction {
  const { $from, $to } = state.selection
  const marks = marksForTyping(state)
  const transaction = $from.sameParent($to) ? state.tr : deleteSelected(state.tr)
  // Retyping a link's words goes on inside the link until the caret moves.
  return transaction.replaceSelectionWith(state.schema.text(text, marks), false).ensureMarks(marks)
}

/** The browser has typed the text already, and has scrolled to it. */
function type({ state, dispatch }: EditorView, from: number, to: number, text: string): boolean {
  const atSelection = from === state.selection.from && to === state.selection.to
  if (atSelection) dispatch(typeText(state, text))
  return atSelection
}

/**
 * For 200 ms after gaining focus, ProseMirror takes a caret at the very start for the browser's doing, and puts it back.
 * Once a key is down it is the person's. The view has no public way to be told so.
 */
function trustCaret(view: EditorView): void {
  ;(view as EditorView & { input: { lastFocus: number } }).input.lastFocus = 0
}

/** Moves the caret behind a selected image, rule or table, which typing would otherwise replace. */
function stepPastNode(view: EditorView): void {
  const { selection, tr } = view.state
  if (!(selection instanceof NodeSelection) || !view.editable) return
  const { $to, to } = selection
  if (!$to.parent.inlineContent && !$to.nodeAfter?.isTextblock) {
    const paragraph = $to.parent.contentMatchAt($to.index()).defaultType?.createAndFill()
    if (paragraph) tr.insert(to, paragraph)
  }
  view.dispatch(tr.setSelection(Selection.near(tr.doc.resolve(to))))
}

/** Keeps the browser from choosing the elements around typed text, and from formatting by itself. */
export function typingPlugin(): Plugin {
  return new Plugin({
    props: {
      handleTextInput: (view, from, to, text) => !view.composing && text !== '' && type(view, from, to, text),
      handleDOMEvents: {
        keydown(view, { key, ctrlKey, metaKey }) {
          trustCaret(view)
          const splits = key === 'Enter' && view.state.selection.$to.parent.inlineContent
          if (splits || (/^(?:.|Process|Dead)$/u.test(key) && !ctrlKey && !metaKey)) stepPastNode(view)
        },
        keypress: stepPastNode,
        compositionstart: stepPastNode,
        beforeinput(view, event) {
          if (event.inputType === 'insertText') stepPastNode(view)
          const { selection } = view.state
          const replaces = event.inputType === 'insertText' && !selection.empty && selection instanceof TextSelection
          if (event.inputType.startsWith('format')) event.preventDefault()
          else if (replaces && event.data && event.cancelable && !view.composing) {
            event.preventDefault()
            view.dispatch(typeText(view.state, event.data).scrollIntoView())
          }
        },
      },
    },
  })
}
