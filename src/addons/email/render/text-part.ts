import { Html, type Code, type HtmlElement, type HtmlNode, type MergeTagRules } from '../../../core.js'
import { parseMasked } from './merge-tags.js'
import { isHidden } from './own-style.js'

/** Noncharacters that mark, until the end, what neighbours merge or what must not collapse. */
const [line, paragraph, hardSpace, hardBreak, tagStart, tagEnd] = [
  '\ufdd0',
  '\ufdd1',
  '\ufdd2',
  '\ufdd3',
  '\ufdd4',
  '\ufdd5',
]

const unseen = /^(?:head|title|style|script|template|iframe|noembed|noframes|xml|svg|select|o:\w*settings)$/
const paragraphs = /^(?:p|h[1-6]|table|dl|figure|section|article|header|footer|address)$/
const lines = /^(?:div|center|dt|dd|li|td|th|caption|figcaption|main|nav|aside|form|summary|details)$/

/** Joiners are filler only beside white space or other filler: within a word or an emoji, they are spelling. */
const filler = /[\u034f\u00ad\u200b\ufeff\ufdd0-\ufdd5]|(?<![^\s\u034f\u200b-\u200d])[\u200c\u200d]/g

function settle(text: string): string {
  return text
    .replace(/[ \n\ufdd0\ufdd1]+/g, (gap) => {
      const breaks = gap.split('\n').length - 1
      if (gap.includes(paragraph) || breaks > 1) return '\n\n'
      return breaks > 0 || gap.includes(line) ? '\n' : ' '
    })
    .trim()
}

/** Settles `text`, and starts its first line and its other lines with what is given. */
function indent(text: string, first: string, rest: string): string {
  const prefixed = settle(text)
    .split('\n')
    .map((row, index) => (index === 0 ? first : row ? rest : rest.trim()).replaceAll(' ', hardSpace) + row)
  return prefixed.join(hardBreak)
}

const hasTable = (node: HtmlNode): boolean =>
  node.type === 'element' && (node.name === 'table' || node.children.some(hasTable))

const elementsIn = ({ children }: HtmlElement): HtmlElement[] => children.filter((node) => node.type === 'element')

/** The rows of a table that has header cells and no table inside. */
function headedRows(table: HtmlElement): HtmlElement[] {
  if (/^(?:presentation|none)$/.test(Html.attributeValue(table, 'role') ?? '')) return []
  const rows = elementsIn(table).flatMap((child) => (child.name === 'tr' ? child : elementsIn(child)))
  const isHeaded = rows.length > 1 && rows.some((row) => elementsIn(row).some(({ name }) => name === 'th'))
  return isHeaded && !rows.some(hasTable) ? rows : []
}

function boxOf(item: HtmlElement): string {
  const checked = Html.attributeValue(item, 'data-checked')
  return checked === undefined ? '' : checked === 'false' ? '[ ] ' : '[x] '
}

class TextWriter {
  private readonly dataRows = new Set<HtmlElement>()
  private readonly mergeTags: string[] = []
  private readonly code: Code[]

  constructor(
    private readonly html: string,
    private readonly rules?: MergeTagRules,
  ) {
    this.code = Html.findCode(html, rules?.syntax, rules?.isCode)
  }

  write(nodes: readonly HtmlNode[]): string {
    const text = settle(this.nodes(nodes))
    const pieces = text
      .replaceAll(hardSpace, ' ')
      .replaceAll(hardBreak, '\n')
      .split(/\ufdd4(\d+)\ufdd5/)
      .map((piece, index) => (index % 2 ? (this.mergeTags[Number(piece)] ?? '') : piece))
    return this.rules ? this.rules.join(pieces) : pieces.join('')
  }

  private restore(text: string): string {
    return text.replace(/\ufdd4(\d+)\ufdd5/g, (_, index: string) => this.mergeTags[Number(index)] ?? '')
  }

  private keep(tag: string): string {
    return tagStart + (this.mergeTags.push(tag) - 1) + tagEnd
  }

  private codeBetween(start: number, end: number): Code[] {
    const firstFrom = (offset: number): number => {
      let [low, high] = [0, this.code.length]
      while (low < high) {
        const middle = (low + high) >> 1
        if ((this.code[middle] as Code).start < offset) low = middle + 1
        else high = middle
      }
      return low
    }
    return this.code.slice(firstFrom(start), firstFrom(end))
  }

  private decode(start: number, end: number, decode = Html.decodeText): string {
    const words = (from: number, to: number): string => decode(this.html.slice(from, to)).replace(filler, '')
    let [text, at] = ['', start]
    for (const tag of this.codeBetween(start, end)) {
      text += words(at, tag.start) + (tag.isComment ? '' : this.keep(tag.text))
      at = tag.end
    }
    return text + words(at, end)
  }

  private attribute(element: HtmlElement, name: string): string {
    const found = element.attributes.find((attribute) => attribute.name === name)
    if (!found) return ''
    // An attribute keeps the `&copy` of `?a=1&copy=2`, which text would decode.
    const decode = (raw: string): string =>
      Html.attributeValue({ ...element, attributes: [{ ...found, raw }] }, name) ?? ''
    const end = found.valueStart + found.raw.length
    // Half a block has been written with the start tag already.
    if (Html.unmatchedIn(this.codeBetween(found.valueStart, end)).length > 0) return ''
    return this.decode(found.valueStart, end, decode).replace(/\s+/g, ' ').trim()
  }

  private nodes(nodes: readonly HtmlNode[], preformatted = false): string {
    return nodes.map((node) => this.node(node, preformatted)).join('')
  }

