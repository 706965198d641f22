import { defineElement } from '../define-element.js'
import '../sortable/index.js'
import { CmField } from './field.js'

defineElement('cm-field', CmField)

export { CmField }

declare global {
  interface HTMLElementTagNameMap {
    'cm-field': CmField
  }
}
