import { createComponent, createFieldProcess, createTemplate } from '../../../src/core.js'
import { layoutComponent, layoutCss } from '../../../src/addons/page/layout/layout-component.js'

const component = (name, template, config = {}) =>
  createComponent({ template, config: { name, display: name, category: 'Kit', ...config } })

createFieldProcess('shout', (input) => `${input.toUpperCase()}!`)
component('Item', '<p :class="fields.tone" :title="fields.cry" data-edit="text">Item</p>', {
  fields: {
    output: { tone: 'calm', cry: '' },
    list: [
      { result: 'tone', type: 'field-dropdown', label: 'Tone', menu: { Calm: 'calm', Loud: 'loud' } },
      { result: 'cry', type: 'field-text', label: 'Cry', processes: ['shout'] },
    ],
  },
})
component('Roots', '<h2>{{ config.note || "One" }}</h2><!-- two --><p>Two</p>')
component('Sides', '<div><div data-context="left"></div><div data-context="right"></div></div>', {
  contexts: { left: [{ name: 'Item' }] },
})
component('Aged', '<i>{{ fields.size }}</i>', {
  version: 2,
  fields: { output: { size: 1 } },
  migrate: (block) => void (block.fields.output.size = 99),
})

for (const name of ['page', 'other']) {
  createTemplate(name, {
    markup: `<!doctype html><html :dir="fields.dir"><head><style>${layoutCss} body { margin: 40px }</style></head>
      <body class="${name}">{{ stage }}<footer data-edit="footer">Footer</footer></body></html>`,
    fields: { output: { dir: 'ltr' }, list: [{ result: 'dir', type: 'field-text' }] },
    components: [layoutComponent, 'Item', 'Roots', 'Sides', 'Aged'],
  })
}

export const item = (id, weight) => ({ id, name: 'Item', content: { text: id }, weight })
export const layout = (id, children, output = {}) => ({
  id,
  name: 'Layout',
  fields: { output },
  contexts: { children },
})
export const page = (...saved) => ({ version: 1, template: 'page', saved })
