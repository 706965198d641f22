import { Mark, type Node } from 'prosemirror-model'
import { Plugin, PluginKey, type EditorState, type Transaction } from 'prosemirror-state'

/**
 * Bytes of the HTML that the document does not hold. They lie beside it and follow its edits, so that the caret never
 * meets them and deleting text cannot break an Outlook conditional in half.
 */
export interface Spelling {
  /**
   * - `text`: how `text` was written: an entity, or indentation that shows as one space.
   * - `verbatim`: a space that shows although it is leading, trailing or repeated.
   * - `space`: white space that shows nothing; written for as long as that holds.
   * - `unseen`: a comment or other markup that shows nothing; always written.
   * - `filler`: what holds an empty last line open; written for as long as the line is empty.
   * - `spare`: a `<br>` after a block's last words; written for as long as it is last.
   */
  readonly kind: 'text' | 'verbatim' | 'space' | 'unseen' | 'filler' | 'spare'
  readonly position: number
  readonly html: string
  /** What it stands for in the document, from `position` on. Empty for the kinds that show nothing. */
  readonly text: string
  /** The inline elements around a spelling without text. */
  readonly marks: readonly Mark[]
  /** Whether it stays before (-1) or after (1) what is typed at its position. */
  readonly side: -1 | 1
  /** The character that followed in the HTML. */
  readonly next?: string
}

/** A region's HTML in editable form. */
export interface RichText {
  readonly doc: Node
  /** In document order. */
  readonly spellings: readonly Spelling[]
}

function touches(doc: Node, position: number, mark: Mark): boolean {
  const { nodeBefore, nodeAfter } = doc.resolve(position)
  return [nodeBefore, nodeAfter].some((node) => mark.isInSet(node?.marks ?? Mark.none))
}

/**
 * The ends, in the document as it was, of the textblocks that an edit has run into one with no indentation before its
 * end tag. What was written there goes with the end tag that is lost.
 */
function joinedEnds(spellings: readonly Spelling[], { mapping, before }: Transaction): Set<number> {
  const indented = new Set(spellings.filter(({ kind }) => kind === 'space').map(({ position }) => position))
  const ends = new Set<number>()
  let keptEnd = -1
  before.descendants((node, position) => {
    if (!node.isTextblock) return true
    const end = position + node.nodeSize - 1
    if (!mapping.mapResult(position).deletedAcross) keptEnd = end
    else if (!indented.has(keptEnd)) ends.add(end)
    return false
  })
  return ends
}

function follow(spellings: readonly Spelling[], transaction: Transaction): Spelling[] {
  const { mapping, before, doc } = transaction
  const joined = joinedEnds(spellings, transaction)
  let previous = 0
  return spellings.flatMap((spelling) => {
    const mapped = mapping.mapResult(spelling.position, spelling.side)
    const isDeleted = mapped.deletedAcross || joined.has(spelling.position)
    if (spelling.text ? mapped.deletedAfter : isDeleted && spelling.kind !== 'unseen') return []
    const position = (previous = Math.max(previous, mapped.pos))
    // An element that has left the text around a spelling leaves the spelling too.
    const marks = spelling.marks.filter(
      (mark) => touches(doc, position, mark) || !touches(before, spelling.position, mark),
    )
    return { ...spelling, position, marks }
  })
}

const key = new PluginKey<readonly Spelling[]>('spellings')

export function spellingPlugin(initial: readonly Spelling[]): Plugin {
  return new Plugin<readonly Spelling[]>({
    key,
    state: {
      init: () => initial,
      apply: (transaction, spellings) =>
        (transaction.getMeta(key) as Spelling[] | undefined) ??
        (transaction.docChanged ? follow(spellings, transaction) : spellings),
    },
  })
}

export const richTextOf = (state: EditorState): RichText => ({ doc: state.doc, spellings: key.getState(state) ?? [] })

export function replaceRichText(transaction: Transaction, { doc, spellings }: RichText): Transaction {
  return transaction.replaceWith(0, transaction.doc.content.size, doc.content).setMeta(key, spellings)
}

export const replacesRichText = (transaction: Transaction): boolean => transaction.getMeta(key) !== undefined
