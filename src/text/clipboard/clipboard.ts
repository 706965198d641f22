import type { Node, Slice } from 'prosemirror-model'
import { Plugin, Selection, type EditorState } from 'prosemirror-state'
import type { EditorView } from 'prosemirror-view'
import { blocksOfHtml, blocksOfText, insertBlocks } from './insert.js'

/** What was last copied in any region of the page. Pasting it keeps what cleaning would take away. */
let copied: Slice | undefined

const textOf = ({ content }: Slice): string => content.textBetween(0, content.size, '\n')

/** The blocks of a slice, without the lists and wrappers that merely lay around the selection. */
function innermostBlocks({ content, openStart }: Slice, { schema }: EditorState): readonly Node[] {
  const blocksIn = (nodes: readonly Node[], open: number): readonly Node[] => {
    const [first] = nodes
    if (first?.isInline) return [schema.node('paragraph', null, nodes)]
    if (nodes.length > 1 || !first || first.isTextblock || open === 0) return nodes
    const inner = blocksIn(first.children, open - 1)
    return inner[0]?.type.name === 'listItem' ? nodes : inner
  }
  return blocksIn(content.content, openStart)
}

function receive(view: EditorView, data: DataTransfer, uiEvent: 'paste' | 'drop', asText: boolean): void {
  const { state } = view
  const text = (data.getData('text/plain') || data.getData('text/uri-list')).replace(/\r\n/g, '\n')
  const html = asText ? '' : data.getData('text/html')
  const isOwn = html.includes('data-pm-slice') && copied?.content.firstChild?.type.schema === state.schema
  const own = isOwn && copied && textOf(copied) === text ? copied : undefined
  let blocks = own ? innermostBlocks(own, state) : blocksOfHtml(state, html)
  if (!own && !blocks.some((block) => block.textContent)) blocks = text ? blocksOfText(state, text) : []
  if (blocks.length > 0) view.dispatch(insertBlocks(state, blocks, !own).setMeta('uiEvent', uiEvent).scrollIntoView())
}

/** Takes paste and drop before ProseMirror does, whose parsing goes through `innerHTML` and so breaks a strict CSP. */
export function clipboardPlugin(): Plugin {
  let shiftHeld = false
  return new Plugin({
    props: {
      transformCopied: (slice) => (copied = slice),
      clipboardTextSerializer: textOf,
      handleDOMEvents: {
        keydown: (_, event) => void (shiftHeld = event.shiftKey && event.key !== 'Insert'),
        keyup: () => void (shiftHeld = false),
        paste(view, event) {
          event.preventDefault()
          if (event.clipboardData) receive(view, event.clipboardData, 'paste', shiftHeld)
        },
        drop(view, event) {
          if (view.dragging) return
          event.preventDefault()
          const target = view.posAtCoords({ left: event.clientX, top: event.clientY })
          if (!target || !event.dataTransfer) return
          view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(target.pos))))
          receive(view, event.dataTransfer, 'drop', false)
          view.focus()
        },
      },
    },
  })
}
