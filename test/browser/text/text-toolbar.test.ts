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
  const named = (name) =>
    [...toolbar.shadowRoot.querySelectorAll('button')].find((each) => (each.ariaLabel ?? each.innerText) === name)
  const push = async (name) => {
    named(name).scrollIntoView({ block: 'nearest', inline: 'nearest' })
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
    expect(focused()).to.equal('More formats')
    await press('Home', 'ArrowRight', 'ArrowRight', 'Enter')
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
    const { text, find } = await toolbarFor('word')
    await press('Control+k')
    await type('javascript:go()')
    await press('Enter')
    expect(find('[role=alert]').innerText).to.include('not safe')
    expect([text.html, find('input').value, find('input').matches(':focus')]).to.eql(['word', 'javascript:go()', true])
  })

  it('inserts a special character by mouse and by keyboard', async () => {
    const { text, push } = await toolbarFor('word', { toolbar: 'charmap' })
    await push('Special characters')
    await push('Euro')
    await type('5')
    await push('Special characters')
    await press('Home', 'ArrowRight', 'Enter')
    expect(text.html).to.equal('€5®')
  })

  it('chooses a block type from its menu by keyboard, and then names it', async () => {
    const { text, find } = await toolbarFor('<p>word</p>')
    await press('Alt+F10', 'Enter', 'ArrowDown', 'ArrowDown', 'Enter')
    expect([text.html, find('.select').innerText, find('.panel')]).to.eql(['<h2>word</h2>', 'Heading 2', null])
  })

  it('sets and removes a colour', async () => {
    const { text, push } = await toolbarFor('word')
    await push('Text colour')
    await push('Red')
    expect(text.html).to.match(/color: ?#c92a2a/)
    await push('Text colour')
    await push('Remove colour')
    expect(text.html).to.equal('word')
  })

  it('opens a form from a menu, and disables what cannot apply', async () => {
    const { text, push, named } = await toolbarFor('<p>word</p>')
    await push('More formats')
    expect(named('Decrease indent').ariaDisabled).to.equal('true')
    await push('Image')
    await type('/a.png')
    await press('Tab')
    await type('A hut')
    await press('Enter')
    expect([text.html, text.calls]).to.eql(['<p><img src="/a.png" alt="A hut"></p>', []])
  })

  it('stays one row on a phone, and closes its panel on a click elsewhere', async () => {
    const { toolbar, push, find } = await toolbarFor('word')
    await push('More formats')
    expect([toolbar.offsetWidth, toolbar.offsetHeight]).to.eql([344, 32])
    await click({ x: 700, y: 20 })
    await settle()
    expect(find('.panel')).to.equal(null)
  })

  it('is hidden without buttons or without a view', async () => {
    expect((await toolbarFor('word', { toolbar: '' })).toolbar.offsetHeight).to.equal(0)
    const { toolbar } = await toolbarFor('word')
    toolbar.view = undefined
    await toolbar.updateComplete
    expect(toolbar.hidden).to.equal(true)
  })
})
