import { html, type TemplateResult } from 'lit'
import { guard } from 'lit/directives/guard.js'
import { guarded } from '../../errors/report.js'
import type { SidebarPanel } from '../../registry/definitions.js'
import { registry } from '../../registry/registry.js'
import type { EditorState } from '../link/editor-state.js'

/** The panels made by `createPanel` that are for the open document. */
export function addedPanels({ document: reader }: EditorState): SidebarPanel[] {
  if (!reader) return []
  return registry.panels
    .all()
    .filter(({ name, when }) => guarded(`The panel "${name}"`, () => when?.(reader.data) ?? true, false))
}

/** The element exists only while its tab is open, so a closed panel does no work. */
export function renderAddedPanel(
  panel: SidebarPanel,
  id: string,
  open: boolean,
  { editor }: EditorState,
): TemplateResult {
  const create = (): unknown => (open ? Object.assign(document.createElement(panel.tag), { editor }) : '')
  return html`<div class="added" id=${id} role="tabpanel" aria-labelledby="${id}-tab" ?hidden=${!open}>${guard([panel, open], create)}</div>`
}
