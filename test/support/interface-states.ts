/** A walk through every state of the interface on one page, for checks that must hold in all of them. */
import { columns, documentOf, editorHtml, elementOf, heading, openEditor, text } from './editor-page.js'
import { click, named, press, until } from './person.js'

export const phone = { width: 360, height: 740, hasTouch: true, isMobile: true }

const setUp = `
const field = (type, rest) => ({ type: 'field-' + type, result: type, label: 'The ' + type, help: 'Help with the ' + type, ...rest })
const never = { check: /^never$/, required: true }
Cmint.createMenu('sizes', { Small: 1, Large: 2 })
Cmint.createField({ name: 'web', config: { type: 'field-text', label: 'Address', display: 'Web', ...never } })
component('form', '<p data-edit="text">Form</p>', {
  tokens: [{ words: 'text' }],
  fields: {
    output: { color: '#aa0000', align: 'left', toggle: true, list: ['One', 'Two'] },
    list: [
      ...['text', 'textarea', 'link', 'image', 'number', 'color', 'align', 'toggle', 'spacing'].map((type) => field(type, never)),
      field('dropdown', { menu: 'sizes', section: 'More settings', ...never }),
      field('group', { input: [{ name: 'a', label: 'First' }, { name: 'b', label: 'Second', type: 'textarea' }], required: true }),
      field('choice', { choices: [{ name: 'web' }], required: true }),
      field('list', { min: 3 }),
    ],
  },
})
Cmint.createToolbarButton({ text: 'Send', icon: 'send', callback() {} })
Cmint.createOnSaveHook(() => {})
Cmint.Settings.config.username_link = '/users/{{ username }}'
`

const filled = {
  ...documentOf([heading('A'), columns('C', [text('B')], []), { id: 'F', name: 'form' }, { id: 'U', name: 'retired' }]),
  username: 'editor',
  customComponents: [{ ...heading('S'), display: 'Greeting', category: 'Saved' }],
}

export function openInterface(test, viewport = {}) {
  const body = `<main><h1>Test</h1>${editorHtml([])}</main>`
  return openEditor(test, [], { body, setUp, viewport, css: 'h1{position:absolute;margin:0;top:-99px}' })
}

/** Brings the editor into each state in turn, and yields the state's name once it is at rest. */
export async function* statesOf({ page, editor }) {
  const narrow = page.viewport().width < 600
  const select = (id) => editor.evaluate((editor, id) => (editor.select(id), editor.updateComplete), id)
  const load = (data) => editor.evaluate((editor, data) => ((editor.data = data), editor.updateComplete), data)
  async function command(name) {
    if (narrow) await click(page, 'More')
    await click(page, name)
  }
  async function rested(name) {
    await editor.evaluate(async (editor) => {
      await editor.updateComplete
      await new Promise(requestAnimationFrame)
      await Promise.allSettled(editor.shadowRoot.getAnimations().map(({ finished }) => finished))
    })
    return name
  }
  async function* dialog(name) {
    await until(() => page.$('pierce/dialog[open]'), name)
    yield rested(name)
    await press(page, 'Escape')
  }

  yield rested('empty')
  await load(filled)
  await select('C')
  yield rested('selected')

  await (await named(page, 'Move', 'button')).focus()
  await press(page, 'Space')
  await press(page, 'ArrowUp')
  yield rested('keyboard move')
  await press(page, 'Escape')

  await select('C')
  await click(page, 'Save as block')
  yield* dialog('Save as block dialog')

  await click(page, await elementOf(editor, 'B'))
  await named(page, 'Bold', 'button')
  yield rested('editing text')
  await click(page, 'Link')
  await named(page, 'Link address')
  await page.keyboard.type('javascript:\n')
  yield rested('link editor')
  await press(page, 'Escape')
  await press(page, 'Control+a')
  await named(page, 'Selection', 'toolbar')
  yield rested('selection bubble')
  for (const name of ['Text colour', 'More formats']) {
    await click(page, name)
    yield rested(`${name} panel`)
    await press(page, 'Escape')
  }
  await press(page, 'Escape')

  await select('F')
  if (narrow) await click(page, 'Show settings')
  yield rested('fields with errors')
  if (narrow) await click(page, 'Show settings')

  if (narrow) await click(page, 'Blocks')
  yield rested('palette')
  await click(page, 'Edit saved block Greeting')
  yield* dialog('saved block dialog')
  await click(page, await named(page, 'Outline', 'tab'))
  yield rested('outline')
  if (narrow) await click(page, 'Blocks')

  if (narrow) {
    await click(page, 'More')
    yield rested('overflow menu')
    await press(page, 'Escape')
  }
  await command('Get code')
  yield* dialog('Get code dialog')
  await command('Keyboard shortcuts')
  yield* dialog('Keyboard shortcuts dialog')

  await command('Preview')
  yield rested('preview')
  await command('Preview')

  await page.evaluate(() => Cmint.AppFn.notify('A message'))
  await until(() => page.$('pierce/[part=toast]'))
  yield rested('toast')

  await load({ ...filled, version: 99 })
  yield rested('failure')
}
