import '../context/index.js'
import { defineElement } from '../define-element.js'
import { CmSortable } from './sortable.js'

defineElement('cm-sortable', CmSortable)

declare global {
  interface HTMLElementTagNameMap {
    'cm-sortable': CmSortable
  }
}

export { CmSortable }
