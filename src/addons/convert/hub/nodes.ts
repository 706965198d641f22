import type { TextJson } from '../../../core.js'

const inlineTypes = new Set(['text', 'hardBreak', 'image', 'icon', 'mention', 'emoji', 'inlineCard'])

const blockTypes = new Set(
  `doc paragraph heading blockquote panel codeBlock horizontalRule bulletList orderedList taskList listItem taskItem
  table tableRow tableCell tableHeader video adf`.split(/\s+/),
)

export const isHubType = (type: string): boolean => inlineTypes.has(type) || blockTypes.has(type)

/** Whether a node can only stand in a line of text. */
export const isInline = ({ type }: TextJson): boolean => inlineTypes.has(type)

/** An attribute that is a string or a number, else the empty string. */
export function attributeOf({ attrs }: TextJson, name: string): string {
  const value = attrs?.[name]
  return typeof value === 'string' || typeof value === 'number' ? String(value) : ''
}

/** A whole number between two bounds, or else `fallback`. */
export function wholeNumber(value: unknown, min: number, max: number, fallback: number): number {
  const number = typeof value === 'string' || typeof value === 'number' ? Number.parseInt(String(value), 10) : NaN
  return Number.isNaN(number) ? fallback : Math.min(max, Math.max(min, number))
}

/**
 * Makes a node or a mark, without the attributes and the content that are empty. The content is copied, since a list
 * that grew holds room for many more.
 */
export function createNode(type: string, attrs: Record<string, unknown> = {}, content: TextJson[] = []): TextJson {
  const node: TextJson = content.length > 0 ? { type, content: content.slice() } : { type }
  const given = Object.entries(attrs).filter(([, value]) => value !== undefined && value !== null && value !== '')
  return given.length > 0 ? Object.assign({ type, attrs: Object.fromEntries(given) }, node) : node
}

/** What a node without content says, such as a mention's name. */
export function labelOf(node: TextJson): string {
  const names = ['text', 'label', 'shortName', 'title', 'url']
  return node.text ?? names.map((name) => attributeOf(node, name)).find(Boolean) ?? ''
}

/** The characters of a node and of all that it holds. */
export function textOf(node: TextJson): string {
  if (node.type === 'hardBreak') return '\n'
  return node.content ? node.content.map(textOf).join('') : labelOf(node)
}
