import { attributeValue, type HtmlNode } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import type { Content } from './output.js'

interface Declaration {
  label: string
  /** Of the label, in the HTML. */
  offset: number
}

/** Far more than the 1,024 bytes that browsers promise to look at, since they also heed a later one. */
const searched = 65_536

function declarationIn(html: string, nodes: readonly HtmlNode[]): Declaration | undefined {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    const declares =
      node.name === 'meta' &&
      (attributeValue(node, 'charset') ?? /^content-type$/i.test(attributeValue(node, 'http-equiv') ?? ''))
    const [, before, label] =
      (declares && /^([^]*?charset\s*=[\s"']*)([\w:.-]+)/i.exec(html.slice(node.start, node.innerStart))) || []
    const found = before && label ? { label, offset: node.start + before.length } : declarationIn(html, node.children)
    if (found) return found
  }
  return undefined
}

/** The standard name of an encoding that Node can read. */
function encodingOf(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

/** The one or two bytes of each character past ASCII, as a Latin-1 string. Node has decoders only, so they are asked. */
function spellingsIn(encoding: string): Map<string, string> {
  const spellings = new Map<string, string>()
  const decoder = new TextDecoder(encoding)
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode()
    if ([...character].length !== 1 || character === '\ufffd') return false
    if (!spellings.has(character)) spellings.set(character, String.fromCharCode(...bytes))
    return true
  }
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail <= 0xfe; trail++) learn(lead, trail)
  }
  return spellings
}

/**
 * HTML in the encoding that its `<meta>` declares, with references for the characters which that lacks.
 * A declaration that no file could keep, such as UTF-16, is corrected to UTF-8.
 */
export function htmlBytes(html: string): Content {
  const head = html.slice(0, searched)
  const declared = /charset/i.test(head) ? declarationIn(head, parseHtml(head)) : undefined
  const encoding = declared && encodingOf(declared.label)
  if (!declared || !encoding || encoding === 'utf-8') return html
  if (encoding.startsWith('utf-16')) {
    return `${html.slice(0, declared.offset)}utf-8${html.slice(declared.offset + declared.label.length)}`
  }
  const spellings = spellingsIn(encoding)
  const spell = (character: string): string => spellings.get(character) ?? `&#${character.codePointAt(0)};`
  return Buffer.from(html.replace(/\P{ASCII}/gu, spell), 'latin1')
}
