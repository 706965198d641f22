import { aTimeout, expect, fixture, nextFrame, waitUntil } from '@open-wc/testing'
import { resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands'
import { toPagePoint } from '../../../src/drag/frame-geometry.js'
import { add, createBoard } from './board.js'

const move = (position) => sendMouse({ type: 'move', position })
const release = () => sendMouse({ type: 'up' })

async function hold(from, ...path) {
  await move(from)
  await sendMouse({ type: 'down' })
  for (const point of path) await move(point)
}

async function drag(from, ...path) {
  await hold(from, ...path)
  await release()
}

const layerIn = (root) => root.querySelector('[data-cm-drag-layer]')
const activePart = (layer, name) => layer.querySelector('cm-context[active]').shadowRoot.querySelector(`[part=${name}]`)
const chipOf = (layer) => layer.shadowRoot.querySelector('.smooth-dnd-ghost .chip')

function modalIn(parent) {
  const dialog = add(parent, 'dialog', 'transform:translate(12px,8px)')
  dialog.showModal()
  return dialog
}

const shadowIn = (parent) => add(parent, 'div').attachShadow({ mode: 'open' })

afterEach(async () => {
  await resetMouse()
  document.adoptedStyleSheets = []
})

const places = {
  'in a page': (page) => createBoard(page),
  'with a scaled frame': (page) => createBoard(page, 'scale:0.75;padding:6px'),
  'in a shadow root under a transform': (page) =>
    createBoard(add(shadowIn(page), 'div', 'transform:translate(40px,30px) scale(0.9)')),
  'in a modal dialog': (page) => createBoard(modalIn(page)),
  'slotted into a modal dialog in a shadow root': (page) => {
    const root = shadowIn(page)
    add(modalIn(root), 'slot')
    return createBoard(root.host)
  },
}

for (const [place, create] of Object.entries(places)) {
  describe(`dragging ${place}`, () => {
    let page, board
    beforeEach(async () => (board = await create((page = await fixture('<div></div>')))))

    it('drops from outside the frame into the innermost of three regions, once', async () => {
      await drag(board.at('entry'), board.at('heading'), board.at('second', 0.5, 0.2))
      expect(board.log).to.eql(['start', 'left 1'])
    })

    it('drops from inside the frame between table rows', async () => {
      await drag(board.at('heading'), board.at('first'), board.at('row-1', 0.5, 0.8))
      expect(board.log).to.eql(['start', 'rows 1'])
    })

    it('keeps the chip at the pointer and the line at the gap', async () => {
      const [x, y] = board.at('second', 0.5, 0.2)
      await hold(board.at('heading'), [x, y])
      const layer = layerIn(document) ?? layerIn(page.firstElementChild.shadowRoot)
      const chip = chipOf(layer).getBoundingClientRect()
      expect(chipOf(layer).textContent).to.equal('Heading')
      expect(chip.left - x).to.be.within(10, 20)
      expect(chip.top - y).to.be.within(10, 20)
      expect(activePart(layer, 'line').getBoundingClientRect().top).to.be.closeTo(board.at('second', 0, 0)[1], 1)
      expect(activePart(layer, 'label').textContent).to.equal('Region left')
    })

    for (const source of ['entry', 'heading']) {
      it(`cancels on Escape after a press on the ${source}, with no click and nothing closed`, async () => {
        await hold(board.at(source), board.at('first'))
        await sendKeys({ press: 'Escape' })
        expect(board.log).to.eql(['start', 'no drop'])
        await move(board.at(source))
        await release()
        expect(board.log).to.eql(['start', 'no drop'])
        expect(board.host.checkVisibility()).to.equal(true)
      })
    }
  })
}

describe('dragging with a mouse', () => {
  let board, at, log
  beforeEach(async () => ({ at, log } = board = await createBoard(await fixture('<div lang="he"></div>'))))

  it('leaves a press that hardly moves a click, and the press after a drag too', async () => {
    const [x, y] = at('entry')
    await drag([x, y], [x + 2, y + 1])
    await drag([x, y], [x + 20, y], [x, y])
    await drag([x, y])
    expect(log).to.eql(['click', 'start', 'no drop', 'click'])
  })

  it('ignores the right button', async () => {
    await move(at('entry'))
    await sendMouse({ type: 'down', button: 'right' })
    await move(at('first'))
    expect(log).to.eql([])
  })

  it('reaches each level above a filled section, and a narrow empty column', async () => {
    const [x, top] = at('first', 0.5, 0)
    for (const point of [[x, top + 3], [x, top + 9], [x, top + 18], at('empty')]) await drag(at('entry'), point)
    expect(log.filter((entry) => entry !== 'start')).to.eql(['root 1', 'inner 0', 'left 0', 'empty 0'])
  })

  it('shows a refusal at the pointer, and reports it in place of a drop', async () => {
    await hold(at('entry'), at('full'))
    expect(chipOf(layerIn(document)).textContent).to.contain('This region is full.')
    expect(activePart(layerIn(document), 'line')).to.equal(null)
    await release()
    expect(log).to.eql(['start', 'This region is full.'])
  })

  it('drops a flick where it was let go, before the release has been dispatched', () => {
    const send = (type, [clientX, clientY], buttons) =>
      board.entry.dispatchEvent(new PointerEvent(type, { clientX, clientY, buttons, bubbles: true, composed: true }))
    for (const target of ['empty', 'row-2']) {
      send('pointerdown', at('entry'), 1)
      send('pointermove', at('heading'), 1)
      send('pointerup', at(target, 0.5, 0.3), 0)
    }
    expect(log).to.eql(['start', 'empty 0', 'start', 'rows 1'])
  })

  it('drags by an image with no native drag', async () => {
    await drag(at('image'), at('image', 0.6), at('row-2'), at('empty'))
    expect(log).to.eql(['start', 'empty 0'])
  })

  for (const editable of ['false', 'true']) {
    it(`selects no text where contenteditable is ${editable}`, async () => {
      board.find('root').contentEditable = editable
      await drag(at('heading', 0.02, 0.2), at('heading', 0.1, 0.2), at('first', 0.2, 0.2), at('row-2', 0.2, 0.2))
      await nextFrame()
      expect(log).to.eql(['start', 'rows 1'])
      expect(String(board.content.getSelection())).to.equal('')
    })
  }

  it('follows the pointer out of the window and back', async function () {
    // Firefox's driver refuses to move the mouse there.
    if (navigator.userAgent.includes('Firefox')) this.skip()
    await drag(at('heading'), at('first'), [-40, 200], at('empty'))
    await drag(at('heading'), at('first'), [-40, 200])
    expect(log).to.eql(['start', 'empty 0', 'start', 'no drop'])
  })

  it('scrolls near an edge, and drops into what came into view', async () => {
    const { x, y } = toPagePoint(board.frame, { x: 200, y: 395 })
    await hold(at('entry'), [x, y])
    await waitUntil(() => board.frame.contentWindow.scrollY > 500, 'no autoscroll', { timeout: 10_000 })
    await move([x, y - 200])
    const id = board.content.elementFromPoint(200, 195).id
    await move(at(id, 0.5, 0.2))
    await release()
    expect(log).to.eql(['start', `root ${[...board.find('root').children].indexOf(board.find(id))}`])
  })

  it('asks for the zones again when something else scrolls', async () => {
    await hold(at('entry'), at('first', 0.5, 0.8))
    board.frame.contentWindow.scrollBy(0, 100)
    await waitUntil(() => activePart(layerIn(document), 'label').textContent === 'Region rows')
  })

  it('cancels when the window loses focus, but not when focus enters the frame', async () => {
    await hold(at('entry'), at('first'))
    board.frame.contentWindow.focus()
    await aTimeout(20)
    expect(log).to.eql(['start'])
    board.frame.contentWindow.dispatchEvent(new Event('blur'))
    await waitUntil(() => log.length > 1)
    await release()
    expect(log).to.eql(['start', 'no drop'])
  })

  it('ends once however often it is cancelled, even from onStart', async () => {
    await hold(at('entry'), at('first'))
    board.cancel()
    board.cancel()
    await release()
    board.options.onStart = () => board.cancel()
    await hold(at('entry'), at('first'))
    expect(log).to.eql(['start', 'no drop', 'no drop'])
    expect(layerIn(document)).to.equal(null)
  })

  it('ends with no drop when the dialog that holds it is removed', async () => {
    const dialog = modalIn(await fixture('<div></div>'))
    const { at, log } = await createBoard(dialog)
    await hold(at('entry'), at('first'))
    dialog.remove()
    await waitUntil(() => log.length > 1)
    expect(log).to.eql(['start', 'no drop'])
  })

  it("takes its look from the host, whatever the page's important rules say", async () => {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(`* { position: static !important; transform: none !important; margin: 3px !important;
      pointer-events: auto !important; background: pink !important; min-height: 120px !important }`)
    document.adoptedStyleSheets = [sheet]
    board.host.style.setProperty('--cm-accent', 'rgb(1, 2, 3)')
    board.host.style.colorScheme = 'dark'
    board.host.dir = 'rtl'
    await hold(at('entry'), at('second', 0.5, 0.2))
    const layer = layerIn(document)
    expect([layer.lang, layer.dir]).to.eql(['he', 'rtl'])
    expect(getComputedStyle(layer).backgroundColor).to.equal('rgba(0, 0, 0, 0)')
    expect(getComputedStyle(chipOf(layer)).backgroundColor).to.equal('rgb(28, 32, 36)')
    expect(getComputedStyle(activePart(layer, 'label')).backgroundColor).to.equal('rgb(1, 2, 3)')
    await release()
    expect(log).to.eql(['start', 'left 1'])
  })
})

describe('holding Alt', () => {
  async function holdOverColumn(copyable) {
    const board = await createBoard(await fixture('<div></div>'))
    const { zones } = board.options
    const seen = { copying: [], copy: [] }
    Object.assign(board.options, {
      copyable,
      zones: (copying) => (seen.copying.push(copying), zones()),
      onEnd: (drop) => seen.copy.push(drop.copy),
    })
    await hold(board.at('heading'), board.at('second'))
    await sendKeys({ down: 'Alt' })
    return seen
  }
  afterEach(() => sendKeys({ up: 'Alt' }))

  it('makes a copyable drag a copy, and shows it', async () => {
    const seen = await holdOverColumn(true)
    expect(layerIn(document).style.cursor).to.equal('copy')
    expect(chipOf(layerIn(document)).classList.contains('copying')).to.equal(true)
    await release()
    expect(seen).to.eql({ copying: [false, true], copy: [true] })
  })

  it('is a move again once Alt is let go', async () => {
    const seen = await holdOverColumn(true)
    await sendKeys({ up: 'Alt' })
    await release()
    expect(seen).to.eql({ copying: [false, true, false], copy: [false] })
  })

  it('changes nothing in any other drag', async () => {
    const seen = await holdOverColumn(false)
    await release()
    expect(seen).to.eql({ copying: [false], copy: [false] })
  })
})
