import { guarded } from '../../errors/report.js'
import type { CmintDocument } from '../../registry/data.js'
import type { CodeFormat } from '../../registry/definitions.js'
import { registry } from '../../registry/registry.js'
import type { EditorState } from '../link/editor-state.js'

export interface Choice extends Pick<CodeFormat, 'name' | 'label' | 'extension' | 'type'> {
  code: () => string
}

const asHtml = { extension: 'html', type: 'text/html' }

/** What the document can be had as. */
export function choicesFor(state: EditorState, data: CmintDocument): [Choice, ...Choice[]] {
  const added = registry.codeFormats
    .all()
    .filter((format) => guarded(`The code format "${format.label}"`, () => format.when?.(data) ?? true, false))
  return [
    { ...asHtml, name: 'page', label: 'Full page', code: () => state.fullMarkup() },
    { ...asHtml, name: 'blocks', label: 'Blocks only', code: () => state.markup() },
    ...added.map((format) => ({
      ...format,
      name: `added ${format.name}`,
      code: () => format.render(structuredClone(data)),
    })),
  ]
}
