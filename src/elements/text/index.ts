import { defineElement } from '../define-element.js'
import '../text-toolbar/index.js'
import { CmText } from './text.js'

defineElement('cm-text', CmText)

declare global {
  interface HTMLElementTagNameMap {
    'cm-text': CmText
  }
}
