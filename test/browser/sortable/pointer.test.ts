import { aTimeout, expect, nextFrame, waitUntil } from '@open-wc/testing'
import { at, drag, find, ghost, hold, keys, list, moveTo, page, release } from './lists.js'

const board = (...lists) => page(`<div class="board">${lists.join('')}</div>`)
const cornersOf = (ids) => [...ids].map((id) => at(id, 0, 0))

it('sorts a list, fires each event once and leaves no trace on the items', async () => {
  const { log, orders } = await page(list('abc', 'placeholder-class="away" drop-class="landing"'))
  const before = find('a').outerHTML
  await hold(at('a'), at('c', 0.5, 0.8))
  expect(find('a').className).to.equal('away')
  await release()
  expect(orders()).to.equal('bca')
  expect(log).to.eql(['start a 0>0', 'enter a 0>2', 'over a 0>2', 'sort a 0>2', 'end a 0>2'])
  await aTimeout(100)
  expect([find('a').outerHTML, document.getAnimations().length]).to.eql([before, 0])
})

const layouts = {
  'a column': [list('abcd'), [0.5, 0.8]],
  'a row': [list('abcd', 'class="row"'), [0.8, 0.5]],
  'a right-to-left row': [list('abcd', 'class="row" dir="rtl"'), [0.2, 0.5]],
  'a grid of unequal cells': [list('abcd', 'class="wrap"'), [0.8, 0.5]],
  'a right-to-left grid': [list('abcd', 'class="wrap" dir="rtl"'), [0.2, 0.5]],
  'a scaled column': [list('abcd', 'style="scale:0.5"'), [0.5, 0.8]],
  'a table': [
    `<cm-sortable animation-duration="0"><table><thead><tr><th>Name</thead>${[...'abcd'].map((id) => `<tr id="${id}"><td>${id}`).join('')}</table></cm-sortable>`,
    [0.5, 0.8],
  ],
}
for (const [name, [markup, past]] of Object.entries(layouts)) {
  it(`slides the items of ${name} to where the drop then puts them`, async () => {
    const { orders } = await page(markup)
    await hold(at('a'), at('c', ...past))
    const promised = cornersOf('abcd')
    await release()
    await aTimeout(60)
    expect([orders(), cornersOf('abcd')]).to.eql(['bcad', promised])
  })
}

it('leaves the DOM alone when cm-sort is cancelled, and on Escape', async () => {
  const { root, orders, log } = await page(list('abc'))
  await hold(at('a'), at('c', 0.5, 0.8))
  await keys('Escape')
  await release()
  expect(log.at(-1)).to.equal('end a 0>0')
  root.addEventListener('cm-sort', (event) => event.preventDefault())
  await drag(at('a'), at('c', 0.5, 0.8))
  expect([orders(), log.at(-2)]).to.eql(['abc', 'sort a 0>2'])
})

it('moves items between the lists of a group, into an empty one too, and not into another group', async () => {
  const { orders, lists } = await board(list('abc', 'group="g"'), list('', 'group="g"'), list('x', 'group="other"'))
  const [x, y] = at(lists[1])
  await drag(at('b'), [x, y + 10])
  await drag(at('a'), at('x'))
  expect(orders()).to.equal('ac|b|x')
})

it('drops into the innermost list, but not into a list inside the dragged item', async () => {
  const inner = list('xy', 'group="g"')
  const { orders, log } = await page(list('ab', 'group="g"').replace('B<', `B${inner}<`))
  await drag(at('b', 0.5, 0.05), at('y', 0.5, 0.2))
  await drag(at('a'), at('y', 0.5, 0.2))
  expect([orders(), log.filter((entry) => entry.startsWith('sort'))]).to.eql(['b|xay', ['sort a 0>1']])
  await drag(at('x'), at('b', 0.5, 0.05))
  expect(orders()).to.equal('xb|ay')
})

it('refuses by max and accepts without removing the item, but sorts within a full list', async () => {
  const { orders, lists } = await board(
    list('ab', 'group="g" remove-on-drop-out'),
    list('xy', 'group="g" max="2"'),
    list('z', 'group="g"'),
  )
  lists[2].accepts = (item) => item.id !== 'a'
  await drag(at('a'), at('x'))
  await drag(at('a'), at('z'))
  await drag(at('x'), at('y', 0.5, 0.8))
  await drag(at('b'), at('z', 0.5, 0.2))
  expect(orders()).to.equal('a|yx|bz')
})

it('removes an item that is dropped outside, but not on Escape', async () => {
  const { orders, log } = await page(list('abc', 'remove-on-drop-out'))
  await hold(at('a'), [400, 400])
  await keys('Escape')
  await release()
  await drag(at('b'), [400, 400])
  expect([orders(), log.at(-2)]).to.eql(['ac', 'sort b 1>-1'])
})

it('copies from a copy list, appends to a drop zone and keeps contained items in', async () => {
  const { orders } = await board(
    ...['copy', 'drop-zone', 'contain'].map((behaviour, index) =>
      list(['ab', 'm', 'xy'][index], `group="g" behaviour="${behaviour}"`),
    ),
  )
  await drag(at('a'), at('m', 0.5, 0.1))
  await drag(at('x'), [at('m')[0], 400])
  expect([orders(), document.querySelectorAll('#a').length]).to.eql(['ab|ma|yx', 1])
})

