import { createPanel, describeComponent } from '../../../core.js'
import { CmStartFromText } from './text-panel.js'

const tag = 'cm-start-from-text'

export function createTextPanel(): void {
  if (globalThis.customElements && !customElements.get(tag)) customElements.define(tag, CmStartFromText)
  createPanel({
    name: 'start-from-text',
    label: 'Start from text',
    tag,
    when: ({ template }) => describeComponent('page-hero', template) !== undefined,
  })
}
