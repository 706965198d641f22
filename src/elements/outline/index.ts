import { defineElement } from '../define-element.js'
import { CmOutline } from './outline.js'

defineElement('cm-outline', CmOutline)

export { CmOutline }

declare global {
  interface HTMLElementTagNameMap {
    'cm-outline': CmOutline
  }
}
