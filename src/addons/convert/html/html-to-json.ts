import { CmintError, Html, type HtmlElement, type HtmlNode, type TextJson } from '../../../core.js'
import { checkDepth, checkLength } from '../hub/limits.js'
import { createNode } from '../hub/nodes.js'
import { marksWithin } from './element-marks.js'
import { alignmentOf, hiddenIn, stylesOf, type Styles } from './element-styles.js'
import { Flow } from './flow.js'
import { readCode, readEmbed, readIcon, readImage } from './read-leaves.js'
import { readList } from './read-list.js'
import { isDataTable, readTable, type Reading } from './read-table.js'

/** `head` is not among them: when its end tag is left out, the page's content is inside it. */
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

class PageReader {
  readonly #source: string
  readonly #isHidden: ReturnType<typeof hiddenIn>

  constructor(source: string, roots: readonly HtmlNode[]) {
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

  readonly #isUnseen = (element: HtmlElement, styles?: Styles): boolean =>
    neverShown.has(element.name) || this.#isHidden(element, styles)

  #readAll(nodes: readonly HtmlNode[], place: Place): void {
    for (const node of nodes) {
      if (node.type === 'element') this.#readElement(node, place)
      else if (node.type === 'text') {
        place.flow.addText(Html.decodeText(this.#source.slice(node.start, node.end)), place.marks)
      }
    }
  }

  #readElement(element: HtmlElement, place: Place): void {
    const styles = stylesOf(element)
    if (this.#isUnseen(element, styles)) return
    const { flow, marks } = place
    const blocks = this.#asBlocks(element, place)
    if (blocks) return blocks.forEach((block) => flow.addBlock(block))
    const leaf = this.#asInline(element)
    if (leaf?.text !== undefined) return flow.addText(leaf.text, marks)
    if (leaf)
      return flow.addInline(leaf, leaf.type === 'hardBreak' ? marks : marks.filter(({ type }) => type === 'link'))

    const inside = { ...place, marks: marksWithin(element, styles, marks), parent: element }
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
      case 'menu':
        return readList(element, reading(2))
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
        return embed && [embed]
      }
    }
  }
}

/** The content of a page, an email or a fragment, in reading order, as ProseMirror JSON. It needs no DOM. */
export function htmlToJson(html: string): TextJson {
  if (typeof html !== 'string') {
    throw new CmintError('invalid-argument', 'The HTML must be a string. Decode a file with Html.decodeBytes first.')
  }
  checkLength(html, 'The HTML')
  const source = html.replace(/^\ufeff/, '')
  const roots = Html.parse(source)
  return { type: 'doc', content: new PageReader(source, roots).blocksOf(roots, [], 0) }
}
