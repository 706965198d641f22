import { expect } from '@open-wc/testing'
import { click, press, region, settle, type } from './frame.js'

const task = (words, done = false) =>
  `<li data-checked="${done}" type="${done ? 'disc' : 'circle'}" style="list-style-type: '${done ? '☑' : '☐'} '">${words}</li>`
const tasks = (...items) => `<ul data-type="taskList">${items.join('')}</ul>`

describe('formats by key', () => {
  it('writes a text in Markdown', async () => {
    const text = region('').mount('end')
    await type('## Title\n**Bold** for *|FIRST_NAME|* at www.example.com.\n- one\n\n> said')
    expect(text.html).to.equal(
      '<h2>Title</h2><p><strong>Bold</strong> for *|FIRST_NAME|* at <a href="https://www.example.com">www.example.com</a>.</p><ul><li>one</li></ul><blockquote><p>said</p></blockquote>',
    )
    expect(text.violations).to.eql([])
  })

  it('takes a rule back on Backspace', async () => {
    const text = region('').mount('end')
    await type('1. ')
    await press('Backspace')
    await type('May')
    expect(text.html).to.equal('1. May')
  })

  for (const [chord, html] of Object.entries({
    'Control+Shift+S': '<p><s>a</s></p>',
    'Control+e': '<p><code>a</code></p>',
    'Control+,': '<p><sub>a</sub></p>',
    'Control+Shift+H': '<p><span style="background-color: #ffff00">a</span></p>',
    'Control+Alt+3': '<h3>a</h3>',
    'Control+Shift+B': '<blockquote><p>a</p></blockquote>',
    'Control+Shift+9': tasks(task('a')),
    'Control+Shift+J': '<p style="text-align: justify">a</p>',
  })) {
    it(`obeys ${chord} only where the region offers it`, async () => {
      const limited = region('<p>a</p>', { toolbar: 'link h1 alignleft' }).mount('all')
      await press(chord)
      const free = region('<p>a</p>').mount('all')
      await press(chord)
      expect([limited.html, free.html]).to.eql(['<p>a</p>', html])
    })
  }
})

describe('to-dos', () => {
  it('are ticked by mouse and by keyboard, and do not move on focus', async () => {
    const text = region(tasks(task('one')))
    const before = text.layout()
    text.mount('end')
    expect(text.layout().map(({ x }) => x)).to.eql(before.map(({ x }) => x))
    const box = text.element.querySelector('input')
    const { left, top, width, height } = box.getBoundingClientRect()
    await click({ x: left + width / 2, y: top + height / 2 })
    expect(text.html).to.equal(tasks(task('one', true)))
    await press('Control+Enter')
    expect([text.html, box.checked]).to.eql([tasks(task('one')), false])
    await press('Tab', 'Space')
    expect(text.html).to.equal(tasks(task('one', true)))
  })
})

describe('the edges of a text', () => {
  const blocks = ['<hr>', '<table><tr><td>a</td></tr></table>', '<pre><code>a</code></pre>']
  for (const block of blocks) {
    for (const [key, html] of [
      ['ArrowLeft', `x${block}`],
      ['ArrowDown', `${block}x`],
    ]) {
      it(`take a caret by ${key} beside ${block}, and change only when typed at`, async () => {
        const text = region(block).mount('end')
        await settle()
        await press(key, key, key)
        expect(text.changes).to.eql([])
        await type('x')
        expect(text.html.replace(/<\/?p>/g, '')).to.equal(html)
      })
    }
  }
})

describe('alignment', () => {
  const active = ({ view }) =>
    view.region.extensions
      .flatMap(({ buttons = [] }) => buttons)
      .filter(({ name, isActive }) => name.startsWith('align') && isActive(view.state))
      .map(({ name }) => name)

  it('shows the side that the direction and the page give', () => {
    const shell = '<div dir="rtl" id="region">$</div>'
    expect(active(region('<p>שלום</p>', { shell }).mount('end'))).to.eql(['alignright'])
    expect(active(region('<p style="text-align:end">שלום</p>', { shell }).mount('end'))).to.eql(['alignleft'])
    expect(active(region('a', { shell: '<div align="center" id="region">$</div>' }).mount('end'))).to.eql([
      'aligncenter',
    ])
  })
})
