import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { isDeepStrictEqual } from 'node:util'
import { columns, countOf, editorHtml, heading, holder, openEditor, shapeOf, text } from '../support/editor-page.js'
import { appeared, click, drag, named, onStage, pointOf, press, until } from '../support/person.js'

const phone = { width: 360, height: 700, hasTouch: true, isMobile: true }
const sample = () => [
  heading('A'),
  columns('C', [text('L')], []),
  holder('box', 'B', text('D'), text('E')),
  { ...heading('Z'), lock: ['move'] },
]
const many = (length) => Array.from({ length }, (_, index) => heading(`H${index}`))

const frames = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
  })

async function becomes(ask, expected) {
  await until(async () => isDeepStrictEqual(await ask(), expected)).catch(() => undefined)
  assert.deepEqual(await ask(), expected)
}

async function open(test, saved = sample(), options = {}) {
  const opened = await openEditor(test, saved, options)
  const { page, editor, problems } = opened
  test.after(() => assert.deepEqual(problems, []))
  const outline = await appeared(page, 'pierce/cm-outline')
  if (options.viewport === phone) await click(page, 'Blocks')
  if (options.tab !== false) {
    await click(page, await editor.$('>>> #outline-tab'))
    await until(() => outline.$('>>> .row'))
  }
  const row = (id, context) =>
    until(() => outline.$(`>>> [data-key='${JSON.stringify([id, context])}']`), `the row of ${id}`)
  return {
    ...opened,
    outline,
    row,
    at: async (id, y, context) => pointOf(page, await row(id, context), 0.6, y),
    shape: () => shapeOf(editor),
    selected: () => editor.evaluate((editor) => editor.selected),
    drawn: () => outline.evaluate(({ shadowRoot }) => shadowRoot.querySelectorAll('.row').length),
    focused: () =>
      outline.evaluate(({ shadowRoot }) => JSON.parse(shadowRoot.activeElement?.dataset.key ?? '[]').join('')),
  }
}

const focusedName = (page) =>
  page.evaluate(() => {
    let element = document.activeElement
    while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement
    return `${element.role ?? element.localName} ${element.ariaLabel ?? element.textContent.trim()}`
  })

