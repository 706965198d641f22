import { samplePage } from './page.sample.js'

const key = 'cmint-demo-page'
const editor = document.querySelector('cm-editor')
const dialog = document.querySelector('dialog')

/** A browser may refuse storage. The toolbar then shows that saving fails. */
function stored() {
  try {
    return localStorage.getItem(key)
  } catch {
    return null
  }
}

function start(data) {
  dialog.close()
  editor.data = data
  editor.save().catch(() => {})
}

Cmint.createOnSaveHook(({ markup, ...data }) => localStorage.setItem(key, JSON.stringify(data)))
Cmint.createToolbarButton({ text: 'New page', callback: () => dialog.showModal() })
Cmint.createToolbarButton({ text: 'Email demo', callback: () => location.assign('index.html') })
dialog.querySelector('#empty').onclick = () => start({ ...Cmint.newDocument('page'), displayName: 'New page' })
dialog.querySelector('#sample').onclick = () => start(samplePage)

editor.value = stored() ?? JSON.stringify(samplePage)
