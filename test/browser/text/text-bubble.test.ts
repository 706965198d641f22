import { expect, fixture, html } from '@open-wc/testing'
import { sendMouse } from '@web/test-runner-commands'
import '../../../src/elements/text-toolbar/index.js'
import { click, press, region, settle } from './frame.js'

async function bubbleFor(source, at = undefined) {
  const text = region(source, { shell: '<br><br><br><br><br><div id="region">$</div>' }).mount(at)
  const holder = await fixture(
    html`<div><cm-text-toolbar .view=${text.view}></cm-text-toolbar><cm-text-bubble .view=${text.view}></cm-text-bubble></div>`,
  )
  holder.style.cssText = 'position: fixed; top: 400px'
  await settle()
  const { shadowRoot } = holder.lastElementChild
  return { text, shadowRoot, bubble: () => shadowRoot.querySelector('.bubble') }
}

describe('the selection bubble', () => {
  it('comes only when the pointer has finished selecting', async () => {
    const { text, bubble } = await bubbleFor('one two three')
    const moveTo = ({ x, y }) => sendMouse({ type: 'move', position: [Math.round(x), Math.round(y)] })
    await moveTo(text.pointBefore('one'))
    await sendMouse({ type: 'down' })
    await moveTo(text.pointBefore('three'))
    await settle()
    expect([text.view.state.selection.empty, bubble()]).to.eql([false, null])
    await sendMouse({ type: 'up' })
    await settle()
    expect(bubble().matches(':popover-open')).to.equal(true)
    await press('ArrowRight')
    expect(bubble()).to.equal(null)
  })

  it('stands just above the selection in a scaled frame, and below it at the top', async () => {
    const { text, bubble } = await bubbleFor('word', 'all')
    text.frame.style.cssText += 'transform: scale(0.5); transform-origin: 0 0; top: 60px'
    await settle()
    const { top, bottom } = text.view.selectionBox()
    expect(60 + top / 2 - bubble().getBoundingClientRect().bottom).to.be.within(2, 10)
    text.page.body.style.marginTop = '-80px'
    await settle()
    expect(bubble().getBoundingClientRect().top - (60 + (bottom - 88) / 2)).to.be.within(2, 10)
  })

  it('is reached by a second Alt+F10', async () => {
    const { text } = await bubbleFor('word', 'all')
    await press('Alt+F10', 'Alt+F10', 'ArrowRight', 'Enter')
    expect(text.html).to.equal('<em>word</em>')
  })

  it('shows the address of the link at the caret, and removes the link', async () => {
    const { text, bubble, shadowRoot } = await bubbleFor('<a href="/map">word</a>', { anchor: 2, head: 2 })
    expect(bubble().innerText).to.include('/map')
    const { x, y } = shadowRoot.querySelector('[aria-label="Remove link"]').getBoundingClientRect()
    await click({ x: x + 9, y: y + 9 })
    expect(text.html).to.equal('word')
  })
})
