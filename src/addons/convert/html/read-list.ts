import { Html, type HtmlElement, type HtmlNode, type TextJson } from '../../../core.js'
import { createNode, wholeNumber } from '../hub/nodes.js'
import type { Reading } from './read-table.js'

interface Item {
  checked: boolean | undefined
  nodes: HtmlNode[]
}

/** The checkbox that comes before any text of an element. */
function leadingCheckbox({ children, source }: HtmlElement): HtmlElement | undefined {
  const first = children.find(
    ({ type, start, end }) => type === 'element' || (type === 'text' && source.slice(start, end).trim()),
  )
  if (first?.type !== 'element') return undefined
  if (/^(?:p|label|span|div)$/.test(first.name)) return leadingCheckbox(first)
  return first.name === 'input' && Html.attributeValue(first, 'type')?.toLowerCase() === 'checkbox' ? first : undefined
}

/** Undefined for an item that is no task. */
function isChecked(item: HtmlElement): boolean | undefined {
  const state = Html.attributeValue(item, 'data-checked') ?? Html.attributeValue(item, 'aria-checked')
  if (state !== undefined) return state !== 'false'
  const box = leadingCheckbox(item)
  return box && Html.attributeValue(box, 'checked') !== undefined
}

/** Among plain items, a task shows its state as a character. */
function withBox(blocks: TextJson[], checked: boolean): TextJson[] {
  const box = { type: 'text', text: checked ? '☑ ' : '☐ ' }
  const [first, ...rest] = blocks
  if (first?.type !== 'paragraph') return [createNode('paragraph', {}, [box]), ...blocks]
  return [{ ...first, content: [box, ...(first.content ?? [])] }, ...rest]
}

/** What stands between items, as the inner lists of word processors do, belongs to the item before it. */
export function readList(list: HtmlElement, { blocksOf, isUnseen }: Reading): TextJson[] {
  const before: HtmlNode[] = []
  const items: Item[] = []
  for (const child of list.children) {
    if (child.type !== 'element' || child.name !== 'li') (items.at(-1)?.nodes ?? before).push(child)
    else if (!isUnseen(child)) items.push({ checked: isChecked(child), nodes: [child] })
  }
  const opening = blocksOf(before)
  if (items.length === 0) return opening

  const isTasks = items.every(({ checked }) => checked !== undefined)
  const content = items.map(({ checked, nodes }) => {
    const blocks = isTasks || checked === undefined ? blocksOf(nodes) : withBox(blocksOf(nodes), checked)
    if (blocks.length === 0) blocks.push({ type: 'paragraph' })
    return isTasks ? createNode('taskItem', { checked }, blocks) : createNode('listItem', {}, blocks)
  })
  const start = wholeNumber(Html.attributeValue(list, 'start'), 0, 999_999_999, 1)
  const type = isTasks ? 'taskList' : list.name === 'ol' ? 'orderedList' : 'bulletList'
  return [...opening, createNode(type, type === 'orderedList' && start !== 1 ? { start } : {}, content)]
}

/** A design that marks up a grid of cards or pictures as a list gives what they hold. A list of lines stays one. */
export function withoutGrid(list: TextJson): TextJson[] {
  if (list.type !== 'bulletList') return [list]
  const items = (list.content ?? []).map(({ content = [] }) => content)
  const isLine = ([first, ...rest]: TextJson[]): boolean =>
    first?.type === 'paragraph' &&
    first.content?.some(({ text }) => text) === true &&
    rest.every(({ type }) => type.endsWith('List'))
  return items.every(isLine) ? [list] : items.flat().filter(({ type, content }) => content || type !== 'paragraph')
}
