import { defineElement } from '../define-element.js'
import '../field/index.js'
import { CmInspector } from './inspector.js'

defineElement('cm-inspector', CmInspector)

export { CmInspector }

declare global {
  interface HTMLElementTagNameMap {
    'cm-inspector': CmInspector
  }
}