describe('the outline', () => {
  it('describes the blocks and regions as a tree', async (test) => {
    const { page, outline } = await open(test)
    const rows = await outline.$$eval('pierce/[role=treeitem]', (rows) =>
      rows.map((row) =>
        `${row.ariaLevel} ${row.ariaPosInSet}/${row.ariaSetSize} ${row.ariaExpanded} ${row.textContent}`
          .replace(/\s+/g, ' ')
          .trim(),
      ),
    )
    assert.deepEqual(rows, [
      '1 1/4 null Heading A',
      '1 2/4 true Columns',
      '2 1/2 true Left',
      '3 1/1 null Text L',
      '2 2/2 null Right Empty',
      '1 3/4 true Box',
      '2 1/2 null Text D',
      '2 2/2 null Text E',
      '1 4/4 null Heading Z',
    ])
    await named(page, 'Heading Z Locked', 'treeitem')
  })

  for (const [dir, inward, outward] of [
    ['ltr', 'ArrowRight', 'ArrowLeft'],
    ['rtl', 'ArrowLeft', 'ArrowRight'],
  ]) {
    it(`is walked by keys, ${dir}`, async (test) => {
      const { page, row, focused, selected } = await open(test, [], { body: editorHtml(sample(), `dir="${dir}"`) })
      await click(page, await row('A'))
      const keys = ['ArrowDown', inward, inward, outward, outward, 'ArrowDown', 'End', 'Home', 'b', 'ArrowUp', 't']
      const visited = []
      for (const key of keys) {
        await press(page, key)
        visited.push(await focused())
      }
      assert.deepEqual(visited, ['C', 'Cleft', 'L', 'Cleft', 'Cleft', 'Cright', 'Z', 'A', 'B', 'Cright', 'D'])
      assert.equal(await selected(), 'D')
    })
  }

  it('reveals what is selected on the stage, follows its text, and leads to its parents', async (test) => {
    const { page, outline, row, selected, focused, drawn } = await open(test)
    await click(page, await (await row('C')).$('.twisty'))
    await becomes(drawn, 6)
    await click(page, await onStage(page, '.left p'))
    await press(page, 'End')
    await page.keyboard.type('ake')
    assert.equal(await (await named(page, 'Text Lake', 'treeitem')).evaluate((row) => row.ariaSelected), 'true')
    await click(page, await outline.$('>>> button[title=Columns]'))
    assert.deepEqual([await selected(), await focused()], ['C', 'C'])
  })

  it('edits by keys, and keeps focus on the selected row', async (test) => {
    const { page, row, shape, focused, selected } = await open(test)
    await click(page, await row('D'))
    await press(page, 'Alt+ArrowDown')
    assert.deepEqual([await shape(), await focused()], ['A C(L|) B(E D) Z', 'D'])
    for (const key of ['Space', 'ArrowUp', 'Space']) await press(page, key)
    assert.deepEqual([await shape(), await focused()], ['A C(L|) B(D E) Z', 'D'])
    await press(page, 'Control+d')
    assert.deepEqual([await shape(), await focused()], ['A C(L|) B(D +text E) Z', await selected()])
    await press(page, 'Delete')
    assert.deepEqual([await shape(), await focused()], ['A C(L|) B(D E) Z', await selected()])
    await click(page, await row('A'))
    await press(page, 'Control+c')
    await press(page, 'Control+v')
    await becomes(shape, 'A +heading C(L|) B(D E) Z')
    assert.equal(await focused(), await selected())
  })

  it('drops between rows, into empty regions and into collapsed blocks, and copies with Alt', async (test) => {
    const { page, row, at, shape, focused } = await open(test)
    await drag(page, await row('A'), await at('E', 0.2))
    assert.deepEqual([await shape(), await focused()], ['C(L|) B(D A E) Z', 'A'])
    await drag(page, await row('A'), await at('C', 0.5, 'right'))
    assert.equal(await shape(), 'C(L|A) B(D E) Z')
    await drag(page, await row('E'), await at('C', 0.2))
    assert.equal(await shape(), 'E C(L|A) B(D) Z')
    await click(page, await (await row('B')).$('.twisty'))
    await drag(page, await row('E'), await at('B', 0.5))
    assert.deepEqual([await shape(), await focused()], ['C(L|A) B(D E) Z', 'E'])
    await page.keyboard.down('Alt')
    await drag(page, await row('L'), await at('Z', 2))
    assert.equal(await shape(), 'C(L|A) B(D E) Z +text')
    assert.deepEqual([await countOf(page, 'drag-start'), await countOf(page, 'drag-end')], [5, 5])
  })

  it('says why a rule or a lock refuses a drop', async (test) => {
    const { page, editor, row, at, shape } = await open(test, [...sample(), holder('pair', 'P', text('Q'), text('R'))])
    const toast = () => editor.$eval('>>> .toasts', (toasts) => toasts.textContent.trim())
    const before = await shape()
    await drag(page, await row('A'), await at('R', 0.2))
    assert.equal(await toast(), 'Inside is full: it holds at most 2.')
    await drag(page, await row('Z'), await at('A', 0.2))
    assert.equal(await toast(), 'Heading is locked and cannot be moved.')
    await drag(page, await row('C'), await at('L', 0.4))
    assert.equal(await toast(), 'Columns cannot go inside itself.')
    assert.equal(await shape(), before)
  })

  it('offers a region only while its block renders it, and never hides a block', async (test) => {
    const setUp = `component('split', '<div><div data-context="main"></div><div v-if="fields.on" data-context="extra"></div></div>',
      { fields: { output: { on: false }, list: [{ result: 'on', type: 'field-toggle', label: 'On' }] } })`
    const { page, editor, row, at, drawn, shape } = await open(test, [heading('A'), { id: 'S', name: 'split' }], {
      setUp,
    })
    assert.equal(await drawn(), 2)
    await editor.evaluate((editor) => editor.setField('S', 'on', true))
    await drag(page, await row('A'), await at('S', 0.5, 'extra'))
    assert.equal(await shape(), 'S(|A)')
    await editor.evaluate((editor) => editor.setField('S', 'on', false))
    assert.match(await (await row('S', 'extra')).evaluate((row) => row.textContent), /Not shown/)
    assert.equal(await drawn(), 4)
  })

  it('works in a layout of the page, and changes nothing when read-only', async (test) => {
    const body = editorHtml(sample(), 'readonly').replace('>', '><cm-outline></cm-outline><cm-stage></cm-stage>')
    const { page, row, at, shape, selected } = await open(test, [], { body, tab: false })
    await click(page, await row('D'))
    await press(page, 'Delete')
    await drag(page, await row('A'), await at('E', 0.2))
    assert.deepEqual([await shape(), await selected()], ['A C(L|) B(D E) Z', 'D'])
  })

  it('scrolls under a drag that rests at its edge', async (test) => {
    const { page, editor, outline, row } = await open(test, many(200))
    await drag(page, await row('H0'), await pointOf(page, outline, 0.5, 0.99), { drop: false })
    await row('H60')
    await page.mouse.up()
    assert.ok((await editor.evaluate(({ data }) => data.saved.findIndex(({ id }) => id === 'H0'))) > 45)
  })

  it('is dragged by a resting finger in the drawer, which takes focus and gives it back', async (test) => {
    const { page, at, shape } = await open(test, sample(), { viewport: phone })
    const [from, to] = [await at('A', 0.5), await at('E', 0.2)]
    await page.touchscreen.touchStart(from.x, from.y)
    await until(() => countOf(page, 'drag-start'))
    await page.touchscreen.touchMove(to.x, to.y)
    await frames(page)
    await page.touchscreen.touchEnd()
    await becomes(shape, 'C(L|) B(D A E) Z')
    await press(page, 'Escape')
    assert.equal(await focusedName(page), 'button Blocks')
    await press(page, 'Enter')
    assert.equal(await focusedName(page), 'tab Outline')
    await press(page, 'ArrowLeft')
    assert.equal(await focusedName(page), 'tab Blocks')
    await click(page, 'Show settings')
    assert.equal(await focusedName(page), 'group Settings panel')
    await press(page, 'Escape')
    assert.equal(await focusedName(page), 'button Show settings')
  })

  it('draws nothing while it is hidden, and catches up when it is shown', async (test) => {
    const { page, editor, drawn } = await open(test, sample(), { tab: false })
    await editor.evaluate((editor) => editor.removeBlock('C'))
    await frames(page)
    assert.equal(await drawn(), 0)
    await click(page, await named(page, 'Outline', 'tab'))
    await becomes(drawn, 5)
  })

  it('does the same work for 10,000 blocks as for 100, and keeps the focused row while scrolling', async (test) => {
    const costs = []
    for (const length of [100, 10_000]) {
      const { page, outline, row, at, drawn, focused } = await open(test, many(length))
      // Counts the reads of the document that come from the outline's updates and from a drag.
      await outline.evaluate((outline) => {
        const reader = outline.link.state.document
        window.reads = 0
        for (const name of ['block', 'blocksIn', 'regionOf', 'refusalFor']) {
          const read = reader[name].bind(reader)
          reader[name] = (...values) => (window.reads++, read(...values))
        }
      })
      const readsIn = async (act) => {
        await frames(page)
        await page.evaluate(() => (window.reads = 0))
        await act()
        await frames(page)
        return page.evaluate(() => window.reads)
      }
      await click(page, await (await (await page.$('pierce/iframe')).contentFrame()).$('h2'))
      await page.keyboard.type('x')
      const keystroke = await readsIn(() => page.keyboard.type('y'))
      await drag(page, await row('H1'), await at('H8', 0.5), { drop: false, steps: 2 })
      const dragFrame = await readsIn(() => outline.$eval('>>> .scroller', (scroller) => scroller.scrollBy(0, 64)))
      await press(page, 'Escape')
      await page.mouse.up()
      costs.push({ rows: await drawn(), keystroke, dragFrame })

      await click(page, await row('H5'))
      await outline.$eval('>>> .scroller', (scroller) => scroller.scrollTo(0, scroller.scrollHeight))
      await row(`H${length - 1}`)
      assert.equal(await focused(), 'H5')
      await press(page, 'ArrowDown')
      assert.equal(await focused(), 'H6')
      assert.ok(await (await row('H6')).isIntersectingViewport())
      await page.close()
    }
    const [small, large] = costs
    assert.equal(large.rows, small.rows)
    // The stage reads too, a little more or less with how its redraws fall into frames.
    for (const cost of ['keystroke', 'dragFrame']) {
      assert.ok(small[cost] > 0 && large[cost] < small[cost] * 2, JSON.stringify(costs))
    }
  })
})
