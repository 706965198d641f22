import { Plugin, Selection } from 'prosemirror-state'
import type { EditorView } from 'prosemirror-view'
import { deleteSelected } from '../editing/blocks.js'
import { ownType, remember, textOfSlice } from './copy.js'
import { paste, type PasteOptions } from './paste.js'

function receive(view: EditorView, data: DataTransfer, uiEvent: 'paste' | 'drop', options?: PasteOptions): void {
  paste(data, options)(view.state, (change) => view.dispatch(change.setMeta('uiEvent', uiEvent).scrollIntoView()))
}

function copy(view: EditorView, event: ClipboardEvent): void {
  const { selection, schema, tr } = view.state
  const data = event.clipboardData
  if (selection.empty || !data) return
  event.preventDefault()
  const { html, text } = remember(schema, selection.content())
  data.setData('text/plain', text)
  data.setData('text/html', html)
  data.setData(ownType, html)
  if (event.type === 'cut' && view.editable)
    view.dispatch(deleteSelected(tr).setMeta('uiEvent', 'cut').scrollIntoView())
}

/** Takes the clipboard and drops before ProseMirror does, whose parsing goes through `innerHTML` and so breaks a strict CSP. */
export function clipboardPlugin(): Plugin {
  let shiftHeld = false
  return new Plugin({
    props: {
      transformCopied(slice, view) {
        remember(view.state.schema, slice)
        return slice
      },
      clipboardTextSerializer: textOfSlice,
      handleDOMEvents: {
        keydown: (_, event) => void (shiftHeld = event.shiftKey && event.key !== 'Insert'),
        keyup: () => void (shiftHeld = false),
        copy,
        cut: copy,
        paste(view, event) {
          event.preventDefault()
          if (!event.clipboardData || !view.editable) return
          receive(view, event.clipboardData, 'paste', {
            asText: shiftHeld,
            offer: (slice) => view.someProp('handlePaste', (handle) => handle(view, event, slice)) === true,
          })
        },
        drop(view, event) {
          if (view.dragging) return
          event.preventDefault()
          const target = view.posAtCoords({ left: event.clientX, top: event.clientY })
          if (!target || !event.dataTransfer || !view.editable) return
          view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(target.pos))))
          receive(view, event.dataTransfer, 'drop')
          view.focus()
        },
      },
    },
  })
}
