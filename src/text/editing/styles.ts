import { Plugin } from 'prosemirror-state'
import { Decoration, DecorationSet } from 'prosemirror-view'
import type { TextExtension } from '../extension.js'
import { bareTag } from '../schema.js'

export const mountedAttribute = 'data-cm-text'

const mounted = `[${mountedAttribute}]`

/** The value of `mountedAttribute`: how the element lays out its children, which bare text must not disturb. */
export function layoutOf(display: string): 'inline' | 'items' | 'block' {
  return display === 'inline' ? 'inline' : /flex|grid/.test(display) ? 'items' : 'block'
}

/** Undoes what `contenteditable` and ProseMirror's helper elements would do to the layout. */
const css = `
${mounted} { outline: none !important; cursor: text }
:where(${mounted}) { overflow-wrap: inherit; line-break: inherit }
${mounted}, ${mounted} :not([contenteditable=false], [contenteditable=false] *) { white-space-collapse: preserve !important }
:where(${mounted} [contenteditable=false]:not(pre, xmp, textarea)) { white-space-collapse: collapse }
${mounted} ${bareTag} { all: unset !important; display: block !important }
[${mountedAttribute}=inline] > ${bareTag} { display: inline !important }
[${mountedAttribute}=items] > ${bareTag}:not(:has(> br)), ${mounted} ${bareTag}[contenteditable] { display: contents !important }
${mounted} img.ProseMirror-separator { all: unset !important }
${mounted} img + img.ProseMirror-separator, ${mounted} img.ProseMirror-separator:has(+ img),
${mounted} :is([contenteditable=false], .ProseMirror-separator, :has(.ProseMirror-separator:last-child)) + .ProseMirror-trailingBreak { display: none !important }
${mounted} .ProseMirror-selectednode { outline: 2px solid Highlight }
${mounted}.ProseMirror-hideselection { caret-color: transparent }
${mounted}.ProseMirror-hideselection ::selection { background: transparent }
${mounted} [data-cm-placeholder]::before { content: attr(data-cm-placeholder); opacity: 0.65; pointer-events: none }
[${mountedAttribute}=block] [data-cm-placeholder]::before { display: block; height: 0 }
`

/** Shows the words while the text is one empty block. */
export function placeholderPlugin(words: string): Plugin {
  return new Plugin({
    props: {
      decorations: ({ doc }) =>
        doc.content.size === 2 && doc.firstChild?.isTextblock
          ? DecorationSet.create(doc, [Decoration.node(0, 2, { 'data-cm-placeholder': words })])
          : null,
    },
  })
}

/** Adopts the sheet, since a page's CSP may forbid a `<style>`. Returns what takes it away again. */
export function adoptEditingStyles(element: HTMLElement, extensions: readonly TextExtension[]): () => void {
  const { ownerDocument } = element
  const root = element.isConnected ? (element.getRootNode() as Document | ShadowRoot) : ownerDocument
  // A sheet belongs to the document whose window constructed it.
  const sheet = new (ownerDocument.defaultView ?? window).CSSStyleSheet()
  sheet.replaceSync([css, ...extensions.map((extension) => extension.css ?? '').reverse()].join('\n'))
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
  return () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet)
  }
}
