import 'grapesjs/dist/css/grapes.min.css'
import grapesjs from 'grapesjs'
import { htmlOf } from './content.js'
import { offer } from './harness.js'

let editor, source
const rowAt = (index) => editor.getWrapper().components().at(index)

offer({
  prepare: (rows, { kind }) => void (source = htmlOf(rows, kind)),
  open() {
    const offline = { storageManager: false, telemetry: false, cssIcons: '' }
    // By default each inline style becomes a rule, and 10,000 blocks then take minutes to open.
    const content = { components: source, avoidInlineStyle: false, forceClass: false }
    editor = grapesjs.init({ container: 'main', height: '100vh', ...content, ...offline })
    source = ''
    return new Promise((resolve) => editor.on('load', resolve))
  },
  root: () => editor.Canvas.getDocument(),
  // `at` counts the row itself.
  move: (from, to) => void rowAt(from).move(editor.getWrapper(), { at: to + 1 }),
  undo: () => void editor.UndoManager.undo(),
  change: (row, text) => void rowAt(row).find('h2')[0].components(text),
  html: () => editor.getHtml(),
})
