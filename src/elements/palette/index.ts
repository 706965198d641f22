import { defineElement } from '../define-element.js'
import '../saved-block-dialog/index.js'
import '../thumbnail/index.js'
import { CmPalette } from './palette.js'

defineElement('cm-palette', CmPalette)

export { CmPalette }

declare global {
  interface HTMLElementTagNameMap {
    'cm-palette': CmPalette
  }
}