it('drags by the handle alone, and never a disabled item', async () => {
  const { orders } = await page(list('abc', 'handle="b"', ' <b>::</b>'))
  find('b').dataset.disabled = ''
  await drag(at('a'), at('c', 0.5, 0.8))
  await drag(at(find('b').lastChild), at('c', 0.5, 0.8))
  expect(orders()).to.equal('abc')
  await drag(at(find('a').lastChild), at('c', 0.5, 0.8))
  expect(orders()).to.equal('bca')
})

it('leaves inputs, links and no-drag parts to themselves', async () => {
  const { log, root } = await page(list('ab', 'no-drag="i"', '<input><a href="#">link</a> <i>fixed</i>'))
  const [input, link, fixed] = find('a').children
  root.addEventListener('click', (event) => event.target === link && (event.preventDefault(), log.push('link')))
  await drag(at(fixed), at('b', 0.5, 0.8))
  await drag(at(link))
  await drag(at(input, 0.1), at(input, 0.9))
  await keys('Space')
  expect([log, input.value]).to.eql([['link'], ' '])
})

it('waits for the distance and the delay', async () => {
  const { log, lists } = await page(list('abc', 'distance="60"'))
  await drag(at('a'), at('b'))
  lists[0].delay = 5000
  await drag(at('a'), at('c'))
  expect(log).to.eql([])
  lists[0].delay = 20
  await hold(at('a'))
  await waitUntil(() => log[0] === 'start a 0>0')
})

it('keeps the ghost on its axis, in the look that ghost-class gives the item', async () => {
  const { orders } = await board(list('abc', 'lock-axis="y" ghost-class="lifted"'))
  const [left] = at('a', 0, 0)
  await hold(at('a'), [600, at('c', 0.5, 0.8)[1]])
  expect([at(ghost(), 0, 0)[0], ghost().style.color, find('a').className]).to.eql([left, 'rgb(200, 0, 0)', ''])
  await release()
  expect(orders()).to.equal('bca')
})

it('shows a custom ghost, and a line in place of the gap', async () => {
  const { lists } = await page(list('abc', 'indicator="line"'))
  lists[0].ghost = (item) => Object.assign(document.createElement('p'), { textContent: `Moving ${item.id}` })
  const before = cornersOf('abc')
  await hold(at('a'), at('b', 0.5, 0.8))
  const line = lists[0].shadowRoot.querySelector('[part=line]')
  expect([ghost().textContent, cornersOf('abc'), at(line, 0, 0)]).to.eql(['Moving a', before, before[2]])
})

it('scrolls near an edge, unless autoscroll is off', async () => {
  const { lists } = await page(list('abcdefghij', 'class="scrolls" autoscroll="false"'))
  await hold(at('a'), at(lists[0], 0.5, 0.98))
  await aTimeout(400)
  await release()
  expect(lists[0].scrollTop).to.equal(0)
  lists[0].autoscroll = true
  await hold(at('b'), at(lists[0], 0.5, 0.98))
  await waitUntil(() => lists[0].scrollTop >= 199, 'the end', { timeout: 10_000 })
  await release()
  expect(lists[0].value.at(-1)).to.equal('b')
})

it('measures and moves only what is on screen of 10,000 items', async () => {
  const { lists } = await page(
    list(
      Array.from({ length: 10_000 }, (_, index) => `i${index}`),
      'class="scrolls"',
    ),
  )
  lists[0].scrollTop = 40 * 5000
  const [from, to] = [at('i5001'), at('i5003', 0.5, 0.7)]
  const measured = new Set()
  for (const item of lists[0].items) {
    item.getBoundingClientRect = () => (measured.add(item), Element.prototype.getBoundingClientRect.call(item))
  }
  await hold(from, to)
  expect(document.getAnimations().length).to.be.below(10)
  await release()
  expect(lists[0].value.slice(5001, 5004)).to.eql(['i5002', 'i5003', 'i5001'])
  expect(measured.size).to.be.below(60)
})

it('submits the order, follows the page, and goes back on reset', async () => {
  const { root, orders } = await board(list('abc', 'group="g" name="left"'), list('x', 'group="g" name="right"'))
  const submitted = () => String(new URLSearchParams(new FormData(root)))
  await drag(at('c'), at('a', 0.5, 0.2))
  await drag(at('a'), at('x', 0.5, 0.2))
  expect(submitted()).to.equal('left=c&left=b&right=a&right=x')
  find('b').remove()
  await nextFrame()
  expect(submitted()).to.equal('left=c&right=a&right=x')
  root.reset()
  expect([orders(), submitted()]).to.eql(['ac|x', 'left=a&left=c&right=x'])
})

it('forgives a drop just past the end of a list', async () => {
  const { orders } = await page(list('abc', 'remove-on-drop-out'))
  await drag(at('a'), at('c', 0.5, 1.4))
  expect(orders()).to.equal('bca')
})

it('follows a list that the page changes during the drag', async () => {
  const { orders } = await page(list('abcd'))
  await hold(at('d'), at('c', 0.5, 0.8))
  find('a').remove()
  await moveTo(at('c', 0.5, 0.2))
  await release()
  expect(orders()).to.equal('bdc')
})

it('gives a table a body only when a row arrives', async () => {
  const table = (rows) => `<cm-sortable group="g"><table><thead><tr><th>Name</thead>${rows}</table></cm-sortable>`
  const { lists } = await board(table('<tr id="a"><td>A'), table(''))
  expect(lists[1].querySelector('tbody')).to.equal(null)
  await drag(at('a'), at(lists[1]))
  expect(lists[1].querySelector('tbody > tr').id).to.equal('a')
})
