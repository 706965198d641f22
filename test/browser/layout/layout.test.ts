import { expect, fixture, html, nextFrame, waitUntil } from '@open-wc/testing'
import { resetMouse, sendKeys, sendMouse, setViewport } from '@web/test-runner-commands'
import { fromLayout, toLayout } from '../../../src/addons/page/layout/layout-tree.js'
import '../../../src/index.js'
import { item, layout, page } from '../../node/layout/kit.js'
import { named, retype } from '../panels/page.js'

const all = (root, selector) =>
  [...root.querySelectorAll('*')].flatMap((element) => [
    ...(element.matches(selector) ? [element] : []),
    ...(element.shadowRoot ? all(element.shadowRoot, selector) : []),
  ])
const frameOf = (editor) => all(editor.shadowRoot, 'cm-stage')[0].shadowRoot.querySelector('iframe')
const handles = (editor) => all(editor.shadowRoot, '.resizer')
const cellOf = (editor, id) => editor.elementOf(id).parentElement.getBoundingClientRect()
const childrenOf = (editor) => editor.data.saved[0].contexts.children
const weights = (editor) => childrenOf(editor).map(({ weight }) => weight)
const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2]

async function open(data, selected) {
  const editor = await fixture(html`<cm-editor style="height: 700px"></cm-editor>`)
  editor.data = data
  await editor.ready
  await editor.updateComplete
  if (selected) editor.select(selected)
  await editor.updateComplete
  return editor
}

/** How large the stage draws a pixel of the page, which it scales to fit. */
const scaleOf = (editor) => frameOf(editor).getBoundingClientRect().width / frameOf(editor).offsetWidth

function onPage(editor, [x, y]) {
  const { left, top } = frameOf(editor).getBoundingClientRect()
  return [left + x * scaleOf(editor), top + y * scaleOf(editor)]
}

async function drag(element, to) {
  const from = centre(element.getBoundingClientRect())
  const end = to(from)
  for (let step = 0; step <= 10; step++) {
    await sendMouse({ type: 'move', position: from.map((at, axis) => Math.round(at + ((end[axis] - at) * step) / 10)) })
    if (step === 0) await sendMouse({ type: 'down' })
    await nextFrame()
  }
  await nextFrame()
  await sendMouse({ type: 'up' })
}

async function withControl(press) {
  await sendKeys({ down: 'Control' })
  await sendKeys({ press })
  await sendKeys({ up: 'Control' })
}

