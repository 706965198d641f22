/** Gives every editor's frames what only somebody else's HTML needs. */
import type { CmEditor } from '../../index.js'
import { watchFailures } from './stage-failures.js'
import { listenForOpeners } from './stage-openers.js'

/** What follows each editor's present stage. */
const following = new WeakMap<EventTarget, AbortController>()

function equip(event: GlobalEventHandlersEventMap['cm-frame']): void {
  const { frame, preview } = event.detail
  const closeDialogs = listenForOpeners(frame, preview)
  const editor = event.composedPath().find((at) => (at as Element).localName === 'cm-editor') as CmEditor | undefined
  if (preview || !editor) return
  following.get(editor)?.abort()
  const listening = new AbortController()
  following.set(editor, listening)
  const review = watchFailures(frame, listening.signal)
  for (const type of ['cm-change', 'cm-load']) editor.addEventListener(type, review, listening)
  editor.addEventListener('cm-select', ({ detail: { id } }) => id && closeDialogs(editor.elementOf(id)), listening)
}

if (typeof document !== 'undefined') document.addEventListener('cm-frame', equip)
