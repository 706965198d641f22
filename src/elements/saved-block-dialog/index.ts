import { defineElement } from '../define-element.js'
import { CmSavedBlockDialog } from './saved-block-dialog.js'

defineElement('cm-saved-block-dialog', CmSavedBlockDialog)

export { CmSavedBlockDialog }

declare global {
  interface HTMLElementTagNameMap {
    'cm-saved-block-dialog': CmSavedBlockDialog
  }
}
