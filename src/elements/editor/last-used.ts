import type { CmEditor } from './editor.js'
import type { EditorStore } from './editor-store.js'

export interface EditorInUse {
  editor: CmEditor
  store: EditorStore
}

/** The editors on the page, the one last used at the end. */
const inUse = new Map<CmEditor, EditorStore>()

export function markUsed(editor: CmEditor, store: EditorStore): void {
  inUse.delete(editor)
  if (editor.isConnected) inUse.set(editor, store)
}

/** The editor on which the classic names act. */
export function lastUsed(): EditorInUse | undefined {
  const last = [...inUse].at(-1)
  return last && { editor: last[0], store: last[1] }
}
