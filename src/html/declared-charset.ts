import { attributeValue, findAttribute, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'

export interface DeclaredCharset {
  /** Its standard name. */
  encoding: string
  /** As it is written, at `offset`. */
  label: string
  offset: number
}

/** Far more than the 1,024 bytes that browsers promise to look at, since they also heed a later one. */
const searched = 2 ** 18

/** `pattern` captures what stands before the label, and the label. */
function labelIn(text: string, start: number, pattern: RegExp): DeclaredCharset | undefined {
  const found = pattern.exec(text)
  if (!found) return undefined
  const { 1: before = '', 2: label = '', index } = found
  try {
    const { encoding } = new TextDecoder(/^x-user-defined$/i.test(label) ? 'windows-1252' : label)
    return { encoding, label, offset: start + index + before.length }
  } catch {
    return undefined
  }
}

function declaredIn(nodes: readonly HtmlNode[]): DeclaredCharset | undefined {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    let found = declaredIn(node.children)
    if (node.name === 'meta') {
      const [charset, content] = [findAttribute(node, 'charset'), findAttribute(node, 'content')]
      if (charset) found = labelIn(charset.raw, charset.valueStart, /^(\s*)([\w:.-]+)/)
      else if (content && /^\s*content-type\s*$/i.test(attributeValue(node, 'http-equiv') ?? '')) {
        // Old pages leave the value unquoted, or quote the label inside it, so the label may lie past the value's end.
        const rest = node.source.slice(content.valueStart, node.innerStart)
        found = labelIn(rest, content.valueStart, /(charset\s*=[\s"']*)([\w:.-]+)/i)
      }
    }
    if (found) return found
  }
  return undefined
}

/** The first known encoding that a real `<meta>` names, or else the one in an XML declaration. */
export function declaredCharset(html: string): DeclaredCharset | undefined {
  const head = html.slice(0, searched)
  return (
    (/charset/i.test(head) ? declaredIn(parseHtml(head)) : undefined) ??
    labelIn(head, 0, /^(\s*<\?xml[^<>]*?encoding\s*=\s*["'])([\w:.-]+)/)
  )
}
