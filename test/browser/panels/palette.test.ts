import { expect, nextFrame, waitUntil } from '@open-wc/testing'
import { sendKeys, setViewport } from '@web/test-runner-commands'
import { Cmint } from '../../../src/index.js'
import { all, click, named, open, retype, textOf } from './page.js'

const component = (name, category, template = '<p data-edit="text">Hello</p>') =>
  Cmint.createComponent({ template, config: { name, display: name, category } })

component('Note', 'Text')
component('Café', 'Places', '<address>Here</address>')
component('Unlisted', 'Text')
Cmint.createTemplate('menu', {
  markup: '<html><head><style>body { font-family: Georgia }</style></head><body><h1>Top</h1>{{ stage }}</body></html>',
  components: ['Note', 'Café', 'Gone'],
})

component(
  'Skipping',
  'Text',
  '<p style="text-align:right"><a style="position:absolute;left:0;width:1px;height:1px;overflow:hidden">Skip</a><b>Seen</b></p>',
)
Cmint.createComponent({
  template: '<div></div>',
  config: { name: 'Gap', display: 'Gap', category: 'Text', paletteMarkup: '<p>A gap</p>' },
})
Cmint.createTemplate('tinted', {
  markup: '<main :style="{ color: fields.ink }">{{ stage }}</main>',
  fields: { output: { ink: 'red' }, list: [{ result: 'ink', type: 'field-text' }] },
})
Cmint.createTemplate('pictures', { markup: '{{ stage }}', components: ['Skipping', 'Gap'] })

describe('the palette', () => {
  before(() => setViewport({ width: 1280, height: 800 }))

  it('offers what the template lists, names what is missing, and searches without accents', async () => {
    const editor = await open('menu')
    expect(textOf(editor, '.entry')).to.eql(['Note', 'Café'])
    expect(textOf(editor, '.fault').join()).to.include('"Gone"')
    await retype(named(editor, 'Search blocks'), 'CAFE')
    expect(textOf(editor, '.entry')).to.eql(['Café'])
    await click(named(editor, 'Café'))
    expect(editor.getMarkup()).to.equal('<address>Here</address>')
  })

  it('draws its thumbnails after the document shows', async () => {
    const editor = await open('pictures')
    const drawn = () => all(editor, '.picture').filter((picture) => picture.checkVisibility()).length
    expect(drawn()).to.equal(0)
    await waitUntil(() => drawn() === 2)
  })

  it("draws a block in the template's font, without the rest of the template", async () => {
    const entry = named(await open('menu'), 'Note')
    await waitUntil(() => all(entry, 'p').length)
    expect(getComputedStyle(all(entry, 'p')[0]).fontFamily).to.equal('Georgia')
    expect(all(entry, 'h1')).to.have.length(0)
  })

  it('centres what is seen of a block, without what only screen readers get', async () => {
    const entry = named(await open('pictures'), 'Skipping')
    await waitUntil(() => all(entry, 'b').length)
    const middleOf = (element) => element.getBoundingClientRect().x + element.getBoundingClientRect().width / 2
    expect(middleOf(all(entry, 'b')[0])).to.be.closeTo(middleOf(entry), 1)
  })

  it("draws a component's paletteMarkup, which stays out of the document", async () => {
    const editor = await open('pictures')
    const entry = named(editor, 'Gap')
    await waitUntil(() => textOf(entry, 'p')[0] === 'A gap')
    await click(entry)
    expect(editor.getMarkup()).to.equal('<div></div>')
  })

  it("draws its pictures again in the document's new settings", async () => {
    const editor = await open('tinted', { saved: [{ id: 'a', name: 'Note' }] })
    const shows = (color) =>
      waitUntil(() => all(named(editor, 'Note'), 'p').some((p) => getComputedStyle(p).color === color))
    await shows('rgb(255, 0, 0)')
    editor.setField(null, 'ink', 'blue')
    editor.select('a')
    await shows('rgb(0, 0, 255)')
    editor.data = { version: 1, template: 'tinted', saved: [] }
    await shows('rgb(255, 0, 0)')
  })

  it('gives the keys to a block that a click added, and keeps them after Enter', async () => {
    const editor = await open('menu')
    await click(named(editor, 'Note'))
    await sendKeys({ press: 'Delete' })
    expect(editor.data.saved).to.have.length(0)
    named(editor, 'Note').focus()
    for (const press of ['Enter', 'Enter']) await sendKeys({ press })
    expect(editor.data.saved).to.have.length(2)
  })

  it('hides its thumbnails with the drawer, which closes when a block is added', async () => {
    const editor = await open('menu', {}, 360)
    await click(named(editor, 'Blocks'))
    const entry = named(editor, 'Note')
    await waitUntil(() => all(entry, 'p').length)
    await click(entry)
    await waitUntil(() => !all(entry, 'p')[0].checkVisibility({ visibilityProperty: true }))
    expect(editor.getMarkup()).to.equal('<p>Hello</p>')
  })

  it('saves a block, renames it, updates it and deletes it', async () => {
    const editor = await open('menu', { saved: [{ id: 'a', name: 'Note' }] })
    const saved = () => editor.data.customComponents.map(({ display, content }) => `${display}: ${content.text}`)
    editor.select('a')
    await editor.updateComplete
    await click(named(editor, 'Save as block'))
    await sendKeys({ press: 'Enter' })
    expect(textOf(editor, '#problem')).to.eql(['Give the block a name.'])
    await sendKeys({ type: 'Mine' })
    await sendKeys({ press: 'Enter' })
    expect(saved()).to.eql(['Mine: Hello'])

    editor.setContent('a', 'text', 'Bye')
    await nextFrame()
    await click(named(editor, 'Edit saved block Mine'))
    await retype(named(editor, 'Name'), 'Ours')
    await click(named(editor, 'Update from the selected block'))
    expect(saved()).to.eql(['Ours: Bye'])

    await click(named(editor, 'Edit saved block Ours'))
    await click(named(all(editor, 'cm-palette')[0], 'Delete'))
    expect([saved(), textOf(editor, '.entry')]).to.eql([[], ['Note', 'Café']])
  })
})
