/** The built script, with the whole default interface. */
import { createKit, documentOf } from './content.js'
import { offer } from './harness.js'

let editor, data, parent
const frame = () => editor?.shadowRoot.querySelector('cm-stage')?.shadowRoot?.querySelector('iframe')

const subject = {
  saves: 0,
  prepare(rows, { kind, saving }) {
    createKit(Cmint, kind)
    data = documentOf(rows)
    parent = document.querySelector('main')
    if (!saving) return
    parent = parent.appendChild(document.createElement('form'))
    Cmint.createOnSaveHook(({ markup }) => void (subject.saves += Math.sign(markup.length)))
  },
  open(given = data) {
    data = undefined
    editor = subject.editor = document.createElement('cm-editor')
    if (parent.localName === 'form') Object.assign(editor, { name: 'json', markupName: 'html' })
    editor.data = given
    parent.append(editor)
    return editor.ready
  },
  root: () => frame()?.contentDocument,
  move(from, to) {
    editor.move(`r${from}`, { index: to })
  },
  undo: () => editor.undo(),
  change: (row, text) => editor.setContent(`r${row}h`, 'text', text),
  html: () => editor.getMarkup(),

  async edit(times) {
    for (let turn = 0; turn < times; turn++) {
      const row = turn % 20
      const changed =
        turn % 2 ? editor.move(`r${row}`, { index: 30 + (turn % 7) }) : subject.change(row, `Edit ${Math.random()}`)
      if (!changed && turn % 2 === 0) throw new Error('An edit changed nothing.')
      if (turn % 10 === 0) await editor.updateComplete
    }
  },
  async remount(times) {
    for (let turn = 0; turn < times; turn++) {
      const current = editor.data
      editor.remove()
      await subject.open(current)
    }
  },
}
offer(subject)
