import '@puckeditor/core/no-external.css'
import { Puck, Render, useGetPuck } from '@puckeditor/core'
import { createElement as element } from 'react'
import { createRoot } from 'react-dom/client'
import { renderToStaticMarkup } from 'react-dom/server'
import { offer } from './harness.js'

const worded = (tag, type, attributes) => ({
  fields: { text: { type, contentEditable: true } },
  render: ({ text }) => element(tag, attributes, text),
})
const column = (Slot) => element(Slot, { style: { flex: 1 } })
const button = { display: 'inline-block', padding: '10px 18px', background: '#225588', color: '#ffffff' }
const config = {
  components: {
    row: {
      fields: { left: { type: 'slot' }, right: { type: 'slot' } },
      render: ({ left, right }) =>
        element(
          'div',
          { className: 'row', style: { display: 'flex', gap: 24, padding: 16 } },
          column(left),
          column(right),
        ),
    },
    heading: worded('h2', 'text', { style: { margin: '0 0 8px', color: '#223344' } }),
    paragraph: worded('div', 'richtext', { style: { margin: '0 0 12px', lineHeight: 1.5 } }),
    button: worded('a', 'text', { href: 'https://example.com/order', style: button }),
  },
}

let data, getPuck
function Reach({ children }) {
  getPuck = useGetPuck()
  return children
}
const zone = 'root:default-zone'

offer({
  prepare(rows) {
    const content = rows.map(({ id, heading, rich, plain, label }) => {
      const block = (suffix, type, text) => ({ type, props: { id: id + suffix, text } })
      const left = [block('h', 'heading', heading), block('a', 'paragraph', `<p>${rich}</p>`)]
      const right = [block('b', 'paragraph', `<p>${plain}</p>`), block('c', 'button', label)]
      return { type: 'row', props: { id, left, right } }
    })
    data = { root: { props: {} }, content }
  },
  open() {
    createRoot(document.querySelector('main')).render(element(Puck, { config, data, overrides: { puck: Reach } }))
  },
  root: () => document.querySelector('iframe')?.contentDocument,
  move(from, to) {
    getPuck().dispatch({
      type: 'move',
      sourceZone: zone,
      sourceIndex: from,
      destinationZone: zone,
      destinationIndex: to,
    })
  },
  undo: () => getPuck().history.back(),
  change(row, text) {
    const heading = { type: 'heading', props: { id: `r${row}h`, text } }
    getPuck().dispatch({ type: 'replace', destinationZone: `r${row}:left`, destinationIndex: 0, data: heading })
  },
  html: () => renderToStaticMarkup(element(Render, { config, data: getPuck().appState.data })),
})
