import { expect, nextFrame, waitUntil } from '@open-wc/testing'
import { sendKeys, sendMouse, setViewport } from '@web/test-runner-commands'
import { Cmint } from '../../../src/index.js'
import { all, click, named, open, retype, textOf } from './page.js'

const field = (type, label, rest = {}) => ({ type: `field-${type}`, label, result: label.toLowerCase(), ...rest })
const component = (name, list, rest = {}) =>
  Cmint.createComponent({
    template: '<p data-edit="text">Sale</p>',
    config: { name, display: name, category: 'Test', fields: { output: {}, list }, ...rest },
  })

customElements.define('x-stars', class extends HTMLElement {})
Cmint.createFieldType('stars', { tag: 'x-stars' })
Cmint.createField({
  name: 'web',
  config: { type: 'field-text', label: 'Address', display: 'Web', help: 'Starts with https', check: /^https/g },
})
Cmint.createTemplate('plain', { markup: '{{ stage }}', fields: { output: {}, list: [field('text', 'Subject')] } })
component(
  'card',
  [
    field('text', 'Title'),
    field('number', 'Size', { unit: 'px' }),
    field('color', 'Ink'),
    field('toggle', 'Framed'),
    field('spacing', 'Room', { when: 'fields.framed' }),
    field('align', 'Side'),
    field('choice', 'Target', { choices: [{ name: 'web' }] }),
    field('list', 'Links', { max: 2, fields: [field('text', 'Words')] }),
    { type: 'stars', label: 'Stars', result: 'stars' },
  ],
  { tokens: [{ words: 'text' }] },
)
component('menu', [
  field('toggle', 'Priced'),
  field('list', 'Dishes', {
    fields: [
      field('toggle', 'Hot'),
      field('number', 'Chillies', { when: 'fields.hot' }),
      field('text', 'Price', { when: 'fields.priced' }),
    ],
  }),
])
component('faulty', [{ name: 'nowhere', result: 'a' }, field('text', 'Fine', { processes: ['lost'] })])

async function inspect(block = { name: 'card' }) {
  const editor = await open('plain', { saved: [{ id: 'a', ...block }] })
  const errors = []
  editor.addEventListener('cm-error', ({ detail }) => errors.push(detail.message))
  editor.select('a')
  await nextFrame()
  return { editor, errors, inspector: all(editor, 'cm-inspector')[0], output: () => editor.data.saved[0].fields.output }
}

