import { defineElement } from '../define-element.js'
import { CmRecoveryDialog } from './recovery-dialog.js'

defineElement('cm-recovery-dialog', CmRecoveryDialog)

export { CmRecoveryDialog }

declare global {
  interface HTMLElementTagNameMap {
    'cm-recovery-dialog': CmRecoveryDialog
  }
}
