/** Writing annotations into HTML, and taking them out again. Both only add or remove bytes of Cmint's own. */
import { Html, type HtmlElement, type HtmlNode } from '../../core.js'
import { spliced, type Splice } from '../email/splices.js'

export type Annotations = ReadonlyMap<string, string>

const ownPrefix = 'data-cm-own-'
const always = /^data-(?:stage|component|edit|link|cm-.*)$/
const onComponent = /^data-(?:display|category)$/
const onContext = /^data-(?:context|label|allow|deny|min|max)$/

const isElement = (node: HtmlNode): node is HtmlElement => node.type === 'element'
const hasAttribute = ({ attributes }: HtmlElement, name: string): boolean => attributes.some((it) => it.name === name)

/** The elements that Outlook finds in a conditional comment, with their offsets in the comment's source. */
export function elementsInComment(source: string, { start, end }: HtmlNode): HtmlElement[] {
  const [, opening = '', inner] =
    /^(<!--\s*\[if[^\]]*\]>)([^]*)<!\[endif\]\s*-->$/i.exec(source.slice(start, end)) ?? []
  const found: HtmlElement[] = []
  const by = start + opening.length
  const visit = (node: HtmlNode): void => {
    if (!isElement(node)) return
    const attributes = node.attributes.map((it) => ({ ...it, start: it.start + by, end: it.end + by }))
    const [innerStart, innerEnd] = [node.innerStart + by, node.innerEnd + by]
    found.push({
      ...node,
      attributes,
      source,
      start: node.start + by,
      innerStart,
      innerEnd,
      end: node.end + by,
      children: [],
    })
    node.children.forEach(visit)
  }
  if (inner) Html.parseTemplate(inner).forEach(visit)
  return found
}

/** Every element, in source order, with those in Outlook's comments. */
export function allElements(source: string, nodes: readonly HtmlNode[], found: HtmlElement[] = []): HtmlElement[] {
  for (const node of nodes) {
    if (node.type === 'comment') for (const element of elementsInComment(source, node)) found.push(element)
    if (!isElement(node)) continue
    found.push(node)
    allElements(source, node.children, found)
  }
  return found
}

/** The annotations that are to be added to some HTML, by the start of their element. */
export class Marks {
  private readonly marks = new Map<number, Map<string, string>>()

  constructor(
    private readonly html: string,
    private readonly nodes: readonly HtmlNode[],
  ) {}

  add({ start }: HtmlElement, name: string, value: string): void {
    this.marks.set(start, (this.marks.get(start) ?? new Map<string, string>()).set(name, value))
  }

  of({ start }: HtmlElement): Annotations | undefined {
    return this.marks.get(start)
  }

  /** The page's own attributes get a prefix where they would be taken for annotations. */
  toString(): string {
    const splices: Splice[] = []
    for (const { start, name, attributes } of allElements(this.html, this.nodes)) {
      const marks = this.marks.get(start) ?? new Map<string, string>()
      const at = start + 1 + name.length
      const text = [...marks]
        .map(([key, value]) => ` ${key}="${Html.escapeAttribute(value).replace(/[{%*@$[]/g, entityOf)}"`)
        .join('')
      if (text) splices.push({ start: at, end: at, text })
      const isHidden = !text && this.isInComment(start)
      for (const own of isHidden ? [] : attributes) {
        const clashes =
          always.test(own.name) ||
          (marks.has('data-component') && onComponent.test(own.name)) ||
          (marks.has('data-context') && onContext.test(own.name))
        if (clashes) splices.push({ start: own.start, end: own.start, text: ownPrefix })
      }
    }
    return spliced(this.html, splices)
  }

  private shown: ReadonlySet<number> | undefined

  private isInComment(start: number): boolean {
    this.shown ??= new Set(allElements('', this.nodes).map((element) => element.start))
    return !this.shown.has(start)
  }
}

/** A name or a default may look like template code, which an annotation must not hold. */
const entityOf = (character: string): string => (character === '@' ? character : `&#${character.charCodeAt(0)};`)

/** The annotations of one element of annotated HTML, as its attributes. */
function annotationsOn(element: HtmlElement): HtmlElement['attributes'] {
  const isComponent = hasAttribute(element, 'data-component')
  const isContext =
    !hasAttribute(element, 'data-stage') &&
    (hasAttribute(element, 'data-cm-empty') ||
      element.children.some((child) => isElement(child) && hasAttribute(child, 'data-component')))
  return element.attributes.filter(
    ({ name }, index, all) =>
      all.findIndex((other) => other.name === name) === index &&
      !name.startsWith(ownPrefix) &&
      (always.test(name) || (isComponent && onComponent.test(name)) || (isContext && onContext.test(name))),
  )
}

export const annotationsOf = (element: HtmlElement): Annotations =>
  new Map(annotationsOn(element).map(({ name }) => [name, Html.attributeValue(element, name) ?? '']))

/** The file as its developer has it. */
export function withoutAnnotations(annotated: string): string {
  const splices: Splice[] = []
  for (const element of allElements(annotated, Html.parseTemplate(annotated))) {
    const { name, start, innerStart, innerEnd, end, attributes } = element
    if (name === 'cm-words') {
      splices.push({ start, end: innerStart, text: '' }, { start: innerEnd, end, text: '' })
      continue
    }
    const annotations = annotationsOn(element)
    for (const [index, attribute] of attributes.entries()) {
      const gap = attributes[index - 1]?.end ?? start + 1 + name.length
      if (annotations.includes(attribute)) splices.push({ start: gap, end: attribute.end, text: '' })
      else if (attribute.name.startsWith(ownPrefix))
        splices.push({ start: attribute.start, end: attribute.start + ownPrefix.length, text: '' })
    }
  }
  return spliced(
    annotated,
    splices.sort((one, other) => one.start - other.start),
  )
}

/** The first sign that `nodes` are annotated, and do not merely have attributes of those names for their own scripts. */
export function findAnnotation(
  source: string,
  nodes: readonly HtmlNode[],
): { name: string; start: number } | undefined {
  const elements = allElements('', nodes)
  const valuesOf = (name: string): string[] => elements.flatMap((element) => Html.attributeValue(element, name) ?? [])
  const keys = [
    ...valuesOf('data-edit'),
    ...valuesOf('data-link').filter((key) => /^(?:image-)?link(?:-\d+)?$/.test(key)),
  ]
  const isAnnotated =
    /<cm-words\b| data-cm-(?:set|own|variant|section|read)/i.test(source) ||
    elements.some(
      (element) =>
        hasAttribute(element, 'data-stage') &&
        element.children.some((child) => isElement(child) && hasAttribute(child, 'data-component')),
    ) ||
    // A page's own would hold a flag, a number or an address.
    (keys.length > 0 && keys.every((key) => /^(?!true$|false$)[a-z][\w-]*$/i.test(key)))
  if (!isAnnotated) return undefined
  for (const element of elements) {
    const found = element.name === 'cm-words' ? element : element.attributes.find(({ name }) => always.test(name))
    if (found) return found
  }
  return undefined
}
