import type { Token } from 'markdown-it'
import { Html, type TextJson } from '../../../core.js'
import { joinTexts, tidyMarks } from '../adf/inline-nodes.js'
import { readAdfTag } from './adf-tag.js'
import { splitAtAddresses } from './autolinks.js'
import { atomOfElement, isBlockElement, isContentElement, linkMarks, marksOfElement } from './html-tags.js'
import type { Unmask } from './merge-tags.js'

export interface Reading {
  unmask: Unmask
  breaks: boolean
}

const markOfToken: ReadonlyMap<string, string> = new Map([
  ['strong', 'bold'],
  ['em', 'italic'],
  ['s', 'strike'],
])

/** The marks in force. A Markdown token or an HTML tag ends those that the last opening of its name began. */
class OpenMarks {
  private readonly byType = new Map<string, TextJson[]>()
  private readonly byName = new Map<string, (readonly TextJson[])[]>()

  open(name: string, marks: readonly TextJson[]): void {
    for (const mark of marks) stackOf(this.byType, mark.type).push(mark)
    stackOf(this.byName, name).push(marks)
  }

  close(name: string): void {
    for (const mark of this.byName.get(name)?.pop() ?? []) this.byType.get(mark.type)?.pop()
  }

  get link(): TextJson[] {
    return this.byType.get('link')?.slice(-1) ?? []
  }

  get all(): TextJson[] {
    return [...this.byType.values()].flatMap((stack) => stack.slice(-1))
  }
}

function stackOf<Entry>(stacks: Map<string, Entry[]>, key: string): Entry[] {
  return stacks.get(key) ?? (stacks.set(key, []).get(key) as Entry[])
}

const tagName = (tag: string): string => /^<\/?([a-z][a-z\d-]*)/i.exec(tag)?.[1]?.toLowerCase() ?? ''

function plainTextOf(tokens: Token[] | null): string {
  const read = (token: Token): string =>
    token.type === 'image' ? plainTextOf(token.children) : token.type.endsWith('break') ? ' ' : token.content
  return tokens?.map(read).join('') ?? ''
}

/** Drops the comments and block tags at both ends of a text, and the space that stood between them and the words. */
function withoutUnseenEnds(tokens: Token[]): Token[] {
  const isSeen = ({ type, content }: Token): boolean => {
    if (type === 'html_inline') return !content.startsWith('<!--') && !isBlockElement(tagName(content))
    return type === 'text' ? /[^ ]/.test(content) : type !== 'softbreak'
  }
  const kept = tokens.slice(Math.max(0, tokens.findIndex(isSeen)), tokens.findLastIndex(isSeen) + 1)
  const [first, last] = [kept[0], kept.at(-1)]
  if (first?.type === 'text' && first !== tokens[0]) first.content = first.content.trimStart()
  if (last?.type === 'text' && last !== tokens.at(-1)) last.content = last.content.trimEnd()
  return kept
}

/** The hub's inline nodes for one `inline` token. */
export function readInline(inline: Token, { unmask, breaks }: Reading): TextJson[] {
  const nodes: TextJson[] = []
  const marks = new OpenMarks()
  const tokens = withoutUnseenEnds(inline.children ?? [])
  let atom: { start: number; make: (text: string) => TextJson } | undefined

  function addText(text: string, more: TextJson[] = []): void {
    if (text) nodes.push({ type: 'text', text, ...tidyMarks([...marks.all, ...more]) })
  }

  function addImage(src: string, alt?: string, title?: string): void {
    if (!src || !Html.isSafeUrl(src, 'src')) return addText(alt ?? '')
    nodes.push({
      type: 'image',
      attrs: { src, ...(alt && { alt }), ...(title && { title }) },
      ...tidyMarks(marks.link),
    })
  }

  function closeAtom(): void {
    if (!atom || nodes.slice(atom.start).some((node) => node.type !== 'text')) return
    const text = nodes.splice(atom.start).map((node) => node.text)
    nodes.push(atom.make(text.join('')))
  }

  function addTag(source: string): void {
    if (source.startsWith('<!--')) return
    const name = tagName(source)
    if (!isContentElement(name)) return addText(source)
    if (isBlockElement(name) && nodes.at(-1)?.text?.at(-1)?.trim()) addText(' ')
    const [element] = source[1] === '/' ? [] : Html.parse(source)
    if (element?.type !== 'element') {
      if (name === 'span') atom = void closeAtom()
      return marks.close(name)
    }
    const attribute = (key: string): string | undefined => Html.attributeValue(element, key)
    if (name === 'br') return void nodes.push({ type: 'hardBreak' })
    if (name === 'img') return addImage(attribute('src') ?? '', attribute('alt'), attribute('title'))
    const make = atomOfElement(element)
    if (make) atom = { start: nodes.length, make }
    if (!source.endsWith('/>')) marks.open(name, marksOfElement(element))
  }

  tokens.forEach((token, index) => {
    const attribute = (name: string): string => unmask(String(token.attrGet(name) ?? ''))
    const mark = markOfToken.get(token.tag)
    if (mark) return token.nesting > 0 ? marks.open(`_${mark}`, [{ type: mark }]) : marks.close(`_${mark}`)
    switch (token.type) {
      case 'text':
        if (marks.link.length > 0) return addText(unmask(token.content))
        return splitAtAddresses(token.content).forEach(({ text, href }) =>
          addText(unmask(text), linkMarks(href && unmask(href))),
        )
      case 'code_inline':
        return addText(unmask(token.content), [{ type: 'code' }])
      case 'softbreak':
        if (nodes.at(-1)?.type === 'hardBreak') return
        return breaks ? nodes.push({ type: 'hardBreak' }) : addText(' ')
      case 'hardbreak':
        return nodes.push({ type: 'hardBreak' })
      case 'link_open':
        marks.open('_link', linkMarks(attribute('href'), attribute('title')))
        // A link without text would vanish, so it shows its address.
        return tokens[index + 1]?.type === 'link_close' && addText(attribute('href'))
      case 'link_close':
        return marks.close('_link')
      case 'image':
        return addImage(attribute('src'), unmask(plainTextOf(token.children)), attribute('title'))
      case 'html_inline':
        return addTag(unmask(token.content))
      case 'adf': {
        const line = (): number =>
          (inline.map?.[0] ?? 0) + Html.lineAndColumn(inline.content, Number(token.meta?.offset)).line
        return readAdfTag(unmask(token.content), line).forEach((node) => nodes.push({ type: 'adf', attrs: { node } }))
      }
      default:
        return addText(unmask(token.content))
    }
  })
  return joinTexts(nodes)
}
