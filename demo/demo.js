import { newsletter } from './newsletter.js'

const key = 'cmint-demo'

function readStored() {
  try {
    return localStorage.getItem(key)
  } catch {
    // Storage is blocked. The editor still works, and says that saving fails.
    return null
  }
}

function opens(json) {
  try {
    Cmint.readDocument(json)
    return true
  } catch {
    return false
  }
}

const stored = readStored()
let unreadable = stored !== null && !opens(stored)

Cmint.createOnSaveHook(({ markup, ...data }) => {
  if (unreadable) throw new Error('The stored email did not open, and is left as it is. Choose Start again.')
  localStorage.setItem(key, JSON.stringify(data))
})

Cmint.createToolbarButton({
  text: 'Start again',
  callback(_toolbar, _button, editor) {
    if (!confirm('Replace this email with the sample newsletter? This cannot be undone.')) return
    if (unreadable) localStorage.setItem(`${key}-unreadable-${Date.now()}`, stored)
    unreadable = false
    editor.data = newsletter
    // The toolbar shows a failure.
    editor.save().catch(() => {})
  },
})

document.querySelector('cm-editor').value = stored ?? JSON.stringify(newsletter)
