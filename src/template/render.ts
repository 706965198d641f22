import { readDocument } from '../document/read-document.js'
import { cellStyles, weightedContext } from '../document/weights.js'
import { warnOnce } from '../errors/report.js'
import type { Block, CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { partsOf } from './definitions.js'
import { readsDiffer } from './document-reads.js'
import { member } from './evaluate.js'
import { runOutputHooks } from './hooks.js'
import { loadedTemplate } from './load-template.js'
import { renderOwn, View, type Target } from './scope.js'
import { wrapped } from './wrappers.js'

/** A block's HTML, and what it was made from besides the block. */
interface Rendered extends Pick<CmintDocument, 'template' | 'content' | 'fields'> {
  readonly html: string
  readonly revision: number
  /** What it, and the blocks inside it, read of the document's own values. */
  readonly reads: readonly string[]
}

const remembered = new WeakMap<Block, Rendered>()

/** For a render that keeps the annotations: gets the HTML of each block that has none, and '' for an empty context. */
type Annotate = (html: string) => string

function outputTarget(blocks: Target['blocks'], annotate?: Annotate): Target {
  return { onStage: false, isSource: !!annotate, text: (_, html) => html, blocks }
}

function isCurrent(rendered: Rendered, data: CmintDocument): boolean {
  if (rendered.revision !== registry.revision || rendered.template !== data.template) return false
  return !readsDiffer(rendered.reads, rendered, data)
}

function render(block: Block, data: CmintDocument, annotate?: Annotate): Pick<Rendered, 'html' | 'reads'> {
  const known = annotate ? undefined : remembered.get(block)
  if (known && isCurrent(known, data)) return known
  const component = registry.componentOf(data.template, block)
  if (!component) {
    warnOnce(
      `There is no component named "${block.name}", so its blocks are left out of the HTML. Their data is kept.`,
      'unknown-component',
    )
    return { html: '', reads: [] }
  }
  if (annotate && !component.range) return { html: renderBlock(block, data).replace(/^[^]+/, annotate), reads: [] }

  const view = new View(block, data)
  const target = outputTarget((context) => {
    let html = ''
    const children = (member(block.contexts, context) ?? []) as Block[]
    const cells = context === weightedContext(component.config) ? cellStyles(children) : undefined
    const joint = component.regions[context]?.joint
    for (const [index, child] of children.entries()) {
      const rendered = render(child, data, annotate)
      for (const read of rendered.reads) view.reads.add(read)
      if (joint && index > 0) html += registry.componentOf(data.template, child)?.joint ?? joint
      html += cells ? `<div style="${cells[index]}">${rendered.html}</div>` : rendered.html
    }
    return html || (annotate?.('') ?? '')
  }, annotate)
  const own = renderOwn(partsOf(component), view, component, target)
  if (annotate) return { html: wrapped(own, block), reads: [] }
  const html = wrapped(runOutputHooks(own, component, view), block)
  const { template, content, fields } = data
  const rendered = { html, revision: registry.revision, reads: [...view.reads], template, content, fields }
  remembered.set(block, rendered)
  return rendered
}

/** The output of one block and all inside it. Here and below, `data` has been read and is never changed in place. */
export function renderBlock(block: Block, data: CmintDocument): string {
  return render(block, data).html
}

export function renderBlocks(data: CmintDocument): string {
  return data.saved.map((block) => renderBlock(block, data)).join('')
}

/** The document's template with `inner` at its stage. */
export function renderAround(data: CmintDocument, inner: string, annotate?: Annotate): string {
  const template = loadedTemplate(data.template)
  const target = outputTarget(() => inner, annotate)
  return renderOwn(partsOf(template), new View(null, data), template, target)
}

export function renderPage(data: CmintDocument): string {
  return renderAround(data, renderBlocks(data))
}

/** The HTML of a document's blocks. Takes whatever `readDocument` does. */
export function renderMarkup(data: unknown): string {
  return renderBlocks(readDocument(data))
}

/** The HTML of a document's blocks inside its template. For a template with a `path`, await `loadTemplate` first. */
export function renderFullMarkup(data: unknown): string {
  return renderPage(readDocument(data))
}

/** The page of a literal template with its annotations left in, and no hook run on them. `renderSource` finishes it. */
export function renderAnnotated(source: unknown, annotate: Annotate): string {
  const data = readDocument(source)
  return renderAround(data, data.saved.map((block) => render(block, data, annotate).html).join(''), annotate)
}
