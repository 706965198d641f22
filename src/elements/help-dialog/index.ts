import { defineElement } from '../define-element.js'
import { CmHelpDialog } from './help-dialog.js'

defineElement('cm-help-dialog', CmHelpDialog)

export { CmHelpDialog }

declare global {
  interface HTMLElementTagNameMap {
    'cm-help-dialog': CmHelpDialog
  }
}
