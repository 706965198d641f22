/** Word has no list elements: an item is a paragraph that names its level and types out its marker. */
import { Html, type HtmlElement, type HtmlNode, type TextJson } from '../../../core.js'
import { styleOf } from '../../email/render/own-style.js'
import { createNode, wholeNumber } from '../hub/nodes.js'

interface WordItem {
  list: string
  level: number
  marker: HtmlElement
}

/** Nothing but tags comes before a marker. */
function markerIn({ children }: HtmlElement): HtmlElement | undefined {
  const first = children.find((child) => child.type === 'element')
  return first && (/^ignore$/i.test(styleOf(first).get('mso-list') ?? '') ? first : markerIn(first))
}

export function asWordItem(node: HtmlNode): WordItem | undefined {
  if (node.type !== 'element' || node.name !== 'p') return undefined
  const [, list, level] = /^(l\d+) level([1-9])/.exec(styleOf(node).get('mso-list') ?? '') ?? []
  const marker = list ? markerIn(node) : undefined
  return list && marker ? { list, level: Number(level), marker } : undefined
}

/** Nests a run of Word's items. */
export class WordLists {
  readonly #open: { level: number; list: string; type: string; items: TextJson[] }[] = []

  /** Returns the list to add to the page, when the item starts an outermost one. */
  add({ list, level, marker }: WordItem, blocks: TextJson[]): TextJson | undefined {
    const typed = Html.plainText(marker.source.slice(marker.innerStart, marker.innerEnd)).slice(0, 40)
    const type = /\p{N}|\p{L}[.)\]]/u.test(typed) ? 'orderedList' : 'bulletList'
    const open = this.#open
    const isOver = (last = open.at(-1)): boolean =>
      !!last && (last.level > level || (last.level === level && (last.type !== type || last.list !== list)))
    while (isOver()) open.pop()

    const item = { type: 'listItem', content: blocks.length > 0 ? blocks : [{ type: 'paragraph' }] }
    const last = open.at(-1)
    if (last?.level === level) return void last.items.push(item)
    const start = wholeNumber(typed.match(/\d+/g)?.at(-1), 0, 999_999_999, 1)
    const node = createNode(type, start === 1 ? {} : { start }, [item])
    open.push({ level, list, type, items: node.content as TextJson[] })
    return last ? void last.items.at(-1)?.content?.push(node) : node
  }

  end(): void {
    this.#open.length = 0
  }
}