  private node(node: HtmlNode, preformatted = false): string {
    if (node.type === 'element') return this.element(node, preformatted)
    if (node.type !== 'text') return node.isParagraph ? paragraph : this.steeringIn(node.start, node.end)
    const text = this.decode(node.start, node.end)
    if (!preformatted) return text.replace(/\s+/g, ' ')
    return text.replace(/\r\n?|\n/g, hardBreak).replace(/[ \u00a0]/g, hardSpace)
  }

  private element(element: HtmlElement, preformatted: boolean): string {
    if (unseen.test(element.name) || isHidden(element)) return this.steeringIn(element.start, element.end)
    return this.steeringIn(element.start, element.innerStart) + this.shown(element, preformatted)
  }

  private shown(element: HtmlElement, preformatted: boolean): string {
    const { name, children } = element
    if (name === 'br') return preformatted ? hardBreak : '\n'
    if (name === 'hr') return `${paragraph}---${paragraph}`
    if (name === 'img') return ` ${this.attribute(element, 'alt')} `.replace(/^ +$/, '')
    if (name === 'table') for (const row of headedRows(element)) this.dataRows.add(row)
    if (name === 'tr') return this.dataRows.has(element) ? this.dataRow(element) : this.row(element)
    if (name === 'ul' || name === 'ol') return this.list(element)
    const inner = this.nodes(children, preformatted || name === 'pre')
    if (name === 'a') return this.link(element, inner)
    if (name === 'pre') return paragraph + inner.replace(/^\ufdd3|\ufdd3$/g, '') + paragraph
    if (name === 'blockquote') return paragraph + indent(inner.replaceAll(hardBreak, '\n'), '> ', '> ') + paragraph
    const edge = paragraphs.test(name) ? paragraph : lines.test(name) ? line : ''
    return edge + inner + edge
  }

  /**
   * Of what is not shown, the code that the rest may depend on: the halves of blocks that go on outside it, and its
   * statements with the blocks around them. A capture keeps its words, which are shown elsewhere.
   */
  private steeringIn(start: number, end: number): string {
    const steps = this.codeBetween(start, end).filter(({ prints, isComment }) => !prints && !isComment)
    const captures = ({ turns }: Code, role: string): boolean =>
      turns.some((turn) => turn.role === role && /^(?:capture|set|assign|global|local)$/.test(turn.kind))
    const hasEffect = steps.some((step) => step.turns.length === 0 || captures(step, 'open'))
    const kept = hasEffect ? steps : Html.unmatchedIn(steps)
    let depth = 0
    return kept
      .map((step, index) => {
        depth += Number(captures(step, 'open')) - Number(captures(step, 'close'))
        const words = depth > 0 ? this.decode(step.end, kept[index + 1]?.start ?? end).replace(/<[^<>]*>/g, '') : ''
        return this.keep(step.text) + words.replace(/\s+/g, ' ')
      })
      .join('')
  }

  private link(element: HtmlElement, inner: string): string {
    const href = this.attribute(element, 'href')
    const address = href.replace(/^(?:mailto|tel):/i, '')
    if (!address || href.startsWith('#') || !Html.isSafeUrl(href)) return inner
    const label = settle(inner)
    const bare = (text: string): string => this.restore(text).replace(/^https?:\/\/|\/$/g, '')
    if (!label) return ` ${address} `
    if (bare(label) === bare(address)) return inner.includes(label) ? inner.replace(label, () => address) : inner
    let end = inner.length
    while (/[ \n\ufdd0\ufdd1]/.test(inner.charAt(end - 1))) end--
    return `${inner.slice(0, end)} (${address})${inner.slice(end)}`
  }

  private list(list: HtmlElement): string {
    let number = parseInt(Html.attributeValue(list, 'start') ?? '1') || 0
    const items = list.children.map((node) => {
      if (node.type !== 'element' || node.name !== 'li' || isHidden(node)) return this.node(node)
      const marker = list.name === 'ol' ? `${number++}. ` : '- '
      const inner = settle(this.nodes(node.children)).replace(/[\n\ufdd3]+/g, '\n')
      return inner && line + indent(boxOf(node) + inner, marker, ' '.repeat(marker.length)) + line
    })
    return paragraph + items.join('') + paragraph
  }

  /** Under headers, a cell keeps its column even when it is empty or has several lines. */
  private dataRow(row: HtmlElement): string {
    const first = elementsIn(row).find((cell) => !isHidden(cell))
    const parts = row.children.map((node) => {
      const divider = node.type === 'element' && node !== first && !isHidden(node) ? ' | ' : ''
      return divider + settle(this.node(node)).replace(/[\n\ufdd3]+/g, ' ')
    })
    return line + parts.join('').replace(/^[ |]*$/, '') + line
  }

  /** Cells of one line each are data, and share a line. Any others are layout, and follow one another. */
  private row({ children }: HtmlElement): string {
    const parts = children.map((node) => ({ node, text: settle(this.node(node)) })).filter(({ text }) => text)
    const cells = parts.filter(({ node }) => node.type === 'element')
    const isData = cells.length > 1 && cells.every(({ node, text }) => !/[\n\ufdd3]/.test(text) && !hasTable(node))
    if (!isData) return parts.length > 0 ? paragraph + parts.map(({ text }) => text).join(paragraph) + paragraph : ''
    return (
      line +
      parts.map((part) => (part.node.type === 'element' && part !== cells[0] ? ' | ' : '') + part.text).join('') +
      line
    )
  }
}

/** What a reader sees of an email whose CSS is inlined, as text. No line is wrapped: a merge tag's length is unknown. */
export function textPart(html: string, nodes = parseMasked(html), rules?: MergeTagRules): string {
  return new TextWriter(html, rules).write(nodes)
}
