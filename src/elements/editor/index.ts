import { defineElement } from '../define-element.js'
import '../event-map.js'
import { CmEditor } from './editor.js'

defineElement('cm-editor', CmEditor)

export { CmEditor }

declare global {
  interface HTMLElementTagNameMap {
    'cm-editor': CmEditor
  }
}
