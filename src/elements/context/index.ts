import { defineElement } from '../define-element.js'
import { CmContext } from './context.js'

defineElement('cm-context', CmContext)

declare global {
  interface HTMLElementTagNameMap {
    'cm-context': CmContext
  }
}

export { CmContext }
