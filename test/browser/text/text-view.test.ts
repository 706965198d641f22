import { expect } from '@open-wc/testing'
import { sendMouse } from '@web/test-runner-commands'
import { insertText } from '../../../src/text/text-commands.js'
import { click, press, region, settle, type } from './frame.js'

function expectSameLayout(actual, expected) {
  expect(actual.map(({ character, color }) => character + color)).to.eql(
    expected.map(({ character, color }) => character + color),
  )
  for (const [index, { character, x, y }] of expected.entries()) {
    expect(Math.hypot(actual[index].x - x, actual[index].y - y), `"${character}" at ${index}`).to.be.below(0.6)
  }
}

describe('mounting', () => {
  const cases = {
    'indented source': [
      '\n  <p>\n    One two\n    <b> three </b> four\n  </p>\n  <!-- c -->\n  <p>Five<br>\n six<br></p>\n',
    ],
    'a wrapping paragraph': [`<p style="text-align:center">${'Several words that wrap\n  '.repeat(8)}</p>`],
    'a bare cell': ['\n Item\n', '<table><tr><td id="region">$</td><td>Next</td></tr></table>'],
    'a link in a line': ['Buy now', '<p>Go <a id="region" href="#" style="padding:4px">$</a> on</p>'],
    'a div in a heading': ['<div>ACME &amp; friends</div>', '<h1 id="region">$</h1>'],
    'lists and empty blocks': [
      '<ul>\n<li>a\n<ol><li>b</ol></li>\n</ul><p></p><div style="height:9px"></div><p><br></p>c',
    ],
    'colours inside and outside links': [
      '<a href="#"><font color="red">a</font></a> <font color="red"><a href="#">b</a></font>',
    ],
    'a table and pictures': [
      '<table>\n<tr><td>\n a\n b</td></tr></table><p>c <img width="9" height="9"></p><img width="9" height="9" style="display:block">',
    ],
    'a flex row': ['<b>a</b>b', '<div id="region" style="display:flex;gap:20px">$</div>'],
    'text that does not wrap': ['long words '.repeat(12), '<div id="region" style="white-space:nowrap">$</div>'],
    'a word wider than the region': ['w'.repeat(60)],
    'preformatted text': ['a  b\n  c\n', '<pre id="region">$</pre>'],
  }
  for (const [name, [html, shell]] of Object.entries(cases)) {
    it(`shifts nothing and changes nothing in ${name}`, async () => {
      const text = region(html, { shell })
      const before = text.layout()
      text.mount('end')
      await settle()
      expectSameLayout(text.layout(), before)
      text.leave()
      expect([text.changes, text.violations]).to.eql([[], []])
    })
  }

  it('is a named textbox without an outline, and gives the element back as it was', () => {
    const text = region('a', { shell: '<h1 id="region" class=" a  b" role="note">$</h1>' })
    const before = text.element.outerHTML
    const { element, page, view } = text.mount('end')
    expect([element.role, element.ariaLabel, getComputedStyle(element).outlineStyle]).to.eql([
      'textbox',
      'Body text',
      'none',
    ])
    text.leave()
    expect(element.outerHTML).to.equal(before)
    view.destroy()
    expect([element.outerHTML, page.adoptedStyleSheets.length]).to.eql([before, 0])
  })
})

describe('a press that mounts the view', () => {
  const shells = { block: undefined, link: '<a id="region" href="#away">$</a>' }
  for (const [name, shell] of Object.entries(shells)) {
    const armed = () => {
      const text = region('one <b>two</b> three', { shell })
      text.element.addEventListener('pointerdown', () => text.mount(), { once: true })
      return text
    }
    const move = ({ x, y }) => sendMouse({ type: 'move', position: [Math.round(x), Math.round(y)] })

    it(`places the caret in a ${name}`, async () => {
      const text = armed()
      await click(text.pointBefore('wo'))
      await type('X')
      expect(text.html).to.equal('one <b>tXwo</b> three')
    })

    it(`selects by dragging in a ${name}`, async () => {
      const text = armed()
      const points = ['wo', 'hree', 'ee'].map(text.pointBefore)
      await move(points[0])
      await sendMouse({ type: 'down' })
      await move(points[1])
      await move(points[2])
      await sendMouse({ type: 'up' })
      await type('X')
      expect(text.html).to.equal('one <b>tX</b>ee')
    })
  }
})

