/** Writes inlined declarations into a start tag, in such a way that no text can leave its attribute or become code. */
import { Html, type CssDeclaration, type HtmlAttribute, type HtmlElement, type HtmlNode } from '../../../core.js'
import { mapAroundMergeTags, maskMergeTags } from './merge-tags.js'

export type Written = Pick<CssDeclaration, 'property' | 'value' | 'important'>

export interface Changes {
  /** In the order of the cascade. The important ones go after the element's own, and the rest before. */
  readonly added: readonly Written[]
  /** New values for its own declarations, in order. */
  readonly replaced: readonly CssDeclaration[]
  readonly attributes: readonly (readonly [name: string, value: string])[]
}

export const codeIn = (text: string): string[] => Html.splitMergeTags(text).filter((_, index) => index % 2)

function escape(value: string, quote: string): string {
  const other = quote === '"' ? "'" : '"'
  const inner = maskMergeTags(value).includes(other) ? `&#${quote.charCodeAt(0)};` : other
  return mapAroundMergeTags(value, (css) =>
    css
      .replace(/(?<!\\)[\r\n]\s*/g, ' ')
      .replace(/&(?!\w+=)/g, '&amp;')
      .replace(/[<>{]/g, (sign) => `&#${sign.charCodeAt(0)};`)
      .replaceAll(`\\${quote}`, `\\&#${quote.charCodeAt(0)};`)
      .replaceAll(quote, inner),
  )
}

/** The attributes that a browser would see if no template code were run, by each offset inside them. */
function rawAttributes(html: string): (offset: number) => HtmlAttribute | undefined {
  const attributes: HtmlAttribute[] = []
  const owners = new Int32Array(html.length + 1).fill(-1)
  const visit = (node: HtmlNode): void => {
    if (node.type !== 'element') return
    for (const attribute of node.attributes)
      owners.fill(attributes.push(attribute) - 1, attribute.start + 1, attribute.end)
    node.children.forEach(visit)
  }
  Html.parseAsBrowser(html).forEach(visit)
  return (offset) => attributes[owners[offset] ?? -1]
}

/**
 * Gives the new start tag of an element of `html`, or nothing where it cannot be changed safely. `sheetCode` is the
 * template code that may be copied.
 */
export function tagWriter(
  html: string,
  sheetCode: ReadonlySet<string>,
): (element: HtmlElement, changes: Changes) => string | undefined {
  // Code that holds a quote or a bracket makes a browser read other attributes than the template's engine leaves.
  const rawAt = codeIn(html).some((code) => /["'<>]/.test(code)) ? rawAttributes(html) : undefined
  const values = new Map<string, { text: string; breaksOut: boolean }>()
  const write = (declarations: readonly Written[], quote: string): string | undefined => {
    const texts = declarations.map(({ property, value }) => {
      const key = quote + value
      const known = values.get(key) ?? {
        text: escape(value, quote),
        breaksOut: codeIn(value).some((code) => code.includes(quote)),
      }
      values.set(key, known)
      return known.breaksOut ? undefined : `${property}: ${known.text};`
    })
    return texts.includes(undefined) ? undefined : texts.join(' ')
  }

  const addStyle = (added: readonly Written[]): string | undefined => {
    if (added.length === 0) return ''
    const [double, single] = [write(added, '"'), () => write(added, "'")]
    return double ? ` style="${double}"` : single() && ` style='${single()}'`
  }

  const changeStyle = (style: HtmlAttribute, { added, replaced }: Changes): string | undefined => {
    const { start, end, valueStart } = style
    if (added.length + replaced.length === 0) return html.slice(start, end)
    const seen = rawAt ? rawAt(start + 1) : style
    const isAgreed = seen?.start === start && seen.end === end
    if (!isAgreed && !(seen?.start === start && style.quote)) return undefined
    const quote = style.quote || '"'
    const raw = html.slice(valueStart, valueStart + style.raw.length)
    let [own, at] = ['', 0]
    for (const { value, valueStart: from, valueEnd: to } of isAgreed ? replaced : []) {
      if (codeIn(value).some((code) => code.includes(quote))) continue
      own += raw.slice(at, from - valueStart) + escape(value, quote)
      at = to - valueStart
    }
    own += raw.slice(at)
    // Nothing can follow a string or a bracket that is left open. What is important still wins from its sheet.
    const strong = added.filter(({ important }) => important && isAgreed)
    const canAppend = strong.length > 0 && Html.css.parseStyle(`${own};a:b`).at(-1)?.value === 'b'
    const [first, last] = [
      write(
        added.filter(({ important }) => !important),
        quote,
      ),
      write(canAppend ? strong : [], quote),
    ]
    if (first === undefined || last === undefined) return undefined
    if (!style.quote && codeIn(own).some((code) => code.includes('"'))) return undefined
    if (!style.quote) own = own.replaceAll('"', '&quot;')
    if (last && !/^$|;$/.test(Html.decodeText(own).trim())) own += ';'
    const name = style.quote ? html.slice(start, end - raw.length - 2) : `${html.slice(start, start + 5)}=`
    return name + quote + [first, own, last].filter(Boolean).join(' ') + quote
  }

  return (element, changes) => {
    const { start, innerStart, attributes } = element
    const style = attributes.find(({ name }) => name === 'style')
    const last = attributes.at(-1)
    // After a bare `alt=`, a new attribute would be read as its value.
    const free =
      last && !html.slice(last.start, last.end).trimEnd().endsWith('=') ? last.end : start + 1 + element.name.length
    const [from, to] = style ? [style.start, style.end] : [free, free]
    const written = style ? changeStyle(style, changes) : addStyle(changes.added)
    if (written === undefined || rawAt?.(from)) return undefined
    const sizes = changes.attributes
      .map(([name, value]) => (style ? `${name}="${value}" ` : ` ${name}="${value}"`))
      .join('')
    const tag = html.slice(start, from) + sizes + written + html.slice(to, innerStart)
    const code = codeIn(tag).filter((each) => !sheetCode.has(each))
    const had = new Set(code.length > 0 ? codeIn(html.slice(start, innerStart)) : [])
    return code.every((each) => had.has(each)) ? tag : undefined
  }
}
