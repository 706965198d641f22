const form = document.querySelector('form')
form.addEventListener('submit', (event) => {
  event.preventDefault()
  form.querySelector('output').value = [...new FormData(form)].map(([name, value]) => `${name}: ${value}`).join('\n\n')
})

const notebook = document.querySelector('#notebook')
for (const button of document.querySelectorAll('.menu button')) {
  const { command, format, level } = button.dataset
  const attrs = level && { level: Number(level) }
  const follow = () => {
    if (format) button.ariaPressed = String(notebook.isActive(format, attrs))
    button.disabled = !notebook.can()[command](attrs)
  }
  button.addEventListener('mousedown', (event) => event.preventDefault())
  button.addEventListener('click', () => {
    notebook.focus()
    notebook.commands[command](attrs)
  })
  notebook.addEventListener('cm-selection-change', follow)
  notebook.ready.then(follow)
}
