/** "Open your own HTML": a file that is chosen, dropped or pasted, or pasted source. */
import { newName, registerTemplate } from './library.js'

const largestFile = 10_000_000
const syntaxes = { mailchimp: /\*\|[\w:]+\|\*/, liquid: /\{%/, handlebars: /\{\{/ }

function documentOf(html, fileName) {
  if (html.includes('\0') || !/<[a-z][^>]*>/i.test(html)) throw new Error(`${fileName ?? 'That text'} is not HTML.`)
  const name = newName()
  const syntax = Object.keys(syntaxes).find((each) => syntaxes[each].test(html))
  registerTemplate(name, { markup: Cmint.annotate(html), syntax })
  const title = Cmint.Html.plainText(/<title[^>]*>([^<]*)/i.exec(html)?.[1] ?? '')
  return {
    ...Cmint.newDocument(name),
    machineName: name,
    displayName: fileName?.replace(/\.\w+$/, '') || title || 'My HTML',
  }
}

async function documentOfFile(file) {
  if (file.size > largestFile) throw new Error(`${file.name} is larger than 10 MB.`)
  const text = Cmint.Html.decodeBytes(await file.arrayBuffer())
  const [, title] = /^(.*)\.(?:md|markdown)$/i.exec(file.name) ?? []
  if (title === undefined) return documentOf(text, file.name)
  const email = Cmint.convert(text, { from: 'markdown', to: 'cmint', template: 'email' })
  return { ...email, machineName: newName(), displayName: title }
}

/** Calls `open` with the new document. Returns what shows the dialog. */
export function setUpOwnHtml(open) {
  const dialog = document.querySelector('#own-html')
  const [picker, source, problem] = ['input', 'textarea', '[role=alert]'].map((part) => dialog.querySelector(part))

  function show() {
    problem.textContent = ''
    if (!dialog.open) dialog.showModal()
  }

  async function take(given) {
    try {
      open(typeof given === 'string' ? documentOf(given) : await documentOfFile(given))
      source.value = ''
      dialog.close()
    } catch (error) {
      show()
      problem.textContent = error.message
    }
    picker.value = ''
  }

  picker.addEventListener('change', () => picker.files[0] && take(picker.files[0]))
  dialog.querySelector('.choose').addEventListener('click', () => picker.click())
  dialog.querySelector('.primary').addEventListener('click', () => take(source.value))
  dialog.addEventListener('paste', (event) => {
    // A textarea would turn CRLF into LF, so whole HTML is taken straight from the clipboard.
    const given = event.clipboardData.files[0] ?? event.clipboardData.getData('text/plain')
    if (typeof given === 'string' && (source.value || !given.includes('<'))) return
    event.preventDefault()
    take(given)
  })
  document.addEventListener('dragover', (event) => {
    // An image setting takes its own files.
    if (event.defaultPrevented || !event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    if (!dialog.open) show()
  })
  document.addEventListener('drop', (event) => {
    const [file] = event.dataTransfer.files
    if (event.defaultPrevented || !file) return
    event.preventDefault()
    take(file)
  })
  return show
}
