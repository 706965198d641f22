import { ListTodo } from 'lucide'
import { DOMSerializer, type DOMOutputSpec, type Node } from 'prosemirror-model'
import type { Command, Transaction } from 'prosemirror-state'
import type { NodeViewConstructor } from 'prosemirror-view'
import { t } from '../../locale/translate.js'
import { blockRule } from '../editing/input-rules.js'
import { changeListKind, eachItem, selectedItems, toggleList, wrapInList } from '../editing/list-items.js'
import type { TextExtension } from '../extension.js'
import { listButton, suitsLists } from './lists.js'

const toggleChecked: Command = (state, dispatch) => {
  const items = selectedItems(state)
  if (!items) return false
  const { tr } = state
  const checked = !items.parent.maybeChild(items.startIndex)?.attrs.checked
  eachItem(items, (item, position) => {
    if (item.type.name === 'taskItem') tr.setNodeAttribute(position, 'checked', checked)
  })
  if (tr.docChanged) dispatch?.(tr)
  return tr.docChanged
}

/** The checkbox lies where the stored item has its marker, so that nothing shifts on focus. */
const drawTask: NodeViewConstructor = (initial, view, position) => {
  const page = view.dom.ownerDocument
  const dom = DOMSerializer.renderSpec(page, initial.type.spec.toDOM?.(initial) as DOMOutputSpec).dom as HTMLElement
  const box = Object.assign(page.createElement('input'), { type: 'checkbox', contentEditable: 'false' })
  const contentDOM = page.createElement('div')
  const show = ({ attrs, firstChild }: Node): void => {
    dom.dataset.checked = String((box.checked = attrs.checked === true))
    box.ariaLabel = firstChild?.textContent || t(view.dom, 'To-do')
  }
  dom.style.listStyleType = 'none'
  box.style.cssText =
    'position: absolute; font: inherit; inline-size: .85em; block-size: 1lh; margin: 0; margin-inline-start: -1.2em; cursor: pointer'
  contentDOM.style.cssText = 'all: unset; display: block'
  // The caret stays in the text.
  box.addEventListener('mousedown', (event) => event.preventDefault())
  box.addEventListener('click', (event) => {
    if (view.editable) view.dispatch(view.state.tr.setNodeAttribute(position() as number, 'checked', box.checked))
    else event.preventDefault()
  })
  dom.append(box, contentDOM)
  show(initial)
  return {
    dom,
    contentDOM,
    update(node) {
      const isSame = node.hasMarkup(initial.type, { ...initial.attrs, checked: node.attrs.checked as boolean })
      if (isSame) show(node)
      return isSame
    },
    stopEvent: ({ target }) => target === box,
    ignoreMutation: ({ type, target }) => type === 'attributes' && (target === box || target === dom),
  }
}

export const taskItem: TextExtension = {
  name: 'taskItem',
  node: { content: 'block+', defining: true, attrs: { checked: { default: false } } },
  html: {
    tags: ['li'],
    read(element) {
      const checked = element.attribute('data-checked')
      return checked !== undefined && { checked: checked !== 'false' }
    },
    // The marker shows the state with no script or style sheet. Where its style is unknown, `type` fills the bullet.
    write: ({ checked }) =>
      typeof checked === 'boolean'
        ? {
            tag: 'li',
            attributes: { 'data-checked': String(checked), type: checked ? 'disc' : 'circle' },
            styles: { 'list-style-type': checked ? "'☑ '" : "'☐ '" },
          }
        : { tag: 'li' },
  },
  suits: ({ inline }) => !inline,
  commands: { toggleChecked: () => toggleChecked },
  keys: { 'Mod-Enter': toggleChecked },
  nodeView: drawTask,
}

/** Also after `- `, as Markdown has it, which by then has made a bullet list of one item. */
function startTasks(transaction: Transaction, [marker]: RegExpMatchArray): boolean {
  const items = selectedItems(transaction)
  if (!items) wrapInList(transaction, 'taskList')
  else if (items.parent.childCount === 1) changeListKind(transaction, items, 'taskList')
  const { $from } = transaction.selection
  if ($from.node(-1).type.name !== 'taskItem') return false
  transaction.setNodeAttribute($from.before(-1), 'checked', /x/i.test(marker))
  return true
}

export const taskList: TextExtension = {
  name: 'taskList',
  node: { group: 'block', content: '(taskItem | listItem)+' },
  html: {
    tags: ['ul'],
    read: (element) => element.attribute('data-type') === 'taskList' && {},
    write: () => ({ tag: 'ul', attributes: { 'data-type': 'taskList' } }),
  },
  suits: suitsLists,
  commands: { toggleTaskList: () => toggleList('taskList') },
  inputRules: [blockRule(/^\[[\sx]?\]\s$/i, startTasks)],
  buttons: [
    listButton('taskList', { name: 'checklist', label: 'To-do list', icon: ListTodo, shortcut: 'Mod-Shift-9' }),
  ],
}
