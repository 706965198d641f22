import { blockConfig } from '../fields/block-config.js'
import { unescapeMergeTags, type MergeSyntax } from '../html/merge-tags.js'
import type { Block, CmintDocument, Editable } from '../registry/data.js'
import type { BlockConfig, EditableDefinition, TemplateDefinition } from '../registry/definitions.js'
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
  /** What the block stores for a text region, and the default for it. */
  readonly content: Editable['content']
  readonly defaultContent: Editable['content']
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

/** The scope with other names, for inside a loop or for what a new block would give. */
export function withNames(scope: Scope, names: Names, defaults = scope.defaults): Scope {
  const { content, defaultContent, target, mergeSyntax } = scope
  return { names, defaults, content, defaultContent, target, mergeSyntax }
}

export function namesOf(config: Pick<EditableDefinition, 'fields'>): Names {
  return { config, fields: config.fields.output }
}

/** One render of a block, or with null of the template. */
export class View {
  /** What it has read of the document's own values so far. */
  readonly reads: DocumentReads = new Set()
  private made: BlockConfig | undefined

  constructor(
    readonly block: Block | null,
    readonly data: CmintDocument,
  ) {}

  /** A copy of the block's values, which markup with no expression and no hook never asks for. */
  get config(): BlockConfig {
    const { block, data, reads } = this
    let watched: object | undefined
    return (this.made ??= Object.defineProperty(blockConfig(block, data), 'document', {
      enumerable: false,
      get: () => (watched ??= watchedDocument(data, reads, registry.templates.find(data.template))),
    }))
  }
}

type Definition = EditableDefinition & { config: object }

const defaultNames = new WeakMap<Definition, { template: TemplateDefinition | undefined; names: Names }>()

function defaultsOf(definition: Definition, template: TemplateDefinition | undefined): Names {
  const known = defaultNames.get(definition)
  if (known && known.template === template) return known.names
  const { content, fields, tokens } = definition
  const document = { content: template?.content ?? {}, fields: template?.fields ?? { output: {}, inputs: {} } }
  const config = { ...definition, ...definition.config, content, fields, tokens, document }
  const names = namesOf(config)
  defaultNames.set(definition, { template, names })
  return names
}

export class ViewScope implements Scope {
  readonly content: Scope['content']
  readonly defaultContent: Scope['content']
  readonly defaults: () => Names
  readonly mergeSyntax: MergeSyntax | undefined
  private made: Names | undefined

  constructor(
    private readonly view: View,
    definition: Definition,
    readonly target: Target,
  ) {
    const template = registry.templates.find(view.data.template)
    this.content = (view.block ?? view.data).content
    this.defaultContent = definition.content
    this.defaults = () => defaultsOf(definition, template)
    this.mergeSyntax = template?.config.mergeTags?.syntax
  }

  get names(): Names {
    return (this.made ??= namesOf(this.view.config))
  }
}
