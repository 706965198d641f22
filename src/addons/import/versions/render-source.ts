/** The annotated file with a document's edits in place. Cmint's renderer keeps the annotations; this makes them true again. */
import {
  CmintError,
  describeTemplate,
  Html,
  readDocument,
  renderAnnotated,
  type CmintDocument,
  type HtmlAttribute,
  type HtmlElement,
  type HtmlNode,
} from '../../../core.js'
import { spliced, type Splice } from '../../email/splices.js'
import { annotateFlat } from '../annotate.js'
import { colourIn, colourKey } from '../looks.js'
import { allElements } from '../marks.js'
import { fingerprintOf, Names } from '../names.js'

const emptyMark = '<!--cm-empty-->'
const ofComponent = /^data-(?:component|display|category|cm-variant|cm-lock)$/

const attributeOf = ({ attributes }: HtmlElement, name: string): HtmlAttribute | undefined =>
  attributes.find((it) => it.name === name)
const insertion = ({ start, name }: HtmlElement, text: string): Splice => ({
  start: start + 1 + name.length,
  end: start + 1 + name.length,
  text,
})
const valueSplice = ({ valueStart, raw }: HtmlAttribute, text: string): Splice => ({
  start: valueStart,
  end: valueStart + raw.length,
  text,
})

/** A context that lost all its blocks stays one, and a block that was fitted to its place starts at what fits it. */
function mendStructure(
  html: string,
  nodes: readonly HtmlNode[],
  splices: Splice[],
  parent?: HtmlElement,
  top?: HtmlElement,
): void {
  let isRegion = parent && ['data-stage', 'data-context'].some((name) => attributeOf(parent, name))
  for (const node of nodes) {
    if (node.type === 'comment' && parent && html.slice(node.start, node.end) === emptyMark) {
      splices.push({ start: node.start, end: node.end, text: '' })
      if (!attributeOf(parent, 'data-cm-empty')) splices.push(insertion(parent, ' data-cm-empty=""'))
    }
    if (node.type !== 'element') continue
    const isAstray = !isRegion && top && attributeOf(node, 'data-component')
    if (isAstray && parent && attributeOf(top, 'data-component')) {
      // The copy of an element that has no end tag lies inside it.
      splices.push(insertion(parent, ` data-context="inside-${parent.start}"`))
      isRegion = true
    } else if (isAstray) {
      const moved = node.attributes.filter(({ name }) => ofComponent.test(name))
      splices.push(insertion(top, moved.map(({ start, end }) => ` ${html.slice(start, end)}`).join('')))
      for (const { start, end } of moved) splices.push({ start: start - 1, end, text: '' })
    }
    if (!attributeOf(node, 'data-edit')) mendStructure(html, node.children, splices, node, isRegion ? node : top)
  }
}

/** What the first place of a setting now holds on its own element. */
function statedAt(element: HtmlElement, written: string): string | undefined {
  const [target = ''] = written.split(/[\s;]/)
  const style = Html.css.parseStyle(attributeOf(element, 'style')?.raw ?? '')
  const value =
    target[0] === '@'
      ? Html.attributeValue(element, target.slice(1))
      : style.findLast(({ property }) => property === target)?.value
  if (/type: image/.test(written) && target[0] !== '@') return value && (Html.css.urlsIn(value)[0]?.url ?? '')
  return value && /type: color/.test(written) ? colourIn(value) : value
}

/** Each `value:` says what the source holds, and each copy is a variant of its own. */
function mendValues(
  html: string,
  nodes: readonly HtmlNode[],
  { fields }: CmintDocument,
  markup: string,
  splices: Splice[],
): void {
  const elements = allElements(html, nodes)
  const tagOf = ({ source, start, innerStart }: HtmlElement): string => source.slice(start, innerStart)
  const unchanged = new Set(allElements(markup, Html.parseTemplate(markup)).map(tagOf))
  const variants = new Names(
    '-',
    new Set(elements.flatMap((element) => attributeOf(element, 'data-cm-variant')?.raw ?? [])),
  )
  const rebranded = new Map<string, string>()
  for (const element of elements) {
    for (const attribute of element.attributes) {
      const { name, raw } = attribute
      if (name === 'data-cm-variant') {
        const variant = variants.take(raw, raw)
        if (variant !== raw) splices.push(valueSplice(attribute, variant))
      }
      const [, head = '', old] =
        (name.startsWith('data-cm-set-') && /^([^]*;\s*value:\s*)([^]*)$/.exec(Html.decodeText(raw))) || []
      if (old === undefined) continue
      const isBrand = head.startsWith('everywhere')
      const given = isBrand ? fields?.output[name.replace('data-cm-set-', '')] : undefined
      const brand = typeof given === 'string' && given && given !== old ? given.replace(/["']/g, '') : undefined
      if (brand) rebranded.set(colourKey(old), brand)
      const value = isBrand
        ? brand
        : ((unchanged.has(tagOf(element)) ? undefined : statedAt(element, head)) ?? rebranded.get(colourKey(old)))
      if (value !== undefined && value !== old)
        splices.push(valueSplice(attribute, Html.escapeAttribute(head + value, attribute.quote || '"')))
    }
  }
}

/** Annotated HTML with the document's edits in place. A new document of it renders as `source` does. */
export function renderSource(source: unknown): string {
  const data = readDocument(source)
  const { markup, literal } = describeTemplate(data.template)
  if (!literal) {
    throw new CmintError(
      'invalid-argument',
      `The template "${data.template}" is not literal, so it has no file to write the edits into. Use renderFullMarkup for its HTML.`,
    )
  }
  const html = renderAnnotated(data, (added) =>
    added ? annotateFlat(added, `added-${fingerprintOf(added)}`) : emptyMark,
  )
  const nodes = Html.parseTemplate(html)
  const splices: Splice[] = []
  mendStructure(html, nodes, splices)
  const mended = spliced(
    html,
    splices.splice(0).sort((one, other) => one.start - other.start || one.end - other.end),
  )
  mendValues(mended, Html.parseTemplate(mended), data, markup, splices)
  return spliced(mended, splices)
}
