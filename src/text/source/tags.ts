import type { Attrs, Mark, MarkType, Node, NodeType } from 'prosemirror-model'
import { escapeAttribute, escapeText } from '../../html/escape.js'
import { attributeValue, decodeAttribute, findAttribute, voidElements, type HtmlElement } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import { plainText } from '../../html/plain-text.js'
import { parseStyle, splitDeclarations, winnerIn, type CssDeclaration } from '../../html/read-css.js'
import { editableIn } from '../../html/written-style.js'
import type { ElementFacts, ElementShape, HtmlForm } from '../extension.js'

export interface Tags {
  open: string
  close: string
}

/** The attr `source` of a node or a mark that came from HTML: its tags as they were written. */
export interface Source extends Tags {
  /** What the format read from them. */
  attrs: Attrs
  /** What stood between them, for a node that has no content of its own. */
  inner?: string
  /** Keeps neighbouring or nested marks with equal tags apart. */
  offset?: number
  /** For an element without an end tag: how the tag that ended it starts, or '' for the end of the HTML. */
  endedBy?: string
}

export const formOf = (type: NodeType | MarkType): HtmlForm | undefined => type.spec.html as HtmlForm | undefined

export const sourceOf = ({ attrs }: Node | Mark): Source | null => (attrs.source as Source | undefined) ?? null

export function factsOf(element: HtmlElement): ElementFacts {
  let declarations: CssDeclaration[] | undefined
  return {
    tag: element.name,
    get text() {
      return plainText(element.source.slice(element.innerStart, element.innerEnd))
    },
    attribute: (name) => attributeValue(element, name),
    style: (property) =>
      winnerIn((declarations ??= parseStyle(findAttribute(element, 'style')?.raw ?? '')), property)?.value,
  }
}

/** The attrs that `type` reads from an element, or false if the element is not of that type. */
export function readAttrs(type: NodeType | MarkType, element: ElementFacts): Attrs | false {
  const form = formOf(type)
  return form !== undefined && form.tags.includes(element.tag) && (form.read?.(element) ?? {})
}

export function readSource(element: HtmlElement, html: string, attrs: Attrs): Source {
  const { name, start, innerStart, innerEnd, end } = element
  const source = {
    open: html.slice(start, innerStart),
    close: html.slice(innerEnd, end),
    inner: html.slice(innerStart, innerEnd),
    attrs,
  }
  if (source.close || element.selfClosing || voidElements.has(name)) return source
  // Text ends no element: this one was ended from inside, as in `<b><p>a</b></p>b`.
  if (end < html.length && html[end] !== '<') return source
  return { ...source, endedBy: /^<\/?[^\s/>]*/.exec(html.slice(end, end + 100))?.[0] ?? '' }
}

/** Changes one attribute of a start tag, and no other byte. `change` maps its raw value; null removes it. */
export function patchAttribute(
  open: string,
  name: string,
  change: (raw: string, quote: '"' | "'") => string | null,
): string {
  const element = parseHtml(open)[0] as HtmlElement
  const attribute = findAttribute(element, name)
  const quote = attribute?.quote || '"'
  const raw = change(attribute?.raw ?? '', quote)
  if (!attribute) {
    const end = element.attributes.at(-1)?.end ?? element.name.length + 1
    return raw === null ? open : `${open.slice(0, end)} ${name}="${raw}"${open.slice(end)}`
  }
  const rest = open.slice(attribute.end)
  if (raw === null) return open.slice(0, attribute.start).trimEnd() + rest
  const head = attribute.quote
    ? open.slice(0, open.indexOf(quote, attribute.start))
    : `${open.slice(0, attribute.start + name.length)}=`
  return head + quote + raw + quote + rest
}

/** The semicolon of an entity ends no declaration. */
const isEnded = (raw: string): boolean => decodeAttribute(raw).trimEnd().endsWith(';')

/** Sets one declaration of a start tag, and changes no other byte. Null removes it. */
export function patchStyle(open: string, property: string, value: string | null): string {
  return patchAttribute(open, 'style', (raw, quote) => {
    const declarations = splitDeclarations(raw)
    if (value === null) {
      const rest = declarations
        .filter((each) => !editableIn(each, property))
        .join('')
        .trim()
      return (isEnded(rest) && !isEnded(raw) ? rest.slice(0, -1).trimEnd() : rest) || null
    }
    const escaped = escapeAttribute(value.replace(/[;{}]/g, ''), quote)
    if (!declarations.some((each) => editableIn(each, property))) {
      const added = `${property}: ${escaped}`
      return !raw.trim() ? added : isEnded(raw) ? `${raw.trimEnd()} ${added};` : `${raw}; ${added}`
    }
    const patched = (each: string): string => {
      const found = editableIn(each, property)
      return found ? each.slice(0, found.valueStart) + escaped + each.slice(found.valueEnd) : each
    }
    return declarations.map(patched).join('')
  })
}

type Values = Readonly<Record<string, string | null>>

function differences(before: Values = {}, after: Values = {}): [name: string, value: string | null][] {
  return Object.keys({ ...before, ...after })
    .filter((name) => (before[name] ?? null) !== (after[name] ?? null))
    .map((name) => [name, after[name] ?? null])
}

/** The tags of a node or a mark: those of its source, with what has been edited since patched in. A leaf's text follows `open`. */
export function tagsOf(item: Node | Mark): Tags {
  const form = formOf(item.type)
  const source = sourceOf(item)
  if (!form) return source ?? { open: '', close: '' }
  const shape = form.write(item.attrs)
  const original: ElementShape = source ? form.write(source.attrs) : { tag: shape.tag }
  let { open, close } = source ?? {
    open: `<${shape.tag}>`,
    close: voidElements.has(shape.tag) ? '' : `</${shape.tag}>`,
  }
  if (shape.tag !== original.tag) {
    open = open.replace(/^<[^\s/>]+/, `<${shape.tag}`)
    close &&= `</${shape.tag}>`
  }
  for (const [name, value] of differences(original.attributes, shape.attributes)) {
    open = patchAttribute(open, name, (_, quote) => (value === null ? null : escapeAttribute(value, quote)))
  }
  for (const [property, value] of differences(original.styles, shape.styles)) open = patchStyle(open, property, value)
  if ('isLeaf' in item && item.isLeaf) {
    open += source && shape.text === original.text ? (source.inner ?? '') : escapeText(shape.text ?? '')
  }
  return { open, close }
}

/** The attrs for another node like `node`: the same look, without its `id`. */
export function attrsForCopy(node: Node): Attrs {
  const source = sourceOf(node)
  return { ...node.attrs, source: source && { ...source, open: patchAttribute(source.open, 'id', () => null) } }
}
