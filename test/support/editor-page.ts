/** A page of the built script with a small kit, under `default-src 'self'`. */
import { visit } from './browser.js'
import { editorOn, pointOf } from './person.js'
import { serve, strictPolicy } from './server.js'

const kit = `
const component = (name, template, config = {}) =>
  Cmint.createComponent({ template, config: { name, display: name[0].toUpperCase() + name.slice(1), category: 'Kit', ...config } })
component('heading', '<h2 style="margin:0;padding:12px;color:#aa0000" data-edit="text">Heading</h2>')
component('text', '<div class="text" style="padding:12px" data-edit="text"><p>Text</p></div>')
component('picture', '<img src="/picture.svg" alt="" width="200" :height="fields.height" style="display:block">', {
  fields: { output: { height: 60 }, list: [{ result: 'height', type: 'field-number', label: 'Height' }] },
})
component('section', '<section data-context="inside"></section>')
component('box', '<div class="box" style="padding:24px;border:1px solid" data-context="inside"></div>')
component('pair', '<div class="pair" style="padding:24px" data-context="inside"></div>', { rules: { inside: { max: 2 } } })
component('columns', '<table width="100%" style="table-layout:fixed"><tr><td class="left" valign="top" data-context="left"></td><td class="right" valign="top" data-context="right"></td></tr></table>')
component('table', '<table width="100%" border="1"><thead><tr><th>Head</th></tr></thead><tbody data-context="rows"></tbody></table>')
component('row', '<tr><td height="40" data-edit="text">Row</td></tr>')
Cmint.createTemplate('page', {
  markup: '<!doctype html><html lang="de"><head><style>body{margin:60px 40px} .text{color:#112233} @media (max-width:400px){.text{color:#445566}}</style></head><body><main>{{ stage }}</main></body></html>',
})
window.events = []
for (const type of ['ready', 'command', 'change', 'select', 'save', 'error', 'drag-start', 'drag-end']) {
  addEventListener('cm-' + type, (event) => events.push(type))
}
`

const picture =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1" preserveAspectRatio="none"><path d="M0 0h1v1H0z" fill="teal"/></svg>'

/** Blocks are named by their ids, which are also their text. */
const worded = (name) => (id) => ({ id, name, content: { text: name === 'text' ? `<p>${id}</p>` : id } })
export const heading = worded('heading')
export const text = worded('text')
export const row = worded('row')
export const holder = (name, id, ...inside) => ({ id, name, contexts: { inside } })
export const columns = (id, left, right) => ({ id, name: 'columns', contexts: { left, right } })
export const documentOf = (saved) => ({ version: 1, template: 'page', displayName: 'Test', saved })

export const editorHtml = (saved, attributes = '') =>
  `<cm-editor ${attributes}><script type="application/json">${JSON.stringify(documentOf(saved))}</script></cm-editor>`

/** `body` replaces the page's lone editor; `setUp` runs after the kit. */
export async function openEditor(test, saved, options = {}) {
  const { body = editorHtml(saved), setUp = '', css = '', routes = {}, viewport, ready = true } = options
  const origin = await serve(test, {
    headers: options.headers ?? strictPolicy,
    routes: {
      '/': `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Test</title>
        <link rel="stylesheet" href="/page.css"><script src="/dist/cmint.js"></script><body>${body}<script src="/kit.js"></script>`,
      '/page.css': `body{margin:0} cm-editor{height:100vh} ${css}`,
      '/kit.js': kit + setUp,
      '/picture.svg': picture,
      ...routes,
    },
  })
  const { page, problems } = await visit(test, origin, viewport)
  const editor = ready ? await editorOn(page) : await page.waitForSelector('cm-editor')
  return { page, problems, editor, origin }
}

/** The tree as `A box(B C)`, with `|` between contexts. A block that the test did not name shows as `+name`. */
export function shapeOf(editor) {
  return editor.evaluate((editor) => {
    const list = (blocks) =>
      blocks
        .map(({ id, name, contexts = {} }) => {
          const inner = Object.values(contexts).map(list)
          return (/^[A-Z]\d*$/.test(id) ? id : `+${name}`) + (inner.length ? `(${inner.join('|')})` : '')
        })
        .join(' ')
    return list(editor.data.saved)
  })
}

/** The block's element as a handle of the stage's frame, so that points on it can be found. */
export async function elementOf(editor, id) {
  const frame = await (await editor.$('>>> iframe')).contentFrame()
  return frame.evaluateHandle((id) => {
    let host = window.frameElement
    while (host.localName !== 'cm-editor') host = host.parentElement ?? host.getRootNode().host
    return host.elementOf(id)
  }, id)
}

export const pointOn = async (editor, id, x, y) => pointOf(editor.frame.page(), await elementOf(editor, id), x, y)

export const countOf = (page, type) => page.evaluate((type) => events.filter((seen) => seen === type).length, type)