describe('a layout', () => {
  beforeEach(() => setViewport({ width: 1500, height: 800 }))
  afterEach(() => resetMouse())

  for (const [dir, dragged, stepped] of [
    ['ltr', [0.5, 1.5], [0.6, 1.4]],
    ['rtl', [1.5, 0.5], [1.4, 0.6]],
  ]) {
    it(`is resized by a drag and by arrow keys, each one undo step, and says so (${dir})`, async () => {
      const data = { ...page(layout('L', [item('A'), { id: 'B', name: 'Roots' }])), fields: { output: { dir } } }
      const editor = await open(data, 'A')
      const room = cellOf(editor, 'A').width * 2
      await drag(handles(editor)[0], ([x, y]) => [x - (room / 4) * scaleOf(editor), y])
      expect(weights(editor)).to.eql(dragged)
      expect(cellOf(editor, 'A').width).to.be.closeTo((room * dragged[0]) / 2, 1)
      await sendKeys({ press: 'ArrowRight' })
      expect(weights(editor)).to.eql(stepped)
      const said = `Resized. Item 1: ${stepped[0] * 50}%, Roots 2: ${stepped[1] * 50}%`
      await waitUntil(() =>
        all(editor.shadowRoot, '[aria-live], [role=status]').some((live) => live.textContent.includes(said)),
      )
      await withControl('z')
      expect(weights(editor)).to.eql(dragged)
      await withControl('z')
      expect(weights(editor)).to.eql([undefined, undefined])
      expect(cellOf(editor, 'A').width).to.be.closeTo(room / 2, 1)
    })
  }

  it('shares a height once a vertical one has one, and until then offers the handles around it', async () => {
    const inner = layout('V', [item('A', 3), item('B')], { orientation: 'vertical', gap: 0 })
    const editor = await open(page(layout('L', [inner, item('C')])), 'A')
    expect(handles(editor).map((handle) => handle.ariaLabel)).to.eql(['Width of Layout 1'])
    expect(cellOf(editor, 'A').height).to.equal(cellOf(editor, 'B').height)
    editor.setField('V', 'height', 400)
    await editor.updateComplete
    expect(cellOf(editor, 'A').height).to.equal(300)
    expect(handles(editor).map((handle) => handle.ariaLabel)).to.eql(['Height of Item 1'])
    await drag(handles(editor)[0], ([x, y]) => [x, y - 100 * scaleOf(editor)])
    await sendKeys({ press: 'ArrowUp' })
    expect([cellOf(editor, 'A').height, cellOf(editor, 'B').height].map(Math.round)).to.eql([180, 220])
  })

  it('takes a typed share, which the neighbours make room for in proportion', async () => {
    const editor = await open(page(layout('L', [item('A'), item('B', 3), item('C')], { gap: 0 })), 'A')
    const input = named(editor, 'Share of the layout')
    expect(input.value).to.equal('20')
    await retype(input, '60')
    expect([input.value, ...weights(editor)]).to.eql(['60', 6, 3, undefined])
    expect(cellOf(editor, 'A').width / cellOf(editor, 'L').width).to.be.closeTo(0.6, 0.01)
    for (const impossible of ['', '0']) await retype(input, impossible)
    expect([input.value, ...weights(editor)]).to.eql(['0', 6, 3, undefined])
    editor.undo()
    await waitUntil(() => input.value === '20')
    editor.select('L')
    await waitUntil(() => !named(editor, 'Share of the layout'))
  })

  it('stacks on a phone, with no handles', async () => {
    await setViewport({ width: 375, height: 800 })
    const editor = await open(page(layout('L', [item('A', 5), item('B')])), 'A')
    const [first, second] = [cellOf(editor, 'A'), cellOf(editor, 'B')]
    expect([second.top - first.bottom, second.width, second.height]).to.eql([24, first.width, first.height])
    expect(handles(editor).length).to.equal(0)
  })

  it('gives a block dropped between two others an even share', async () => {
    const editor = await open(page(layout('L', [item('A', 30), item('B', 70)])))
    const entry = all(editor.shadowRoot, 'button').find((button) => button.textContent.trim() === 'Roots')
    const { right, top, height } = cellOf(editor, 'A')
    await drag(entry, () => onPage(editor, [right + 12, top + height / 2]))
    await waitUntil(() => childrenOf(editor).length === 3)
    expect(weights(editor)).to.eql([30, 50, 70])
  })

  it('keeps a weight through copy and paste', async () => {
    const editor = await open(page(layout('L', [{ id: 'A', name: 'Roots', weight: 3 }, item('B')])))
    const position = onPage(editor, centre(editor.elementOf('A').getBoundingClientRect())).map(Math.round)
    await sendMouse({ type: 'click', position })
    await withControl('c')
    await withControl('v')
    await waitUntil(() => childrenOf(editor).length === 3)
    expect(weights(editor)).to.eql([3, 3, undefined])
  })

  it('loads and saves a tree unchanged, and shows its props in the inspector', async () => {
    const children = [
      { component: 'Item', id: 1, display: { weight: 2, x: [] }, props: { tone: 'loud' } },
      { component: 'Missing', name: 'kept', props: {}, children: [] },
    ]
    const tree = { component: 'Layout', props: { orientation: 'horizontal' }, children }
    const editor = await open(fromLayout(tree))
    const [known, missing] = childrenOf(editor)
    editor.select(known.id)
    await waitUntil(() =>
      all(editor.shadowRoot, 'select').some((menu) => menu.selectedOptions[0]?.text.trim() === 'Loud'),
    )
    expect(editor.elementOf(missing.id).textContent).to.contain('Missing')
    expect(toLayout(editor.value)).to.eql(tree)
  })

  it('shows on the stage what the output has, after any edits', async () => {
    let state = 7
    const random = (below) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * below)
    const pick = (list) => list[random(list.length)]
    const within = (blocks) => blocks.flatMap((block) => [block, ...within(block.contexts?.children ?? [])])
    const shape = (parent) =>
      [...parent.querySelectorAll(':scope > :not([data-cm-notice], footer)')].map((element) => [
        element.localName,
        element.style.cssText,
        shape(element),
      ])
    const editor = await open(page(layout('L', [item('A', 2), item('B')])))
    const output = document.createElement('div')
    for (let step = 0; step < 400; step++) {
      const blocks = within(editor.data.saved)
      const { id } = pick(blocks) ?? {}
      const place = { parent: pick([{}, ...blocks.filter(({ name }) => name === 'Layout')]).id, index: random(4) }
      const insert = () => editor.insert({ name: pick(['Layout', 'Item', 'Roots']), weight: 1 + random(9) }, place)
      const move = () => editor.move(id, place)
      const copyOrRemove = () => (blocks.length < 20 ? editor.duplicate(id) : editor.removeBlock(id))
      pick(id ? [insert, move, move, move, copyOrRemove, () => editor.undo(), () => editor.redo()] : [insert])()
      output.innerHTML = editor.getMarkup()
      expect(shape(frameOf(editor).contentDocument.body), `step ${step}`).to.eql(shape(output))
    }
  })
})
