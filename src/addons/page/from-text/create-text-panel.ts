import { describeComponent, type CmintDocument } from '../../../core.js'
import { definePanel } from '../../email/checks/panel.js'
import { CmStartFromText } from './text-panel.js'

const hasPageKit = ({ template }: CmintDocument): boolean => describeComponent('page-hero', template) !== undefined

export function createTextPanel(): void {
  const panel = { name: 'start-from-text', label: 'Start from text', tag: 'cm-start-from-text', when: hasPageKit }
  definePanel(panel, CmStartFromText)
}
