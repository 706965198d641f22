import { expect } from '@open-wc/testing'
import { press, region, settle } from './frame.js'

function transfer(entries) {
  const data = new DataTransfer()
  for (const [type, value] of Object.entries(entries)) data.setData(type, value)
  return data
}

const send = ({ element }, type, clipboardData) =>
  element.dispatchEvent(new ClipboardEvent(type, { clipboardData, cancelable: true }))

describe('the clipboard', () => {
  it('takes Word’s text rather than its picture of it, as one change', async () => {
    const text = region('').mount('end')
    const data = transfer({
      'text/html': '<style>p{top:0}</style><p style="color:red">A<img src="file:///a.png"></p><p>B</p>',
    })
    data.items.add(new File(['picture'], 'image.png', { type: 'image/png' }))
    send(text, 'paste', data)
    await settle()
    expect([text.html, text.changes.length, text.violations]).to.eql(['<p>A</p><p>B</p>', 1, []])
  })

  it('gives other programs the HTML as it is written', () => {
    const html = '<ul><li style="color: red">a</li><li>b</li></ul>'
    const data = new DataTransfer()
    send(region(html).mount('all'), 'copy', data)
    expect([data.getData('text/html'), data.getData('text/plain')]).to.eql([html, 'a\nb'])
  })

  it('carries formats to another region by the keyboard, and only words with Shift', async () => {
    const source = region('<b style="color: red">a</b>').mount('all')
    await press('Control+c')
    const target = region('b').mount('end')
    await press('Control+Shift+v', 'Control+v')
    expect([target.html, source.violations, target.violations]).to.eql(['ba<b style="color: red">a</b>', [], []])
  })
})
