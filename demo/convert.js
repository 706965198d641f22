const form = document.querySelector('form')
const { source, from, to, view, result, file, open, copy } = form.elements
const status = document.querySelector('[role="status"]')
const call = document.querySelector('#call')

const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value, null, 2))

/** The groups of the content. The other keys repeat it in other orders. */
function structureOf(doc) {
  const repeats = ['raw', 'sequence', 'byType']
  const isEmpty = (value) => !value || (typeof value === 'object' && Object.keys(value).length === 0)
  return JSON.stringify(
    Cmint.parseContent(doc),
    (key, value) => (key && (repeats.includes(key) || isEmpty(value)) ? undefined : value),
    2,
  )
}

function show() {
  const isStructure = view.value === 'structure'
  const request = {
    from: from.value || undefined,
    to: isStructure ? 'prosemirror' : to.value,
    template: isStructure ? undefined : to.selectedOptions[0].dataset.template,
  }
  const options = Object.entries(request).flatMap(([name, value]) => (value ? `${name}: '${value}'` : []))
  const code = `Cmint.convert(input, { ${options.join(', ')} })`
  call.textContent = isStructure ? `Cmint.parseContent(${code})` : code
  to.disabled = isStructure
  copy.textContent = 'Copy'

  const warnings = []
  try {
    const converted = Cmint.convert(source.value, { ...request, onWarning: ({ message }) => warnings.push(message) })
    result.value = isStructure ? structureOf(converted) : asText(converted)
    status.className = 'warning'
    status.textContent = warnings.join(' ')
  } catch (error) {
    result.value = ''
    status.className = 'error'
    status.textContent = error.message
  }
  copy.disabled = !result.value
}

async function read(chosen) {
  if (!chosen) return
  source.value = Cmint.Html.decodeBytes(await chosen.arrayBuffer())
  from.value = /\.html?$/i.test(chosen.name) ? 'html' : /\.(?:md|markdown)$/i.test(chosen.name) ? 'markdown' : ''
  file.value = ''
  show()
}

form.addEventListener('input', show)
open.addEventListener('click', () => file.click())
file.addEventListener('change', () => read(file.files[0]))
source.addEventListener('drop', (event) => {
  if (event.dataTransfer.files.length === 0) return
  event.preventDefault()
  read(event.dataTransfer.files[0])
})
copy.addEventListener('click', async () => {
  try {
    await navigator.clipboard.writeText(result.value)
    copy.textContent = 'Copied'
  } catch {
    // Without the clipboard's permission, the keyboard can still copy a selection.
    result.select()
  }
})
show()
