import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'
import { mask, maskMergeTags } from './merge-tags.js'

export interface Declaration {
  /** Lower case, unless it is a custom property. */
  readonly property: string
  /** Without `!important`. */
  readonly value: string
  readonly important: boolean
  /** Where it starts and ends in the text that was read. */
  readonly start: number
  readonly end: number
}

export interface CssRule {
  readonly selectors: string
  readonly declarations: readonly Declaration[]
}

const opaque =
  /\\[^]|\/\*[^]*?(?:\*\/|$)|url\((?!\s*["'])(?:\\[^]|[^\\)])*\)|"(?:\\[^]|[^\\"\n])*"|'(?:\\[^]|[^\\'\n])*'|<!--|-->/gi

const isComment = (token: string): boolean => /^(?:\/\*|<!--|-->)/.test(token)

/** `css` at the same offsets, where every brace and semicolon that is left is syntax, and comments are blank. */
function outlineOf(css: string): string {
  return maskMergeTags(css).replace(opaque, (token) => (isComment(token) ? ' ' : '_').repeat(token.length))
}

function withoutComments(css: string): string {
  return css.replace(opaque, (token) => (isComment(token) ? '' : token)).trim()
}

/** The declarations of a rule or a `style` attribute, without those that are malformed or are hacks like `*zoom`. */
export function readDeclarations(css: string, offset = 0): Declaration[] {
  const whole = outlineOf(css)
  const declarations: Declaration[] = []
  let next = 0
  for (const outline of whole.split(';')) {
    const index = next
    next += outline.length + 1
    const [head, name] = /^\s*(--[\w-]+|-?[a-z][\w-]*)\s*:/i.exec(outline) ?? []
    if (!head || !name) continue
    const end = index + outline.trimEnd().length
    const priority = outline.search(/!\s*important\s*$/i)
    const written = css.slice(index + head.length, priority < 0 ? end : index + priority)
    const value = (whole === css ? written.trim() : withoutComments(written)).replace(/[\r\n]\s*/g, ' ')
    const property = name.startsWith('--') ? name : name.toLowerCase()
    const start = offset + index + head.indexOf(name)
    if (value) declarations.push({ property, value, important: priority >= 0, start, end: offset + end })
  }
  return declarations
}

/** The rules that hold under no condition: those outside at-rules, with no rule nested in them. */
export function readRules(css: string, offset: number): CssRule[] {
  const outline = outlineOf(css)
  const rules: CssRule[] = []
  let [start, opening, depth] = [0, 0, 0]
  for (const { 0: sign, index } of `${outline}}`.matchAll(/[{};]/g)) {
    if (sign === '{') {
      if (depth++ === 0) opening = index
    } else if (depth === 0) start = index + 1
    else if (sign === '}' && --depth === 0) {
      // The tag that ends a merge-tag block stands before the next rule's selector.
      const lead = new RegExp(`^(?:\\s*${mask}+(?=\\s))*`).exec(outline.slice(start, opening))?.[0].length ?? 0
      const selectors = withoutComments(css.slice(start + lead, opening))
      const isPlain = !['@', mask].some((sign) => outline.slice(start + lead, opening).includes(sign))
      if (isPlain && !outline.slice(opening + 1, index).includes('{'))
        rules.push({ selectors, declarations: readDeclarations(css.slice(opening + 1, index), offset + opening + 1) })
      start = index + 1
    }
  }
  return rules
}

/** The `<style>` elements that hold on any screen. */
export function sheetsIn(nodes: readonly HtmlNode[], found: HtmlElement[] = []): HtmlElement[] {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    if (node.name !== 'style') sheetsIn(node.children, found)
    else if (/^\s*(?:all|screen)?\s*$/i.test(Html.attributeValue(node, 'media') ?? '')) found.push(node)
  }
  return found
}
