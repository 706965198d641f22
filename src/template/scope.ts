import { blockConfig } from '../fields/block-config.js'
import { unescapeMergeTags, type MergeSyntax } from '../html/merge-tags.js'
import type { Block, CmintDocument } from '../registry/data.js'
import type { BlockConfig, EditableDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { watchedDocument, type DocumentReads } from './document-reads.js'
import type { Names } from './evaluate.js'

/** What differs between the output and the stage. */
export interface Target {
  readonly onStage: boolean
  /** What stands inside a text region, given its sanitised HTML. */
  text(key: string, html: string): string
  /** What stands for a context's blocks. The stage has an empty name. */
  blocks(name: string, insertTag: string): string
}

export interface Scope {
  readonly names: Names
  /** The same names as a new block has them. What an expression gives there is the developer's own, and trusted. */
  readonly defaults: () => Names
  readonly target: Target
  /** That of the document's template. */
  readonly mergeSyntax?: MergeSyntax
}

/** Safe HTML, with the merge tags in its text as the system that sends it needs them. */
export function withRawTags({ mergeSyntax, target }: Scope, html: string): string {
  return unescapeMergeTags(html, mergeSyntax, !target.onStage)
}

/** A literal slice of the source, or a hole. */
export type Part = string | ((scope: Scope) => string)

export function renderParts(parts: readonly Part[], scope: Scope): string {
  let html = ''
  for (const part of parts) html += typeof part === 'string' ? part : part(scope)
  return html
}

/** One render's `config`, and what it has read of the document's own values so far. */
export interface View {
  readonly config: BlockConfig
  readonly reads: DocumentReads
}

function documentValues(source: Partial<Pick<EditableDefinition, 'content' | 'fields'>> | undefined): object {
  return { content: source?.content ?? {}, fields: source?.fields ?? { output: {}, inputs: {} } }
}

export function viewOf(block: Block | null, data: CmintDocument): View {
  const view: View = { config: blockConfig(block, data), reads: new Set() }
  let watched: object | undefined
  Object.defineProperty(view.config, 'document', {
    enumerable: false,
    get: () => (watched ??= watchedDocument(data, view.reads, registry.templates.find(data.template))),
  })
  return view
}

export function namesOf(config: Pick<EditableDefinition, 'fields'>): Names {
  return { config, fields: config.fields.output }
}

export function scopeOf(
  view: View,
  definition: EditableDefinition & { config: object },
  data: CmintDocument,
  target: Target,
): Scope {
  let defaults: Names | undefined
  const defaultConfig = (): EditableDefinition & { document: object } => ({
    ...definition,
    ...definition.config,
    content: definition.content,
    fields: definition.fields,
    tokens: definition.tokens,
    document: documentValues(registry.templates.find(data.template)),
  })
  const mergeSyntax = registry.templates.find(data.template)?.config.mergeTags?.syntax
  return { names: namesOf(view.config), defaults: () => (defaults ??= namesOf(defaultConfig())), target, mergeSyntax }
}
