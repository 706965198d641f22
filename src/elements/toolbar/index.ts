import { defineElement } from '../define-element.js'
import '../code-dialog/index.js'
import { CmToolbar } from './toolbar.js'

defineElement('cm-toolbar', CmToolbar)

export { CmToolbar }

declare global {
  interface HTMLElementTagNameMap {
    'cm-toolbar': CmToolbar
  }
}