describe('the inspector', () => {
  before(() => setViewport({ width: 1280, height: 800 }))

  it('applies typing in the middle of a text, shows its undo, and leaks no native event', async () => {
    const { editor, output } = await inspect()
    let leaked = 0
    for (const type of ['input', 'change']) editor.addEventListener(type, () => leaked++)
    await retype(named(editor, 'Title'), 'ad')
    await sendKeys({ press: 'ArrowLeft' })
    await sendKeys({ type: 'bc' })
    expect(output().title).to.equal('abcd')
    while (editor.undo());
    await nextFrame()
    expect([named(editor, 'Title').value, leaked]).to.eql(['', 0])
  })

  it('lets a number be typed through spellings of another', async () => {
    const { editor, output } = await inspect()
    await retype(named(editor, 'Size'), '-1.05')
    expect(output().size).to.equal(-1.05)
  })

  it('sets and clears a colour, and sets an alignment', async () => {
    const { editor, output } = await inspect()
    await retype(named(editor, 'Ink'), '#a00')
    expect(named(editor, 'Pick a colour: Ink').value).to.equal('#aa0000')
    await click(named(editor, 'Clear Ink'))
    await click(named(editor, 'Centre'))
    expect(output()).to.include({ ink: '', side: 'center' })
  })

  it('shows a field once its condition holds, and changes linked sides together', async () => {
    const { editor, output } = await inspect()
    expect(textOf(editor, '#label')).not.to.include('Room')
    await click(named(editor, 'Framed'))
    await click(named(editor, 'Change all sides together'))
    await retype(named(editor, 'Top'), '12')
    expect(output().room).to.equal('12px')
  })

  it('keeps what fails a check, and shows the help once as an error', async () => {
    const { editor, output } = await inspect()
    named(editor, 'Target').focus()
    await sendKeys({ press: 'ArrowDown' })
    await retype(named(editor, 'Address'), 'ftp')
    expect(textOf(editor, '.error')).to.eql(['Starts with https'])
    expect([named(editor, 'Address').value, output().target]).to.eql(['ftp', ''])
  })

  it('adds, moves and removes the items of a list, with focus following', async () => {
    const { editor, output } = await inspect()
    for (const type of ['one', 'two']) {
      await click(named(editor, 'Add item'))
      await sendKeys({ type })
    }
    expect(named(editor, 'Add item').disabled).to.equal(true)
    await click(named(editor, 'Move item 2 up'))
    expect(output().links).to.eql([{ words: 'two' }, { words: 'one' }])
    await click(named(editor, 'Remove item 1'))
    expect(output().links).to.eql([{ words: 'one' }])
  })

  it('takes the value of a custom element', async () => {
    const { editor, output } = await inspect()
    Object.assign(all(editor, 'x-stars')[0], { value: 4 }).dispatchEvent(new Event('input'))
    expect(output().stars).to.equal(4)
  })

  it('inserts a token at the caret', async () => {
    const { editor, output } = await inspect()
    await retype(named(editor, 'Title'), '()')
    await sendKeys({ press: 'ArrowLeft' })
    await click(named(editor, '{{ words }}'))
    await sendKeys({ type: '!' })
    expect(output().title).to.equal('(Sale!)')
  })

  it('puts back an input whose command the page cancelled', async () => {
    const { editor } = await inspect()
    editor.addEventListener('cm-command', (event) => event.preventDefault())
    await retype(named(editor, 'Title'), 'x')
    expect(named(editor, 'Title').value).to.equal('')
  })

  it('disables the fields of a locked block, and leads back to those of the document', async () => {
    const { editor } = await inspect({ name: 'card', lock: ['edit'] })
    expect(named(editor, 'Title').matches(':disabled')).to.equal(true)
    await click(named(editor, 'Back to the document'))
    await retype(named(editor, 'Subject'), 'Hi')
    expect(editor.data.fields.output.subject).to.equal('Hi')
  })

  it('names a missing field and process, and reports each once', async () => {
    const { editor, inspector, errors } = await inspect({ name: 'faulty' })
    for (const id of [null, 'a']) {
      editor.select(id)
      await nextFrame()
    }
    expect(textOf(inspector, '.fault').join()).to.match(/"nowhere".*"lost"/)
    expect(errors.filter((message) => message.includes('"lost"'))).to.have.length(1)
  })

  it('renders no panel again for typing on the stage', async () => {
    const { editor } = await inspect({ name: 'faulty' })
    editor.setContent('a', 'text', 'One')
    const panels = all(editor, 'cm-palette, cm-inspector, cm-toolbar, cm-field')
    await waitUntil(() => panels.every((panel) => !panel.isUpdatePending))
    editor.setContent('a', 'text', 'Two')
    expect(panels.filter((panel) => panel.isUpdatePending).map((panel) => panel.localName)).to.eql([])
  })

  it("shows a field of a list's item by that item's values and by the block's", async () => {
    const { inspector } = await inspect({
      name: 'menu',
      fields: { output: { dishes: [{ hot: true }, { hot: false }] } },
    })
    const labels = () => textOf(inspector, '#label').slice(2).join()
    await inspector.updateComplete
    expect(labels()).to.equal('Hot,Chillies,Hot')
    await click(named(inspector, 'Hot'))
    await click(named(inspector, 'Priced'))
    expect(labels()).to.equal('Hot,Price,Hot,Price')
  })

  describe('a list', () => {
    async function inspectList(lock?) {
      const dishes = [1, 2, 3].map((chillies) => ({ hot: true, chillies }))
      const { editor, inspector, output } = await inspect({ name: 'menu', lock, fields: { output: { dishes } } })
      await inspector.updateComplete
      const leaks = []
      for (const type of ['cm-sort', 'cm-sort-start', 'cm-sort-over', 'cm-sort-end'])
        editor.addEventListener(type, () => leaks.push(type))
      const stored = () =>
        output()
          .dishes.map(({ chillies }) => chillies)
          .join('')
      const shown = () =>
        all(inspector, '[type=number]')
          .map(({ value }) => value)
          .join('')
      return { editor, inspector, leaks, orders: () => [stored(), shown()] }
    }

    async function dragItem(inspector, from, to) {
      const [start, end] = [from, to].map((number) => named(inspector, `Move item ${number}`).getBoundingClientRect())
      const moveTo = (y) => sendMouse({ type: 'move', position: [Math.round(start.x + 10), Math.round(y)] })
      await moveTo(start.y + 10)
      await sendMouse({ type: 'down' })
      for (const y of [start.y + 40, end.y, end.y + 80]) await moveTo(y).then(nextFrame)
      await sendMouse({ type: 'up' })
      await nextFrame()
    }

    it('is sorted by dragging, in one undo step, and tells the page nothing of the drag', async () => {
      const { editor, inspector, leaks, orders } = await inspectList()
      await dragItem(inspector, 1, 3)
      expect(orders()).to.eql(['231', '231'])
      expect(leaks).to.eql([])
      editor.undo()
      await nextFrame()
      expect(orders()).to.eql(['123', '123'])
    })

    it('is sorted from the keyboard, and focus follows the item', async () => {
      const { inspector, orders } = await inspectList()
      named(inspector, 'Move item 3').focus()
      for (const press of ['Space', 'ArrowUp', 'Space']) await sendKeys({ press })
      await nextFrame()
      expect(orders()).to.eql(['132', '132'])
      expect(named(inspector, 'Move item 2').matches(':focus')).to.equal(true)
    })

    it('stays as it is in a locked block', async () => {
      const { inspector, orders } = await inspectList(['edit'])
      await dragItem(inspector, 1, 3)
      expect(orders()).to.eql(['123', '123'])
    })
  })
})
