/** The dialog that lists the starters and the emails in this browser. */
import { currentName, discard, newName, retrieve, storedEmails } from './library.js'
import { starters } from './starters.js'

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

const empty = {
  name: 'Empty email',
  description: 'Nothing yet: add the blocks yourself.',
  data: { version: 1, template: 'email', displayName: 'New email', saved: [] },
}

export const copyOf = ({ data }) => ({ ...data, machineName: newName() })

/** Calls `open` with the chosen document, and its name if it is stored already. Returns what shows the dialog. */
export function setUpEmailList(open) {
  const dialog = document.querySelector('#emails')

  function entry(title, detail, choose, ...more) {
    const onclick = () => {
      choose()
      dialog.close()
    }
    return element(
      'li',
      {},
      element('button', { onclick }, element('strong', {}, title), element('span', {}, detail)),
      ...more,
    )
  }

  function storedEntry({ name, title, savedAt }) {
    const when = savedAt ? new Date(savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }) : ''
    if (name === currentName()) return entry(title, 'Open now', () => {})
    const onclick = () => {
      if (!confirm(`Delete “${title}”? This cannot be undone.`)) return
      discard(name)
      fill()
      dialog.querySelector('button').focus()
    }
    const remove = element('button', { className: 'remove', ariaLabel: `Delete ${title}`, onclick }, 'Delete')
    return entry(title, when, async () => open(await retrieve(name), name), remove)
  }

  function fill() {
    const fresh = [...starters, empty].map((starter) =>
      entry(starter.name, starter.description, () => open(copyOf(starter))),
    )
    const stored = storedEmails()
    dialog.querySelector('.starters').replaceChildren(...fresh)
    dialog.querySelector('.stored ul').replaceChildren(...stored.map(storedEntry))
    dialog.querySelector('.stored').hidden = stored.length === 0
  }

  return () => {
    fill()
    dialog.showModal()
  }
}
