import { expect, fixture, html } from '@open-wc/testing'
import '../../../src/elements/text-toolbar/index.js'
import { click, press, region, settle, type } from './frame.js'

async function toolbarFor(source, options = {}) {
  const text = region(source, options).mount('all')
  const form = await fixture(html`<form><cm-text-toolbar .view=${text.view}></cm-text-toolbar></form>`)
  form.style.cssText = 'position: fixed; top: 300px; left: 0; width: 344px'
  form.addEventListener('submit', (event) => (event.preventDefault(), text.calls.push('submit')))
  const toolbar = form.firstElementChild
  await toolbar.updateComplete
  const find = (selector) => toolbar.shadowRoot.querySelector(selector)
  const named = (name) => find(`button[aria-label="${name}"]`)
  const push = async (name) => {
    const { x, y } = named(name).getBoundingClientRect()
    await click({ x: x + 9, y: y + 9 })
    await settle()
  }
  return { text, toolbar, find, named, push, focused: () => toolbar.shadowRoot.activeElement?.ariaLabel }
}

describe('<cm-text-toolbar>', () => {
  it('formats on a click, shows it pressed and leaves the selection in the text', async () => {
    const { text, named, push } = await toolbarFor('word')
    expect(named('Bold').ariaPressed).to.equal('false')
    await push('Bold')
    expect(named('Bold').ariaPressed).to.equal('true')
    await type('x')
    expect([text.html, text.calls]).to.eql(['<strong>x</strong>', []])
  })

  it('is reached by Alt+F10, has one tab stop that the arrows move, and returns on Escape', async () => {
    const { text, toolbar, focused } = await toolbarFor('word')
    await press('Alt+F10', 'ArrowLeft')
    expect(focused()).to.equal('Special characters')
    await press('Home', 'ArrowRight', 'Enter')
    expect([...toolbar.shadowRoot.querySelectorAll('[tabindex="0"]')].map((each) => each.ariaLabel)).to.eql(['Italic'])
    await press('Escape')
    await type('x')
    expect([text.html, text.calls]).to.eql(['<em>x</em>', []])
  })

  it('adds, shows and removes a link', async () => {
    const { text, find, push } = await toolbarFor('word')
    await press('Control+k')
    await type('*|UNSUB|*')
    await press('Enter')
    expect(text.html).to.equal('<a href="*|UNSUB|*">word</a>')
    await press('Control+k')
    expect(find('input').value).to.equal('*|UNSUB|*')
    await type('www.example.com')
    await press('Enter')
    expect(text.html).to.equal('<a href="https://www.example.com">word</a>')
    await push('Link')
    await push('Remove link')
    expect([text.html, text.calls]).to.eql(['word', []])
  })

  it('refuses an unsafe address with a message, and keeps what was typed', async () => {
    const { text, find, focused } = await toolbarFor('word')
    await press('Control+k')
    await type('javascript:go()')
    await press('Enter')
    expect(find('[role=alert]').innerText).to.include('not safe')
    expect([text.html, find('input').value, focused()]).to.eql(['word', 'javascript:go()', 'Link address'])
  })

  it('inserts a special character by mouse and by keyboard', async () => {
    const { text, push } = await toolbarFor('word')
    await push('Special characters')
    await push('Euro')
    await type('5')
    await push('Special characters')
    await press('Home', 'ArrowRight', 'Enter')
    expect(text.html).to.equal('€5®')
  })

  it('wraps to fit a phone', async () => {
    const { toolbar, push } = await toolbarFor('word')
    await push('Link')
    for (const control of toolbar.shadowRoot.querySelectorAll('button, input')) {
      expect(control.getBoundingClientRect().right).to.be.at.most(344)
    }
  })

  it('is hidden without buttons or without a view', async () => {
    expect((await toolbarFor('word', { toolbar: '' })).toolbar.offsetHeight).to.equal(0)
    const { toolbar } = await toolbarFor('word')
    toolbar.view = undefined
    await toolbar.updateComplete
    expect(toolbar.hidden).to.equal(true)
  })
})
