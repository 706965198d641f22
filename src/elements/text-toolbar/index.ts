import { defineElement } from '../define-element.js'
import { TextToolbar } from './text-toolbar.js'

defineElement('cm-text-toolbar', TextToolbar)

export { TextToolbar }

declare global {
  interface HTMLElementTagNameMap {
    'cm-text-toolbar': TextToolbar
  }
}
