import { Schema, type DOMOutputSpec, type Mark, type MarkSpec, type Node, type NodeSpec } from 'prosemirror-model'
import { buildChip, buildDom } from '../html/build-dom.js'
import type { HtmlForm, SharedAttrs, TextExtension } from './extension.js'
import { tagsOf } from './source/tags.js'

/** The element that stands in the view for no element of the HTML. */
export const bareTag = 'cm-bare'

function draw(html: string): HTMLElement {
  const holder = document.createElement(bareTag)
  buildDom(holder, html, { chips: 'all' })
  const only = holder.childNodes.length === 1 ? holder.firstElementChild : null
  return only ? holder.removeChild(only as HTMLElement) : holder
}

function drawContainer(item: Node | Mark): DOMOutputSpec {
  const dom = draw(item.attrs.bare ? '' : tagsOf(item).open)
  return { dom, contentDOM: dom }
}

function drawLeaf(node: Node): DOMOutputSpec {
  if (node.type.spec.linebreakReplacement && !tagsOf(node).open.startsWith('<')) return ['br']
  return draw(node.type.spec.opaque ? (node.attrs.html as string) : tagsOf(node).open)
}

function withShared(form: HtmlForm, shared: SharedAttrs): HtmlForm {
  return {
    ...form,
    read(element) {
      const attrs = form.read?.(element) ?? {}
      return attrs && { ...attrs, ...shared.read(element) }
    },
    write(attrs) {
      const own = form.write(attrs)
      const { attributes, styles } = shared.write(attrs)
      return { ...own, attributes: { ...own.attributes, ...attributes }, styles: { ...own.styles, ...styles } }
    },
  }
}

const source = { default: null }

function nodeSpec({ name, node, html }: TextExtension, extensions: readonly TextExtension[]): NodeSpec {
  const shared = extensions.flatMap((each) => (each.shared?.nodes.includes(name) ? each.shared : []))
  return {
    toDOM: node?.content ? drawContainer : drawLeaf,
    // Only for elements that a browser makes by itself while editing, as touch keyboards do for Enter.
    parseDOM: html && !html.read ? html.tags.map((tag) => ({ tag })) : [],
    ...node,
    attrs: Object.assign({ source }, node?.attrs, ...shared.map(({ attrs }) => attrs)) as NodeSpec['attrs'],
    html: html && shared.reduce(withShared, html),
  }
}

function markSpec({ mark, html }: TextExtension): MarkSpec {
  return { excludes: '', toDOM: drawContainer, ...mark, attrs: { source, ...mark?.attrs }, html }
}

/** What keeps the HTML that no format knows: other inline elements, other blocks, what cannot be edited at all, and the developer's template code. */
const keepers: readonly TextExtension[] = [
  { name: 'span', mark: {} },
  { name: 'wrapper', node: { group: 'block', content: 'block+', defining: true } },
  { name: 'opaqueBlock', node: { group: 'block', opaque: true, attrs: { html: {} } } },
  { name: 'opaqueInline', node: { group: 'inline', inline: true, opaque: true, attrs: { html: {} } } },
  {
    name: 'templateCode',
    node: {
      group: 'inline',
      inline: true,
      opaque: true,
      attrs: { html: {} },
      leafText: ({ attrs }) => attrs.html as string,
      toDOM: ({ attrs }) => buildChip(document, attrs.html as string),
    },
  },
]

/** An element that a later extension recognises is not of this one's format, as a `<div class="note">` is no paragraph. */
function yieldingTo(extension: TextExtension, later: readonly TextExtension[]): TextExtension {
  const { html } = extension
  const rivals = later.flatMap((other) =>
    other.html?.read && other.html.tags.some((tag) => html?.tags.includes(tag)) ? other.html : [],
  )
  if (!html || rivals.length === 0) return extension
  const read: HtmlForm['read'] = (element) =>
    !rivals.some((rival) => rival.tags.includes(element.tag) && rival.read?.(element)) && (html.read?.(element) ?? {})
  return { ...extension, html: { ...html, read } }
}

/** The first block among `builtIn` is the default one. */
export function createSchema(builtIn: readonly TextExtension[], added: readonly TextExtension[] = []): Schema {
  const extensions = [
    ...builtIn.map((extension) => yieldingTo(extension, added)),
    ...added.map((extension, index) => yieldingTo(extension, added.slice(index + 1))),
  ]
  const nodes: Record<string, NodeSpec> = { doc: { content: 'block+' }, text: { group: 'inline' } }
  const marks: Record<string, MarkSpec> = {}
  for (const extension of [...extensions, ...keepers]) {
    if (extension.node) nodes[extension.name] = nodeSpec(extension, extensions)
    else if (extension.mark) marks[extension.name] = markSpec(extension)
  }
  const schema = new Schema({ nodes, marks })
  // ProseMirror nests marks by rank. At equal ranks they stay in the order in which they were added, which is the
  // HTML's own, and it shows: a coloured span inside a link looks different from one around it.
  for (const type of Object.values(schema.marks)) Object.assign(type, { rank: 0 })
  return schema
}