describe('typing', () => {
  it('changes one word of styled, indented source', async () => {
    const source = `\n<P Style='color:#AA0000'>\n  5&nbsp;kg <span class=a><span class=a><B><i>old</i></B></span></span> &ndash;<!--[if mso]>x<![endif]-->\n  R&amp;amp;D\n</P>\n`
    const text = region(source).mount()
    text.view.focus(text.pointBefore('ld'))
    await type('ne')
    await press('Delete', 'Delete', 'ArrowLeft', 'ArrowLeft', 'Backspace')
    expect(text.html).to.equal(source.replace('old', 'ne'))
  })

  for (const tag of ['div', 'h1', 'span']) {
    it(`shows blank lines and spaces the same while editing a ${tag} and afterwards`, async () => {
      const text = region('Top', { shell: `<${tag} id="region">$</${tag}>` }).mount('all')
      await type('Top')
      await press('Enter', 'Enter')
      await type(' End   x ')
      const editing = text.layout()
      text.leave()
      expectSameLayout(text.layout(), editing)
      const last = '&nbsp;End&nbsp;&nbsp; x&nbsp;'
      expect(text.html).to.equal(tag === 'div' ? `<p>Top</p><p><br></p><p>${last}</p>` : `Top<br><br>${last}`)
    })

    it(`goes on in a ${tag} that was emptied`, async () => {
      const text = region('ab', { shell: `<${tag} id="region">$</${tag}>` }).mount('end')
      await press('Backspace', 'Backspace', 'Backspace')
      expect(text.html).to.equal('')
      await type('cd')
      expect(text.html).to.equal('cd')
    })
  }

  it('keeps a link whose words are retyped', async () => {
    const text = region('See <a href="x" style="color:#A00">this</a>.').mount({ anchor: 5, head: 9 })
    await type('that')
    expect(text.html).to.equal('See <a href="x" style="color:#A00">that</a>.')
  })

  it('types on both sides of a picture that stands alone', async () => {
    const text = region('<img width="9" height="9">').mount('end')
    await type('bc')
    text.view.focus({ anchor: 1, head: 1 })
    await type('a')
    expect(text.html).to.equal('a<img width="9" height="9">bc')
  })

  it('formats by shortcut and by a typed list marker, where the region allows it', async () => {
    for (const [toolbar, html] of [
      [undefined, '<ul><li>a<strong>b</strong>c</li></ul>'],
      ['italic', '- abc'],
    ]) {
      const text = region('', { toolbar }).mount('end')
      await type('- a')
      await press('Control+b')
      await type('b')
      await press('Control+b')
      await type('c')
      expect(text.html).to.equal(html)
    }
  })

  it('continues an undo step only for adjacent typing and deleting', async () => {
    const text = region('<p>x</p>').mount('end')
    await type('ab')
    await press('Backspace', 'ArrowLeft')
    await type('cd')
    await press('Enter')
    await type('ef')
    expect(text.changes.map(({ continues }) => continues)).to.eql([false, true, true, false, true, false, false, true])
    expect(text.changes[0]).to.deep.include({ before: { anchor: 2, head: 2 }, after: { anchor: 3, head: 3 } })
  })

  it('hands undo, redo and Escape to its owner', async () => {
    const text = region('a').mount('end')
    await type('b')
    await press('Control+z', 'Control+Shift+Z', 'Control+y', 'Escape')
    const event = new InputEvent('beforeinput', { inputType: 'historyUndo', cancelable: true })
    expect(text.element.dispatchEvent(event)).to.equal(false)
    expect([text.html, text.calls]).to.eql(['ab', ['undo', 'redo', 'redo', 'leave', 'undo']])
  })
})

describe('HTML from outside', () => {
  it('keeps the caret beside its characters, and calls no onChange', async () => {
    const text = region('one two').mount({ anchor: 5, head: 5 })
    text.view.setHtml('<p>zero one <b>two</b></p>')
    expect(text.changes).to.eql([])
    await type('X')
    expect(text.html).to.equal('<p>zero one X<b>two</b></p>')
  })

  it('leaves no no-break space between words typed around an undo or a post-process', async () => {
    const text = region('').mount('end')
    await type('a b')
    text.view.setHtml('a&nbsp;', { anchor: 3, head: 3 })
    await type('c ')
    text.view.setHtml('<b>a c&nbsp;</b>')
    await type('d')
    expect(text.html).to.equal('<b>a c d</b>')
  })

  it('inserts a token as text', () => {
    const text = region('<b>a</b>').mount('end')
    text.view.run(insertText('{{ title }} <i>'))
    expect(text.html).to.equal('<b>a{{ title }} &lt;i&gt;</b>')
  })
})

describe('the clipboard', () => {
  const foreign = () => {
    const data = new DataTransfer()
    data.setData('text/html', '<style>p{color:red}</style><span style="font:9px a;font-weight:bold">new</span>')
    data.setData('text/plain', 'new')
    return data
  }

  it('cleans what is pasted or dropped, with no CSP violation', async () => {
    const text = region('ab').mount('end')
    const { x: clientX, y: clientY } = text.pointBefore('b')
    text.element.dispatchEvent(new ClipboardEvent('paste', { clipboardData: foreign(), cancelable: true }))
    text.element.dispatchEvent(new DragEvent('drop', { dataTransfer: foreign(), clientX, clientY, cancelable: true }))
    await settle()
    expect([text.html, text.violations]).to.eql(['a<strong>new</strong>b<strong>new</strong>', []])
  })

  it('keeps the bytes of what is cut and pasted within the page', async () => {
    const text = region(`<p><FONT color='#A00'>a</FONT>b</p>`).mount({ anchor: 1, head: 2 })
    await press('Control+x', 'End', 'Control+v')
    expect([text.html, text.violations]).to.eql([`<p>b<FONT color='#A00'>a</FONT></p>`, []])
  })
})
