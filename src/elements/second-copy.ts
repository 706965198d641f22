import { warnOnce } from '../errors/report.js'
import { CmEditor } from './editor/index.js'

/** For a copy of Cmint that the page can call. The elements read only the registry of the copy that defined them. */
export function warnIfSecondCopy(): void {
  if (!globalThis.customElements || customElements.get('cm-editor') === CmEditor) return
  warnOnce('The page has two copies of Cmint, which share no definitions. Load one, by either script tags or imports.')
}
