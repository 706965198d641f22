/** The list of the server's documents; with `?name=`, one of them in the editor. */
import { newName } from './library.js'
import { starters } from './starters.js'

const addressOf = (name) => `api/documents/${encodeURIComponent(name)}`
const timeOf = (date) => new Date(date).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })

async function ask(address, options) {
  const response = await fetch(address, options).catch(() => undefined)
  const body = await response?.json().catch(() => undefined)
  if (response?.ok && body) return body
  throw new Error(body?.error ?? 'The back end does not answer. Start it with “npm start”.')
}

/** Runs `work`, and shows its failure in the alert within `place`. */
async function attempt(place, work) {
  const alert = place.querySelector('[role=alert]')
  alert.textContent = ''
  try {
    await work()
  } catch (error) {
    alert.textContent = error.message
  }
}

/** A list item that holds a `button` or a `link` with these properties. */
function entry(kind, title, detail, properties) {
  const item = document.querySelector(`#${kind}-entry`).content.querySelector('li').cloneNode(true)
  item.querySelector('strong').textContent = title
  item.querySelector('span').textContent = detail
  Object.assign(document.adoptNode(item).firstElementChild, properties)
  return item
}

async function create(data) {
  const machineName = newName()
  await ask(addressOf(machineName), {
    method: 'PUT',
    headers: { 'Content-Type': 'application/json', 'If-None-Match': '*' },
    body: JSON.stringify({ ...data, machineName }),
  })
  location.search = `name=${machineName}`
}

function showList() {
  const main = document.querySelector('main')
  main.hidden = false
  for (const { name, description, data } of starters) {
    const onclick = () => attempt(main, () => create(data))
    main.querySelector('#starters').append(entry('button', name, description, { onclick }))
  }
  const refresh = async () => {
    const stored = await ask('api/documents')
    main.querySelector('#stored').replaceChildren()
    main.querySelector('#empty').hidden = stored.length > 0
    for (const { name, title, revision, savedAt } of stored) {
      const detail = `Revision ${revision} · ${timeOf(savedAt)}`
      main.querySelector('#stored').append(entry('link', title || 'Untitled', detail, { href: `?name=${name}` }))
    }
  }
  // Also fires when the Back button brings the page out of the browser's memory.
  addEventListener('pageshow', () => attempt(main, refresh))
}

function showHistory(editor, address) {
  const dialog = document.querySelector('#history')
  const [list, frame, link, restore] = ['ul', 'iframe', 'a', '.primary'].map((part) => dialog.querySelector(part))

  function choose(revisions, index) {
    const revision = `${address}/revisions/${revisions[index].number}`
    list.querySelectorAll('button').forEach((button, at) => button.setAttribute('aria-current', at === index))
    link.href = `${revision}/page`
    // Setting `src` would add a step to the browser's Back button.
    frame.contentWindow.location.replace(link.href)
    restore.disabled = index === 0
    restore.onclick = () =>
      attempt(dialog, async () => {
        await ask(`${revision}/restore`, { method: 'POST', headers: { 'If-Match': revisions[0].etag } })
        location.reload()
      })
  }

  list.replaceChildren()
  restore.disabled = true
  dialog.showModal()
  attempt(dialog, async () => {
    // Unsaved work becomes a revision before any other can take its place.
    if (editor.dirty) await editor.save()
    const revisions = await ask(`${address}/revisions`)
    const entries = revisions.map(({ number, savedAt, restoredFrom }, index) => {
      const title = `Revision ${number}${restoredFrom ? `, restored from ${restoredFrom}` : ''}`
      const detail = `${timeOf(savedAt)}${index === 0 ? ' · current' : ''}`
      return entry('button', title, detail, { onclick: () => choose(revisions, index) })
    })
    list.replaceChildren(...entries)
    choose(revisions, 0)
  })
}

function showEditor(address) {
  const editor = document.createElement('cm-editor')
  editor.setAttribute('template', 'email')
  editor.setAttribute('src', address)
  editor.setAttribute('upload', 'api/uploads')
  Cmint.createToolbarButton({ text: 'Documents', callback: () => location.assign(location.pathname) })
  Cmint.createToolbarButton({ text: 'History', callback: () => showHistory(editor, address) })
  document.body.prepend(editor)
}

const name = new URLSearchParams(location.search).get('name')
if (name) showEditor(addressOf(name))
else showList()
