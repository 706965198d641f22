import { defineElement } from '../define-element.js'
import '../code-dialog/index.js'
import { followDisabler } from './custom-buttons.js'
import { CmToolbar } from './toolbar.js'

followDisabler()
defineElement('cm-toolbar', CmToolbar)

export { CmToolbar }

declare global {
  interface HTMLElementTagNameMap {
    'cm-toolbar': CmToolbar
  }
}
