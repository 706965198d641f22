import { defineElement } from '../define-element.js'
import { CmStage } from './stage.js'

defineElement('cm-stage', CmStage)

export { CmStage }

declare global {
  interface HTMLElementTagNameMap {
    'cm-stage': CmStage
  }
}
