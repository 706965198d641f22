import { expect, fixtureSync, html } from '@open-wc/testing'
import '../../../src/elements/text/index.js'
import { addExtension } from '../../../src/text/text-registry.js'
import { click, press, settle, type } from './frame.js'

async function formWith(content) {
  const form = fixtureSync(html`<form>${content}<input aria-label="Next" /></form>`)
  const text = form.querySelector('cm-text')
  const events = []
  for (const name of ['input', 'change', 'cm-ready', 'submit']) {
    form.addEventListener(name, (event) => (event.preventDefault(), events.push(name)))
  }
  await text.ready
  const box = text.shadowRoot.querySelector('[role=textbox]')
  return { form, text, events, box, sent: () => new FormData(form).get('body') }
}

async function push(element) {
  const { x, y } = element.getBoundingClientRect()
  await click({ x: x + 6, y: y + 6 })
  await settle()
}

describe('<cm-text>', () => {
  it('takes its name and the focus from a label, and fires each event once', async () => {
    const { form, box, events, sent } = await formWith(
      html`<label for="a">Body</label><cm-text id="a" name="body"></cm-text>`,
    )
    await push(form.querySelector('label'))
    await type('Hi')
    expect([box.ariaLabel, sent()]).to.eql(['Body', '<p>Hi</p>'])
    await press('Alt+F10', 'Escape')
    expect(events).to.eql(['cm-ready', 'input', 'input'])
    await press('Tab')
    expect([events.slice(3), document.activeElement.ariaLabel]).to.eql([['change'], 'Next'])
  })

  it('keeps the bytes of its value until an edit, and again after undoing it', async () => {
    const source = "<P class='a'>One &amp; <b>two</b>\n"
    const { text } = await formWith(html`<cm-text value=${`${source}</P>`}></cm-text>`)
    text.commands.focus('end')
    await press('Enter')
    await type('more')
    await press('Control+z')
    expect(text.value).not.to.include('more')
    await press('Control+z')
    expect([text.value, text.can().undo(), text.can().redo()]).to.eql([`${source}</P>`, false, true])
  })

  it('follows Home that is pressed the moment it gains focus', async () => {
    const { form, text, box } = await formWith(html`<cm-text value="&lt;p&gt;b&lt;/p&gt;"></cm-text>`)
    text.commands.focus('end')
    form.addEventListener('keydown', () => (box.blur(), text.focus()), { capture: true, once: true })
    await press('Home')
    await type('a')
    expect(text.value).to.equal('<p>ab</p>')
  })

  it('starts from its children, and goes back to them on reset', async () => {
    const { form, text, sent } = await formWith(html`<cm-text name="body"></cm-text>`)
    text.append(Object.assign(document.createElement('p'), { textContent: 'First' }))
    await settle()
    expect(sent()).to.equal('<p>First</p>')
    text.value = '<p onclick="go()">Second</p>'
    expect(sent()).to.equal('<p>Second</p>')
    form.reset()
    expect([sent(), text.commands.undo()]).to.eql(['<p>First</p>', false])
  })

  it('is empty, invalid and shows its placeholder when everything is deleted', async () => {
    const { form, text, box } = await formWith(
      html`<cm-text required placeholder="Say it" value=${'<h2>A</h2><p>b</p>'}></cm-text>`,
    )
    expect(form.checkValidity()).to.equal(true)
    text.focus()
    await press('Control+a', 'Backspace')
    expect([text.value, text.validity.valueMissing]).to.eql(['', true])
    expect(box.firstChild.dataset.cmPlaceholder).to.equal('Say it')
    form.querySelector('input').focus()
    form.reportValidity()
    await type('x')
    expect(text.value).to.equal('<h2>x</h2>')
  })

  it('refuses keys and commands while read-only or in a disabled fieldset', async () => {
    const { form, text, sent } = await formWith(
      html`<fieldset><cm-text name="body" readonly value=${'<p>a</p>'}></cm-text></fieldset>`,
    )
    text.commands.focus('all')
    await type('x')
    expect([text.commands.toggleBold(), sent()]).to.eql([false, '<p>a</p>'])
    text.readonly = false
    form.querySelector('fieldset').disabled = true
    expect([text.commands.toggleBold(), sent()]).to.eql([false, null])
    form.querySelector('fieldset').disabled = false
    expect([text.commands.toggleBold(), sent()]).to.eql([true, '<p><strong>a</strong></p>'])
  })

  it('allows every format without a toolbar, and only the listed ones with a list', async () => {
    const { text } = await formWith(html`<cm-text toolbar="none" value=${'<p>a</p>'}></cm-text>`)
    text.commands.focus('all')
    expect([text.can().toggleHeading({ level: 2 }), text.value]).to.eql([true, '<p>a</p>'])
    text.commands.toggleHeading({ level: 2 })
    expect([2, 3].map((level) => text.isActive('heading', { level }))).to.eql([true, false])
    expect(text.shadowRoot.querySelector('cm-text-toolbar, cm-text-bubble')).to.equal(null)
    text.toolbar = 'italic'
    expect([text.commands.toggleBold(), text.commands.toggleItalic()]).to.eql([false, true])
    expect(text.value).to.equal('<h2><em>a</em></h2>')
  })

  it('takes properties set before its upgrade, and keeps its value when it is moved', async () => {
    const { form, sent } = await formWith(html`<cm-text></cm-text>`)
    const early = document.implementation.createHTMLDocument().createElement('cm-text')
    const json = { type: 'doc', content: [{ type: 'paragraph', content: [{ type: 'text', text: 'a' }] }] }
    form.append(Object.assign(early, { name: 'body', json }))
    expect(early.json).to.eql(json)
    early.commands.focus('end')
    await type('b')
    form.prepend(early)
    early.commands.focus('end')
    await type('c')
    expect(sent()).to.equal('<p>abc</p>')
  })

  it('lets Escape close a dialog around it, after its own panel', async () => {
    const { form, text, events } = await formWith(html`<dialog><cm-text value=${'<p>a</p>'}></cm-text></dialog>`)
    const dialog = form.querySelector('dialog')
    dialog.showModal()
    text.commands.focus('all')
    await press('Control+k')
    await type('example.com')
    await press('Enter', 'Control+k', 'Escape')
    expect([text.value, dialog.open]).to.eql(['<p><a href="https://example.com">a</a></p>', true])
    expect(events).to.eql(['cm-ready', 'input'])
    await press('Escape')
    expect(dialog.open).to.equal(false)
  })

  it('picks up a later extension, with its markup and its CSS', async () => {
    const { text, box } = await formWith(html`<cm-text value=${'<p><x-loud>a</x-loud></p>'}></cm-text>`)
    const form = { tags: ['x-loud'], write: () => ({ tag: 'x-loud' }) }
    addExtension({ name: 'loud', mark: {}, html: form, css: 'x-loud { font-size: 40px }' })
    expect([text.value, text.isActive('loud')]).to.eql(['<p><x-loud>a</x-loud></p>', true])
    expect(getComputedStyle(box.querySelector('x-loud')).fontSize).to.equal('40px')
  })
})
