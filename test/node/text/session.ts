import assert from 'node:assert/strict'
import { TextSelection } from 'prosemirror-state'
import { blocksOfHtml, blocksOfText, insertBlocks } from '../../../src/text/clipboard/insert.js'
import { typeText } from '../../../src/text/editing/typing.js'
import { builtInExtensions } from '../../../src/text/extensions/built-in.js'
import { describeRegion } from '../../../src/text/region.js'
import { readHtml } from '../../../src/text/source/read-html.js'
import { richTextOf } from '../../../src/text/source/spelling.js'
import { writeHtml } from '../../../src/text/source/write-html.js'
import { createTextState, textSchema } from '../../../src/text/text-state.js'

/** Edits HTML as an author would, with no DOM. */
export function edit(source, tag = 'div', toolbar = undefined) {
  const region = describeRegion(builtInExtensions, tag, toolbar)
  let state = createTextState(readHtml(textSchema(), source, { tag }), region)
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
  const session = {
    get state() {
      return state
    },
    get html() {
      return writeHtml(richTextOf(state))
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
    press(...keys) {
      for (const key of keys) {
        const event = { key: key.replace('Shift-', ''), shiftKey: key.startsWith('Shift-') }
        const view = { state, dispatch, endOfTextblock: (side) => atEdge(state, side) }
        state.plugins.some((plugin) => plugin.props.handleKeyDown?.(view, event))
      }
      return session
    },
    run(command) {
      command(state, dispatch)
      return session
    },
    click: (name) => session.run(region.buttons.flat().find((button) => button.name === name).action),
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
  return $head.parentOffset === (side === 'backward' ? 0 : $head.parent.content.size)
}
