import { blockConfig } from '../fields/block-config.js'
import { own } from '../fields/plain-data.js'
import type { CodeGuard } from '../html/code-guard.js'
import { escapeText } from '../html/escape.js'
import { withWholeBlocks } from '../html/guard-html.js'
import { sanitizeHtml } from '../html/sanitize.js'
import type { Block, CmintDocument, Editable } from '../registry/data.js'
import type { BlockConfig, EditableDefinition, TemplateDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { watchedDocument, type DocumentReads } from './document-reads.js'
import type { Names } from './evaluate.js'
import { withFreshIds } from './fresh-ids.js'
import { guardOf } from './template-guard.js'
import { themeOf } from './theme.js'

/** What differs between the output and the stage. */
export interface Target {
  readonly onStage: boolean
  /** Whether the annotations are written too. */
  readonly isSource?: boolean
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
  /** One of the document's own outputs. */
  readonly documentValue?: (result: string) => unknown
  /** That of the document's template. */
  readonly guard: CodeGuard
}

/** Plain text as HTML, with its live tags as the system that sends it needs them. `before` is the character in front. */
export function safeText({ guard, target }: Scope, text: string, before = ''): string {
  const final = !target.onStage
  return withWholeBlocks(guard.text(escapeText(text), final, before), guard, final)
}

/** The same for stored HTML, whose default is `trusted`. */
export function safeHtml({ guard, target }: Scope, html: string, trusted: string): string {
  return sanitizeHtml(html, { trusted, guard, final: !target.onStage })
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
  const { content, defaultContent, target, guard, documentValue } = scope
  return { names, defaults, content, defaultContent, target, guard, documentValue }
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

/** Stands for the blocks inside. No author can guess it, and so have their HTML put into an attribute. */
const held = `\ufdda${Math.random()}\ufdda`

/** Renders a block's or the template's own markup, with its ids and in the document's colours and fonts. The blocks inside have done so. */
export function renderOwn(parts: readonly Part[], view: View, definition: Definition, target: Target): string {
  const theme = themeOf(view.data, view.reads)
  if (!theme && !view.block?.idSuffixes) return renderParts(parts, new ViewScope(view, definition, target))
  const finish = (html: string): string => withFreshIds(theme?.(html) ?? html, view.block)
  const inner: string[] = []
  const themed: Target = {
    ...target,
    text: (key, html) => target.text(key, target.onStage ? finish(html) : html),
    blocks: (name, tag) => held + (inner.push(target.blocks(name, tag)) - 1) + held,
  }
  const html = finish(renderParts(parts, new ViewScope(view, definition, themed)))
  return html
    .split(held)
    .map((piece, index) => (index % 2 ? inner[Number(piece)] : piece))
    .join('')
}

export class ViewScope implements Scope {
  readonly content: Scope['content']
  readonly defaultContent: Scope['content']
  readonly defaults: () => Names
  readonly guard: CodeGuard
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
    this.guard = guardOf(template)
  }

  readonly documentValue = (result: string): unknown => {
    this.view.reads.add(result)
    return own(this.view.data.fields?.output, result)
  }

  get names(): Names {
    return (this.made ??= namesOf(this.view.config))
  }
}
