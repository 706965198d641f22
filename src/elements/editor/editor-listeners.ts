import { linkEvent, type LinkDetail } from '../link/events.js'
import { handleShortcut } from '../link/shortcuts.js'
import type { CmEditor } from './editor.js'
import type { EditorStore } from './editor-store.js'
import { markUsed } from './last-used.js'

/** Answers what happens inside an editor. The listeners are its own, and end with it. */
export function listenInside(editor: CmEditor, store: EditorStore): void {
  editor.addEventListener(linkEvent, (event) => {
    event.stopPropagation()
    const { detail } = event as CustomEvent<LinkDetail>
    if (detail.kind === 'connect') detail.state = store
    else if (detail.kind === 'command') detail.outcome = store.send(detail.command)
    else if (detail.kind === 'request') store.request(detail.request)
    else if (detail.kind === 'stage') store.stage = detail.stage
  })
  editor.addEventListener('keydown', (event) => {
    const path = event.composedPath()
    const inOwnDialog = path.slice(0, path.indexOf(editor)).some((node) => node instanceof HTMLDialogElement)
    if (!inOwnDialog) handleShortcut(event, store)
  })
  // A click on its label.
  editor.addEventListener('click', (event) => event.composedPath()[0] === editor && editor.focus())
  for (const type of ['pointerdown', 'focusin', 'cm-command', 'cm-select']) {
    editor.addEventListener(type, () => markUsed(editor, store))
  }
}
