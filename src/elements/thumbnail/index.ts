import { defineElement } from '../define-element.js'
import { CmThumbnail } from './thumbnail.js'

defineElement('cm-thumbnail', CmThumbnail)

export { CmThumbnail }

declare global {
  interface HTMLElementTagNameMap {
    'cm-thumbnail': CmThumbnail
  }
}
