import type { Block, CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { partsOf } from './definitions.js'
import { loadedTemplate } from './load-template.js'
import { renderOwn, View, type Target } from './scope.js'
import { wrapped } from './wrappers.js'

export interface StageRender {
  /**
   * The HTML without texts and nested blocks. A text region is an empty element with its `data-edit`. A context is
   * the comment `<!--cm-context:NAME:INSERTTAG-->`, with NAME URI-encoded, and empty for the stage.
   */
  shell: string
  /** Sanitised HTML by `data-edit` key. */
  texts: ReadonlyMap<string, string>
  /** What the render read of the document's own values, for `readsDiffer`. */
  reads: string[]
}

/** Renders one block of a known component, or with null the template. No hook runs. */
export function renderForStage(block: Block | null, data: CmintDocument): StageRender {
  const definition = block
    ? (registry.componentOf(data.template, block) ?? registry.components.require(block.name, 'The document'))
    : loadedTemplate(data.template)
  const texts = new Map<string, string>()
  const target: Target = {
    onStage: true,
    text(key, html) {
      texts.set(key, html)
      return ''
    },
    blocks: (name, insertTag) => `<!--cm-context:${encodeURIComponent(name)}:${insertTag}-->`,
  }
  const view = new View(block, data)
  const shell =
    (('joint' in definition && definition.joint) || '') +
    wrapped(renderOwn(partsOf(definition), view, definition, target), block)
  return { shell, texts, reads: [...view.reads] }
}
