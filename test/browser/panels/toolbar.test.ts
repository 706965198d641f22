import { expect, nextFrame } from '@open-wc/testing'
import { sendKeys, setViewport } from '@web/test-runner-commands'
import { Cmint } from '../../../src/index.js'
import { all, click, named, open, retype, textOf } from './page.js'

Cmint.createComponent({ template: '<p>A</p>', config: { name: 'line', display: 'Line', category: 'Text' } })
Cmint.createTemplate('letter', { markup: '<main>\r\n{{ stage }}</main>' })
Cmint.createToolbarButton({
  text: 'Pin',
  disable: true,
  btnClasses: { active: false },
  callback: (_, config) => (config.btnClasses.active = true),
})

describe('the toolbar', () => {
  before(() => setViewport({ width: 1280, height: 800 }))

  it('renames the document as the name is typed, in one undo step', async () => {
    const editor = await open('letter', { displayName: 'Old' })
    await retype(named(editor, 'Document name'), 'New')
    expect(editor.data.displayName).to.equal('New')
    await click(named(editor, 'Undo'))
    expect(named(editor, 'Document name').value).to.equal('Old')
  })

  it('takes back a typed name on Escape, or when the page cancels the command', async () => {
    const editor = await open('letter', { displayName: 'Old' })
    const input = named(editor, 'Document name')
    await retype(input, 'A b')
    await sendKeys({ press: 'Escape' })
    expect([editor.data.displayName, input.value]).to.eql(['Old', 'Old'])
    editor.addEventListener('cm-command', (event) => event.preventDefault())
    await sendKeys({ type: 'x' })
    expect([editor.data.displayName, input.value]).to.eql(['Old', 'Old'])
  })

  it('copies and downloads the exact bytes of the page, or of the blocks', async () => {
    const editor = await open('letter', { machineName: 'spring', saved: [{ name: 'line' }] })
    await click(named(editor, 'Get code'))
    // The runner grants neither the clipboard nor a folder, so both are watched at the browser's door.
    const [copies, files] = [[], []]
    const clipboard = { writeText: async (text) => copies.push(text) }
    Object.defineProperty(navigator, 'clipboard', { value: clipboard, configurable: true })
    HTMLAnchorElement.prototype.click = function () {
      files.push(fetch(this.href).then(async (file) => [this.download, await file.text()]))
    }
    for (const name of ['Copy', 'Download', 'Blocks only', 'Download', 'Copy']) await click(named(editor, name))
    delete HTMLAnchorElement.prototype.click
    delete navigator.clipboard
    const page = '<main>\r\n<p>A</p></main>'
    expect(copies).to.eql([page, '<p>A</p>'])
    expect(textOf(editor, 'dialog [role=status]')).to.eql(['Copied'])
    expect(await Promise.all(files)).to.eql([
      ['spring.html', page],
      ['spring-blocks.html', '<p>A</p>'],
    ])
  })

  it("links the user's name only to a safe address, and claims no save state that it does not know", async () => {
    Cmint.Settings.config.username_link = '/users/{{ username }}'
    const editor = await open('letter', { username: 'a b' })
    expect(all(editor, '.user')[0].getAttribute('href')).to.equal('/users/a%20b')
    expect(textOf(editor, '.state')).to.eql([])
    Cmint.Settings.config.username_link = 'javascript:void 0'
    expect(all(await open('letter', { username: 'a' }), '.user')[0].localName).to.equal('span')
  })

  it('shows the code, warns of unknown components, and copies exact bytes without the clipboard API', async () => {
    const editor = await open('letter', { saved: [{ name: 'line' }, { name: 'retired' }] })
    await click(named(editor, 'Get code'))
    expect(textOf(editor, 'dialog .fault').join()).to.include('retired')
    let copied
    editor.addEventListener('copy', (event) => (copied = event.clipboardData.getData('text/plain')))
    Object.defineProperty(navigator, 'clipboard', { value: undefined })
    await click(named(editor, 'Copy'))
    expect(copied).to.equal('<main>\r\n<p>A</p></main>')
    await click(named(editor, 'Blocks only'))
    expect(named(editor, 'HTML code').value).to.equal('<p>A</p>')
  })

  it('shows a custom button pressed after its callback, and disables it from the bus', async () => {
    const pin = named(await open('letter'), 'Pin')
    await click(pin)
    Cmint.Bus.$emit('toolbarDisabler', true)
    await nextFrame()
    expect([pin.ariaPressed, pin.disabled]).to.eql(['true', true])
  })

  it('heeds what the bus said before there was a toolbar', async () => {
    Cmint.Bus.$emit('toolbarDisabler', true)
    expect(named(await open('letter'), 'Pin').disabled).to.equal(true)
    Cmint.Bus.$emit('toolbarDisabler', false)
  })

  it('fits 360 px, with the rest in a menu', async () => {
    const editor = await open('letter', { displayName: 'A long name '.repeat(9) }, 360)
    expect(named(editor, 'More').getBoundingClientRect().right).to.be.at.most(editor.getBoundingClientRect().right)
    await click(named(editor, 'More'))
    await click(named(editor, 'Get code'))
    await sendKeys({ press: 'Escape' })
    expect(named(editor, 'More').matches(':focus')).to.equal(true)
  })
})
