import type { TextJson } from '../../../core.js'

export interface AdfDocument {
  version: 1
  type: 'doc'
  content: TextJson[]
}

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/))

const inlineTypes = setOf('text hardBreak mention emoji inlineCard date status placeholder inlineExtension mediaInline')

const anywhere = 'paragraph bulletList orderedList codeBlock mediaSingle extension'
const inPanels = `${anywhere} heading taskList decisionList rule mediaGroup blockCard`
const inSections = `${inPanels} blockquote panel embedCard`
const inCells = setOf(`${inSections} nestedExpand`)
const inDocuments = `${inSections} table expand bodiedExtension layoutSection syncBlock bodiedSyncBlock`

/** The blocks that ADF allows in each container that Markdown can write. */
export const allowedChildren = {
  doc: setOf(inDocuments),
  blockquote: setOf(`${anywhere} mediaGroup`),
  listItem: setOf(`${anywhere} taskList`),
  panel: setOf(inPanels),
  tableCell: inCells,
  tableHeader: inCells,
}

const blockTypes = setOf(`${inDocuments} nestedExpand layoutColumn listItem taskItem blockTaskItem decisionItem
  tableRow tableCell tableHeader media caption`)

const markTypes = setOf(`strong em underline strike code link subsup textColor backgroundColor
  alignment indentation annotation border breakout dataConsumer fragment fontSize`)

export const isAdfInline = (type: string): boolean => inlineTypes.has(type)
export const isAdfBlock = (type: string): boolean => blockTypes.has(type)
export const isAdfMark = (type: string): boolean => markTypes.has(type)

/** The hub's name and ADF's, for the marks that have no attributes. */
export const plainMarks = [
  ['bold', 'strong'],
  ['italic', 'em'],
  ['underline', 'underline'],
  ['strike', 'strike'],
  ['code', 'code'],
] as const

/** The raw ADF node that a hub node of the type `adf` holds. */
export function embeddedNode(node: TextJson): TextJson | undefined {
  const raw = node.type === 'adf' ? (node.attrs?.node as TextJson | undefined) : undefined
  return typeof raw?.type === 'string' ? raw : undefined
}

/** The attributes and marks of an ADF node that the hub has no name for. An image keeps its whole `node`. */
type Extras = Pick<TextJson, 'attrs' | 'marks'> & { node?: unknown }

export const extrasOf = (node: TextJson): Extras | undefined => (node.attrs?.adf as Extras | null) ?? undefined
