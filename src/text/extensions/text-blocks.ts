import { Heading1, Heading2, Heading3, Heading4, Heading5, Heading6, Pilcrow } from 'lucide'
import type { Attrs, Node, NodeType } from 'prosemirror-model'
import type { Command, EditorState, Transaction } from 'prosemirror-state'
import { textSettings } from '../../registry/settings.js'
import { insertBreak, isBare, splitBlocks } from '../editing/blocks.js'
import { blockRule } from '../editing/input-rules.js'
import { isItem } from '../editing/list-items.js'
import type { TextButton, TextExtension } from '../extension.js'
import { offersHeading, regionOf } from '../region.js'
import { tagsOf } from '../source/tags.js'

const paragraphTag = (): string => (textSettings.config.forced_root_block === 'div' ? 'div' : 'p')

/** Level 0 is a paragraph. Other kinds of block have none. */
const levelOf = ({ type, attrs }: Node): number | undefined =>
  type.name === 'paragraph' ? 0 : type.name === 'heading' ? (attrs.level as number) : undefined

function selectedTextblocks({ doc, selection }: EditorState | Transaction): Map<number, Node> {
  const blocks = new Map<number, Node>()
  for (const { $from, $to } of selection.ranges) {
    doc.nodesBetween($from.pos, $to.pos, (node, position) => void (node.isTextblock && blocks.set(position, node)))
  }
  return blocks
}

function hasLevel(state: EditorState, level: number): boolean {
  const blocks = [...selectedTextblocks(state).values()]
  return blocks.length > 0 && blocks.every((node) => levelOf(node) === level)
}

/** Only the tag's name changes: its class and style stay. */
function attrsAtLevel(node: Node, level: number, parent: Node): Attrs {
  const tag = level ? `h${level}` : paragraphTag()
  const attrs = { level, align: (node.attrs.align as string | undefined) ?? null }
  const { open } = tagsOf(node)
  if (isBare(node) || levelOf(node) === undefined || !/\s/.test(open)) {
    return { ...attrs, bare: isItem(parent) && parent.firstChild === node }
  }
  return { ...attrs, source: { open: open.replace(/^<[^\s/>]+/, `<${tag}`), close: `</${tag}>`, attrs } }
}

function applyLevel(transaction: Transaction, level: number): boolean {
  const type = transaction.doc.type.schema.nodes[level ? 'heading' : 'paragraph'] as NodeType
  for (const [position, node] of [...selectedTextblocks(transaction)].reverse()) {
    if (levelOf(node) === level) continue
    const attrs = attrsAtLevel(node, level, transaction.doc.resolve(position).parent)
    transaction.setBlockType(position + 1, position + 1, type, attrs)
  }
  return true
}

function setLevel(level: number, toggles = false): Command {
  return (state, dispatch) => {
    if (regionOf(state).inline || ![0, 1, 2, 3, 4, 5, 6].includes(level)) return false
    const { tr } = state
    if (dispatch && applyLevel(tr, toggles && hasLevel(state, level) ? 0 : level)) dispatch(tr)
    return true
  }
}

type Level = number | { level: number }

const levelIn = (given: Level): number => Number(typeof given === 'object' ? given.level : given)

const levelButtons = [Pilcrow, Heading1, Heading2, Heading3, Heading4, Heading5, Heading6].map(
  (icon, level): TextButton => ({
    name: level ? `h${level}` : 'paragraph',
    label: level ? `Heading ${level}` : 'Paragraph',
    icon,
    shortcut: `Mod-Alt-${level}`,
    action: setLevel(level, true),
    isActive: (state) => hasLevel(state, level),
  }),
)

/** A `bare` paragraph is text without an element of its own, such as that of a cell or a list item. */
export const paragraph: TextExtension = {
  name: 'paragraph',
  node: { group: 'block', content: 'inline*', attrs: { bare: { default: false } } },
  html: { tags: ['p', 'div'], write: () => ({ tag: paragraphTag() }) },
  commands: { splitBlock: () => splitBlocks(1), setParagraph: () => setLevel(0) },
}

export const heading: TextExtension = {
  name: 'heading',
  node: { group: 'block', content: 'inline*', defining: true, attrs: { level: { default: 1 } } },
  html: {
    tags: ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'],
    read: ({ tag }) => ({ level: Number(tag[1]) }),
    write: ({ level }) => ({ tag: `h${Number(level)}` }),
  },
  suits: ({ inline }) => !inline,
  commands: {
    setHeading: (level: Level) => setLevel(levelIn(level)),
    toggleHeading: (level: Level) => setLevel(levelIn(level), true),
  },
  inputRules: [
    blockRule(
      /^#{1,6}\s$/,
      (transaction, [{ length }], state) => offersHeading(state, length - 1) && applyLevel(transaction, length - 1),
    ),
  ],
  buttons: [{ name: 'blocks', label: 'Text style', action: { kind: 'menu', buttons: levelButtons } }],
}

export const hardBreak: TextExtension = {
  name: 'hardBreak',
  node: { group: 'inline', inline: true, selectable: false, linebreakReplacement: true, leafText: () => '\n' },
  html: { tags: ['br'], write: () => ({ tag: 'br' }) },
  commands: { setHardBreak: () => insertBreak },
}
