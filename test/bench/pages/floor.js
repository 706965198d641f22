/** No editor: the same HTML as `innerHTML`, one bare `contenteditable`, and plain DOM moves. */
import { htmlOf } from './content.js'
import { offer } from './harness.js'

const page = document.querySelector('main')
let source = ''
let undo

offer({
  prepare: (rows, { kind }) => void (source = htmlOf(rows, kind)),
  open() {
    page.innerHTML = source
    source = ''
    page.children[page.children.length >> 1].querySelector('p').contentEditable = 'true'
  },
  root: () => document,
  move(from, to) {
    const [row, passed] = [page.children[from], page.children[to]]
    passed.after(row)
    undo = () => passed.before(row)
  },
  undo: () => undo(),
  change: (row, text) => void (page.children[row].querySelector('h2').textContent = text),
  html: () => page.innerHTML,
})
