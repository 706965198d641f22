import assert from 'node:assert/strict'
import { TextSelection } from 'prosemirror-state'
import { restoreCode } from '../../../src/html/sanitize.js'
import { blocksOfHtml, blocksOfText, insertBlocks } from '../../../src/text/clipboard/insert.js'
import { typeText } from '../../../src/text/editing/typing.js'
import { describeRegion } from '../../../src/text/describe-region.js'
import { readHtml } from '../../../src/text/source/read-html.js'
import { richTextOf } from '../../../src/text/source/spelling.js'
import { writeHtml } from '../../../src/text/source/write-html.js'
import { textSchema } from '../../../src/text/text-registry.js'
import { createTextState } from '../../../src/text/text-state.js'
import { panelButtons } from '../../../src/text/toolbar-entries.js'

/** Edits HTML as an author would, with no DOM. */
export function edit(source, tag = 'div', toolbar = undefined, template = undefined) {
  const guard = template?.guard.within(template.trusted)
  const region = describeRegion(tag, toolbar, guard)
  let state = createTextState(readHtml(textSchema(), source, { tag, guard }), region)
  const dispatch = (transaction) => {
    state = state.apply(transaction)
    state.doc.check()
  }
  const find = (words) => {
    let all = ''
    state.doc.descendants((node, position) => void (all = node.text ? all.padEnd(position, '\n') + node.text : all))
    assert.ok(all.includes(words), `"${words}" is in the text`)
    return all.indexOf(words)
  }
  const view = {
    get state() {
      return state
    },
    dispatch,
    endOfTextblock: (side) => atEdge(state, side),
  }
  const button = (name) => panelButtons(region.buttons.flat()).find((each) => each.name === name)
  const session = {
    get state() {
      return state
    },
    get html() {
      const html = writeHtml(richTextOf(state))
      return template ? restoreCode(html, template.trusted, template.guard) : html
    },
    at(anchor, head = anchor) {
      dispatch(state.tr.setSelection(TextSelection.between(state.doc.resolve(anchor), state.doc.resolve(head))))
      return session
    },
    before: (words) => session.at(find(words)),
    after: (words) => session.at(find(words) + words.length),
    select: (first, last = first) => session.at(find(first), find(last) + last.length),
    type(text) {
      dispatch(typeText(state, text))
      return session
    },
    /** Types key by key, so that input rules see it. */
    keys(text) {
      for (const key of text) {
        const { from, to } = state.selection
        if (key === '\n') session.press('Enter')
        else state.plugins.some((plugin) => plugin.props.handleTextInput?.(view, from, to, key))
      }
      return session
    },
    press(...keys) {
      for (const key of keys) {
        const event = { key: key.replace('Shift-', ''), shiftKey: key.startsWith('Shift-') }
        state.plugins.some((plugin) => plugin.props.handleKeyDown?.(view, event))
      }
      return session
    },
    run(command) {
      command(state, dispatch)
      return session
    },
    button,
    click: (name) => session.run(button(name).action),
    isActive: (name) => button(name).isActive(state),
    command(name, ...values) {
      const owner = region.extensions.find(({ commands }) => commands?.[name])
      return owner ? session.run(owner.commands[name](...values)) : session
    },
    paste(html) {
      dispatch(insertBlocks(state, blocksOfHtml(state, html), true))
      return session
    },
    pasteText(text) {
      dispatch(insertBlocks(state, blocksOfText(state, text), true))
      return session
    },
  }
  return session
}

function atEdge({ selection: { $head } }, side) {
  return $head.parentOffset === (side === 'backward' || side === 'up' ? 0 : $head.parent.content.size)
}
