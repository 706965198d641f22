import { lastUsed, type EditorInUse } from '../elements/editor/last-used.js'
import type { CmEditor } from '../elements/editor/editor.js'
import { CmintError } from '../errors/cmint-error.js'

function current(call: string): EditorInUse {
  const used = lastUsed()
  if (used) return used
  throw new CmintError('invalid-argument', `Cmint.${call} needs an editor on the page. Call Cmint.Init() first.`)
}

function mount(editor: CmEditor): void {
  const app = document.getElementById('App')
  const data = document.getElementById('Data')
  if (!app || !data) {
    const missing = app ? 'Data' : 'App'
    throw new CmintError('invalid-argument', `Cmint.Init() needs an element with id="${missing}" on the page.`)
  }
  const json = (data as Partial<HTMLTextAreaElement>).value ?? data.textContent ?? ''
  app.replaceChildren(editor)
  // Blank data would mean a new document, but here it has no template to be made from.
  editor.value = json.trim() || '{}'
}

/** Reads the JSON in `#Data` and replaces the contents of `#App` with an editor. */
export function Init(): CmEditor {
  const editor = document.createElement('cm-editor')
  const parsed = document.readyState !== 'loading' || ['App', 'Data'].every((id) => document.getElementById(id))
  if (parsed) mount(editor)
  else document.addEventListener('DOMContentLoaded', () => mount(editor), { once: true })
  return editor
}

export function getMarkup(): string {
  return current('getMarkup()').editor.getMarkup()
}

export function getFullMarkup(): string {
  return current('getFullMarkup()').editor.getFullMarkup()
}

export const App = {
  save: (): Promise<void> => current('App.save()').editor.save(),
  undo: (): boolean => current('App.undo()').editor.undo(),
  /** Ends the current undo step. */
  snapshot: (): void => current('App.snapshot()').store.open?.endStep(),
}

export const AppFn = {
  /** Renders the stage again. */
  refresh: (): void => current('AppFn.refresh()').store.refresh(),
  notify: (text: string): void => current('AppFn.notify()').store.request({ type: 'notify', text: String(text) }),
}

export const Instance = {
  /** The document's own object: what is written to it is saved with the next change. */
  get Options(): Record<string, unknown> | undefined {
    return lastUsed()?.store.open?.data.options
  },
}
