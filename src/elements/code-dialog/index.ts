import { defineElement } from '../define-element.js'
import { CmCodeDialog } from './code-dialog.js'

defineElement('cm-code-dialog', CmCodeDialog)

export { CmCodeDialog }

declare global {
  interface HTMLElementTagNameMap {
    'cm-code-dialog': CmCodeDialog
  }
}
