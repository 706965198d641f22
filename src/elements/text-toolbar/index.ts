import { defineElement } from '../define-element.js'
import { TextBubble } from './text-bubble.js'
import { TextToolbar } from './text-toolbar.js'

defineElement('cm-text-toolbar', TextToolbar)
defineElement('cm-text-bubble', TextBubble)

export { TextToolbar }

declare global {
  interface HTMLElementTagNameMap {
    'cm-text-toolbar': TextToolbar
    'cm-text-bubble': TextBubble
  }
}
