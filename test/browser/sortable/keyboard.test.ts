import { expect, nextFrame } from '@open-wc/testing'
import { html, render } from 'lit'
import { repeat } from 'lit/directives/repeat.js'
import { at, drag, find, keys, list, page, spoken } from './lists.js'

it('picks up, steps and drops, says each step and keeps the focus', async () => {
  const { orders } = await page(list('abc', 'label="To do"'))
  find('a').focus()
  expect(find('a').getAttribute('aria-description')).to.contain('Press Space')
  await keys('Space')
  expect(spoken()).to.equal('Picked up A, position 1 of 3 in To do')
  await keys('ArrowDown')
  expect(spoken()).to.equal('A, position 2 of 3 in To do')
  await keys('Space')
  expect([orders(), document.activeElement.id, spoken()]).to.eql(['bac', 'a', 'Dropped A, position 2 of 3 in To do'])
})

it('cancels on Escape', async () => {
  const { orders, log } = await page(list('abc'))
  find('a').focus()
  await keys('Space', 'End', 'Escape')
  expect([orders(), log.at(-1), spoken()]).to.eql([
    'abc',
    'end a 0>0',
    'Move cancelled. A stays at position 1 of 3 in the list',
  ])
})

it('steps to the next list of the group that takes the item', async () => {
  const lists = [list('ab', 'group="g"'), list('m', 'group="g" max="1"'), list('xy', 'group="g" label="Done"')]
  const { orders } = await page(`<div class="board">${lists.join('')}</div>`)
  find('b').focus()
  await keys('Space', 'ArrowRight', 'ArrowDown', 'ArrowDown')
  expect(spoken()).to.equal('B, position 3 of 3 in Done')
  await keys('Space')
  expect([orders(), document.activeElement.id]).to.eql(['a|m|xyb', 'b'])
})

it('steps by rows in a grid, and leftwards in a right-to-left one', async () => {
  const { orders } = await page(list('cdefgh', 'class="wrap" dir="rtl"'))
  find('c').focus()
  await keys('Space', 'ArrowDown', 'ArrowLeft', 'Space')
  expect(orders()).to.equal('defgch')
})

it('removes by Delete what a pointer could drop outside', async () => {
  const { orders } = await page(list('abc', 'remove-on-drop-out'))
  find('b').focus()
  await keys('Delete')
  await nextFrame()
  expect([orders(), spoken(), document.activeElement.id]).to.eql(['ac', 'B was removed.', 'c'])
})

it('makes a handle a named button, for as long as its item can move', async () => {
  await page(list('a', 'handle="b"', '<b>::</b>'))
  const handle = find('a').lastChild
  expect([handle.role, handle.ariaLabel, handle.tabIndex, find('a').tabIndex]).to.eql(['button', 'Move A', 0, -1])
  find('a').ariaDisabled = 'true'
  await nextFrame()
  expect(handle.outerHTML).to.equal('<b>::</b>')
})

it('lets Lit make the change in a shadow root, and gives the focus back', async () => {
  const { root } = await page('<div></div>')
  const shadow = root.firstChild.attachShadow({ mode: 'open' })
  const ids = ['a', 'b', 'c']
  const sort = (event) => {
    event.preventDefault()
    ids.splice(event.detail.newIndex, 0, ...ids.splice(event.detail.oldIndex, 1))
    show()
  }
  const row = (id) => html`<p id=${id}><button type="button">${id}</button></p>`
  const show = () =>
    render(html`<cm-sortable handle="button" @cm-sort=${sort}>${repeat(ids, (id) => id, row)}</cm-sortable>`, shadow)
  show()
  await nextFrame()
  shadow.querySelector('button').focus()
  await keys('Space', 'End', 'Space')
  await nextFrame()
  expect([shadow.firstElementChild.value, shadow.activeElement.textContent]).to.eql([['b', 'c', 'a'], 'a'])
  await drag(at(shadow.activeElement), at(shadow.getElementById('b'), 0.5, 0.2))
  expect(shadow.firstElementChild.value).to.eql(['a', 'b', 'c'])
})

it('shows the item where it will land in a list above its own', async () => {
  const { orders } = await page(list('ab', 'group="g"') + list('xy', 'group="g"'))
  find('x').focus()
  await keys('Space', 'ArrowUp')
  const promised = at('x')
  await keys('Space')
  expect([orders(), at('x')]).to.eql(['abx|y', promised])
})

it("keeps a handle's name in step with its item's text", async () => {
  await page(list('a', 'handle="b"', '<b>::</b>'))
  find('a').firstChild.data = 'Milk'
  await nextFrame()
  expect(find('a').lastChild.ariaLabel).to.equal('Move Milk')
})
