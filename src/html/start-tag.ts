import type { HtmlAttribute, HtmlElement } from './nodes.js'

export interface WrittenAttribute {
  readonly attribute: HtmlAttribute
  /** The white space before it, which goes when the attribute goes. */
  readonly gap: string
  readonly text: string
}

/** A start tag in pieces that join to its source: `<`, `name`, each attribute's gap and text, `tail`. */
export interface StartTag {
  readonly name: string
  readonly attributes: readonly WrittenAttribute[]
  readonly tail: string
}

export function readStartTag(element: HtmlElement): StartTag {
  const { source } = element
  // A line break may be written `</br>`.
  let at = element.start + (source[element.start + 1] === '/' ? 2 : 1) + element.name.length
  const name = source.slice(element.start + 1, at)
  const attributes = element.attributes.map((attribute) => {
    const gap = source.slice(at, attribute.start)
    at = attribute.end
    return { attribute, gap, text: source.slice(attribute.start, at) }
  })
  return { name, attributes, tail: source.slice(at, element.innerStart) }
}

/** The attribute with another value, already escaped; its name, and by default its quotes, stay as written. */
export function withValue({ attribute, text }: WrittenAttribute, raw: string, quote = attribute.quote || '"'): string {
  const name = attribute.quote ? text.slice(0, -attribute.raw.length - 2) : `${text.slice(0, attribute.name.length)}=`
  return name + quote + raw + quote
}
