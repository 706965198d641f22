/** "Open your own HTML": `<cm-import>` in a dialog, with two samples and a way in for Markdown. */
import { storeAssets } from './assets.js'
import { importOptions, keepTemplate, newName } from './library.js'

const photos = ['lake.jpg', 'lighthouse.jpg', 'night-sky.jpg']
const images = (...names) => [...photos, ...names].map((name) => `images/${name}`)
const samples = {
  site: ['index.html', 'css/site.css', ...images('ridges.jpg', 'logo.svg', 'photos.svg', 'videos.svg', 'forum.svg')],
  email: ['index.html', ...images('lantern.png')],
}

async function filesOf(sample) {
  const read = async (path) => [path, await (await fetch(`samples/${sample}/${path}`)).blob()]
  return Object.fromEntries(await Promise.all(samples[sample].map(read)))
}

async function emailOfMarkdown(title, file) {
  const text = Cmint.Html.decodeBytes(await file.arrayBuffer())
  const email = Cmint.convert(text, { from: 'markdown', to: 'cmint', template: 'email' })
  return { ...email, machineName: newName(), displayName: title }
}

/** Calls `open` with the new document. Returns what shows the dialog. */
export function setUpOwnHtml(open) {
  const dialog = document.querySelector('#own-html')
  const [importer, done, problem] = ['cm-import', '.primary', '[role=alert]'].map((part) => dialog.querySelector(part))
  importer.options = importOptions

  function showFooter(isOpened) {
    for (const part of done.parentNode.children) part.hidden = (part === done) !== isOpened
    problem.textContent = ''
  }

  function show() {
    if (dialog.open) return
    importer.reset()
    showFooter(false)
    dialog.showModal()
    importer.focus()
  }

  importer.addEventListener('cm-import', async ({ detail: { data, html, assets } }) => {
    const hasAssets = Object.keys(assets).length > 0
    keepTemplate(data.template, { markup: html, isImported: true, hasAssets })
    open(data)
    try {
      if (hasAssets) await storeAssets(data.machineName, assets)
      showFooter(true)
    } catch {
      showFooter(true)
      problem.textContent = 'This browser could not keep its pictures and styles, so they show only until you leave.'
    }
  })
  importer.addEventListener('cm-import-start', async (event) => {
    const [[name, file] = [], other] = Object.entries(event.detail.files)
    const [, title] = /^(.*)\.(?:md|markdown)$/i.exec(name) ?? []
    if (title === undefined || other || file.size > 10_000_000) return
    event.preventDefault()
    try {
      open(await emailOfMarkdown(title, file))
      dialog.close()
    } catch (error) {
      problem.textContent = error.message
    }
  })
  for (const button of dialog.querySelectorAll('footer [value]')) {
    button.addEventListener('click', async () => {
      importer.focus()
      await importer.open(await filesOf(button.value))
    })
  }
  done.addEventListener('click', () => dialog.close())

  document.addEventListener('dragover', (event) => {
    // An image setting takes its own files.
    if (event.defaultPrevented || !event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    show()
  })
  document.addEventListener('drop', (event) => {
    if (event.defaultPrevented || event.dataTransfer.files.length === 0) return
    event.preventDefault()
    show()
    importer.open(event.dataTransfer)
  })
  return show
}
