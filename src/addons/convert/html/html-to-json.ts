import { CmintError, Html, type HtmlElement, type HtmlNode, type TextJson } from '../../../core.js'
import { styleOf, type Style } from '../../email/render/own-style.js'
import { checkDepth, checkLength } from '../hub/limits.js'
import { createNode } from '../hub/nodes.js'
import { marksWithin } from './element-marks.js'
import { alignmentOf, classesOf, hiddenIn } from './element-styles.js'
import { Flow } from './flow.js'
import { isDrawnRule, readCode, readEmbed, readIcon, readImage } from './read-leaves.js'
import { readList, withoutGrid } from './read-list.js'
import { isDataTable, readTable, type Reading } from './read-table.js'
import { asWordItem, WordLists } from './read-word-list.js'

const neverShown = new Set('script style title template noscript noembed noframes datalist xml rp'.split(' '))

const blockElements = new Set(
  `address article aside body caption center dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3
  h4 h5 h6 header hgroup legend li main nav option p search section summary table tbody td textarea tfoot th thead
  tr`.split(/\s+/),
)

/** Where in the result an element's content goes. */
interface Place {
  flow: Flow
  marks: readonly TextJson[]
  depth: number
  parent?: HtmlElement
}

/** Whether a span or a list belongs to a component's design, and says nothing about its text. */
type DesignTest = (element: HtmlElement) => boolean

class PageReader {
  readonly #source: string
  readonly #isDesign: DesignTest
  readonly #isHidden: ReturnType<typeof hiddenIn>
  /** The typed-out bullets and numbers of paragraphs that became list items. */
  readonly #markers = new Set<HtmlElement>()

  constructor(source: string, roots: readonly HtmlNode[], isDesign: DesignTest) {
    this.#isDesign = isDesign
    this.#source = source
    this.#isHidden = hiddenIn(roots)
  }

  blocksOf(nodes: readonly HtmlNode[], marks: readonly TextJson[], depth: number): TextJson[] {
    // A paragraph and its text are two more levels.
    checkDepth(depth + 2, 'The HTML')
    const flow = new Flow()
    this.#readAll(nodes, { flow, marks, depth })
    return flow.finish()
  }

  readonly #isUnseen = (element: HtmlElement, styles?: Style): boolean =>
    neverShown.has(element.name) || this.#markers.has(element) || this.#isHidden(element, styles)

  #readAll(nodes: readonly HtmlNode[], place: Place): void {
    const { flow, marks, depth } = place
    const wordLists = new WordLists()
    for (const node of nodes) {
      if (node.type === 'text') {
        const text = Html.decodeText(this.#source.slice(node.start, node.end))
        if (text.trim()) wordLists.end()
        flow.addText(text, marks)
      }
      if (node.type !== 'element') {
        if (node.isParagraph) flow.endLine()
        continue
      }
      const item = asWordItem(node)
      if (item) {
        this.#markers.add(item.marker)
        const list = wordLists.add(item, this.blocksOf(node.children, marks, depth + 2 * item.level))
        if (list) flow.addBlock(list)
      } else {
        wordLists.end()
        this.#readElement(node, place)
      }
    }
  }

  #readElement(element: HtmlElement, place: Place): void {
    const styles = styleOf(element)
    if (this.#isUnseen(element, styles)) return
    const { flow, marks } = place
    if (isDrawnRule(element, styles, place.parent)) return flow.addBlock({ type: 'horizontalRule' })
    const blocks = this.#asBlocks(element, place)
    if (blocks) return blocks.forEach((block) => flow.addBlock(block))
    const leaf = this.#asInline(element)
    if (leaf?.text !== undefined) return flow.addText(leaf.text, marks)
    if (leaf)
      return flow.addInline(leaf, leaf.type === 'hardBreak' ? marks : marks.filter(({ type }) => type === 'link'))

    const isDesign = (element.name === 'span' || element.name === 'font') && this.#isDesign(element)
    if (isDesign && Html.attributeValue(element, 'aria-hidden') === 'true') return
    const inside = { ...place, marks: isDesign ? marks : marksWithin(element, styles, marks), parent: element }
    if (!blockElements.has(element.name) && styles.get('display') !== 'block') {
      return this.#readAll(element.children, inside)
    }
    const outer = flow.textblock
    const level = Number(/^h([1-6])$/.exec(element.name)?.[1]) || undefined
    const align = level || element.name === 'p' || element.name === 'div' ? alignmentOf(element, styles) : undefined
    flow.endLine()
    if (level || outer.type !== 'heading')
      flow.textblock = createNode(level ? 'heading' : 'paragraph', { level, align })
    this.#readAll(element.children, inside)
    flow.endLine(element.name === 'p')
    flow.textblock = outer
  }

  #asInline(element: HtmlElement): TextJson | undefined {
    if (element.name === 'br') return { type: 'hardBreak' }
    if (element.name === 'img') return readImage(element)
    if (element.name !== 'input') return readIcon(element)
    const showsValue = /^(?:submit|button|reset|text|email|search)$/i.test(
      Html.attributeValue(element, 'type') ?? 'text',
    )
    return { type: 'text', text: showsValue ? ` ${Html.attributeValue(element, 'value') ?? ''} ` : '' }
  }

  /** The nodes of an element that has a structure of its own. */
  #asBlocks(element: HtmlElement, { marks, depth, parent }: Place): TextJson[] | undefined {
    const reading = (levels: number): Reading => ({
      blocksOf: (nodes) => this.blocksOf(nodes, marks, depth + levels),
      isUnseen: this.#isUnseen,
    })
    switch (element.name) {
      case 'hr':
        return [{ type: 'horizontalRule' }]
      case 'pre':
        return [readCode(element, parent, this.#isUnseen)]
      case 'ul':
      case 'ol':
      case 'menu': {
        const blocks = readList(element, reading(2))
        return classesOf(element).length > 0 && this.#isDesign(element) ? blocks.flatMap(withoutGrid) : blocks
      }
      case 'table':
        return isDataTable(element) ? readTable(element, reading(3)) : undefined
      case 'blockquote': {
        const content = reading(1).blocksOf(element.children)
        const panelType = Html.attributeValue(element, 'data-panel')
        return content.length > 0 ? [createNode(panelType ? 'panel' : 'blockquote', { panelType }, content)] : []
      }
      case 'video':
      case 'audio':
      case 'iframe': {
        const embed = readEmbed(element)
        // What stands inside a frame's tags is never shown.
        return embed ? [embed] : element.name === 'iframe' ? [] : undefined
      }
    }
  }
}

export function readHtml(html: string, isDesign: DesignTest): TextJson[] {
  checkLength(html, 'The HTML')
  const written = Html.parse(html)
  const mended = Html.mendFormatting(html, written)
  const roots = mended === html ? written : Html.parse(mended)
  return new PageReader(mended, roots, isDesign).blocksOf(roots, [], 0)
}

/** The content of a page, an email or a fragment, in reading order, as ProseMirror JSON. It needs no DOM. */
export function htmlToJson(html: string): TextJson {
  if (typeof html !== 'string') {
    throw new CmintError('invalid-argument', 'The HTML must be a string. Decode a file with Html.decodeBytes first.')
  }
  return { type: 'doc', content: readHtml(html.replace(/^\ufeff/, ''), () => false) }
}
