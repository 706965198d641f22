import { copyOf, setUpEmailList } from './email-list.js'
import { currentName, markCurrent, retrieve, store } from './library.js'
import { setUpOwnHtml } from './own-html.js'
import { starters } from './starters.js'

const editor = document.querySelector('cm-editor')

/** A document without a `storedName` is new. The email that was open stays in the list. */
function open(data, storedName) {
  editor.data = data
  markCurrent(storedName ?? data.machineName)
  // The toolbar shows a failure.
  if (!storedName) editor.save().catch(() => {})
}

Cmint.createOnSaveHook(({ markup, ...data }) => store(data))
Cmint.createToolbarButton({ text: 'Emails', callback: setUpEmailList(open) })
Cmint.createToolbarButton({ text: 'Open your own HTML', callback: setUpOwnHtml(open) })
Cmint.createToolbarButton({ text: 'Page demo', callback: () => location.assign('page.html') })

const name = currentName()
const stored = name === null ? null : await retrieve(name)
if (stored === null) open(copyOf(starters[0]))
else open(stored, name)
