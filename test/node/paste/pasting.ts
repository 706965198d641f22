import { ownType, remember } from '../../../src/text/clipboard/copy.js'
import { paste } from '../../../src/text/clipboard/paste.js'
import { edit } from '../text/session.js'

export const clipboard = (html, text = '', own = '') => ({
  getData: (type) => ({ 'text/html': html, 'text/plain': text, [ownType]: own })[type] ?? '',
})

export const pasteInto = (session, html, text = '') => session.run(paste(clipboard(html, text)))

/** The HTML of an empty region after a paste. */
export const pasted = (html, tag = 'div', toolbar = undefined) => pasteInto(edit('', tag, toolbar), html).html

export const pastedText = (text, tag = 'div', toolbar = undefined) => pasteInto(edit('', tag, toolbar), '', text).html

export const copied = ({ state }) => remember(state.schema, state.selection.content())

/** Nodes by name, for formats whose HTML is another test's matter. */
export const outline = (html) => pasteInto(edit(''), html).state.doc.content.toString().slice(1, -1)
