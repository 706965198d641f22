import assert from 'node:assert/strict'
import { afterEach, describe, it } from 'node:test'
import { textSettings } from '../../../src/registry/settings.js'
import { removeLink, setLink } from '../../../src/text/extensions/link.js'
import { describeRegion } from '../../../src/text/describe-region.js'
import { edit } from './session.js'

const gives = (session, html) => assert.equal(session.html, html)

afterEach(() => (textSettings.config = { forced_root_block: 'p' }))

describe('Enter', () => {
  it('leaves one blank line when pressed twice', () => {
    const twice = (session) => session.type('Top').press('Enter', 'Enter').type('End')
    gives(twice(edit('')), '<p>Top</p><p><br></p><p>End</p>')
    gives(twice(edit('', 'h1')), 'Top<br><br>End')
  })

  it('wraps bare text in the configured tag, and not before', () => {
    gives(edit('Item', 'td').after('Item').type('s'), 'Items')
    textSettings.config.forced_root_block = 'div'
    gives(edit('Item', 'td').after('Item').press('Enter').type('b'), '<div>Item</div><div>b</div>')
  })

  it('carries a paragraph’s tag and style on, without its id', () => {
    gives(
      edit(`<DIV id=a style='color:#A00'><b>a</b></DIV>`).after('a').press('Enter').type('b'),
      `<DIV id=a style='color:#A00'><b>a</b></DIV><DIV style='color:#A00'><b>b</b></DIV>`,
    )
  })

  it('starts a paragraph after a heading', () => {
    gives(edit('<h2>a</h2>').after('a').press('Enter').type('b'), '<h2>a</h2><p>b</p>')
  })

  it('gives a break in the div of a classic heading', () => {
    gives(edit('<div>a</div>', 'h1').after('a').press('Enter'), '<div>a<br><br></div>')
    gives(edit('<div>a</div>', 'h1').after('a').press('Enter').type('b'), '<div>a<br>b</div>')
  })
})

describe('typing and deleting', () => {
  it('writes leading, repeated and trailing spaces so that they show', () => {
    gives(edit('').type(' a  b '), '&nbsp;a&nbsp; b&nbsp;')
    gives(edit('').type('a ').type('b'), 'a b')
  })

  it('keeps the first paragraph’s style when everything is replaced', () => {
    gives(edit('<p class=a>one</p><p>two</p>').select('one', 'two').press('Delete').type('x'), '<p class=a>x</p>')
  })

  it('keeps a wrapper on Backspace at its start', () => {
    gives(edit('<div class=a><p>x</p></div>').before('x').press('Backspace'), '<div class=a><p>x</p></div>')
  })

  it('extends a link only when it is the whole block', () => {
    gives(edit('<a href=x>Buy</a>').after('Buy').type(' now'), '<a href=x>Buy now</a>')
    gives(edit('See <a href=x>this</a>').after('this').type('!'), 'See <a href=x>this</a>!')
  })
})

describe('formats', () => {
  it('bolds only what is not bold yet, and unbolds either tag', () => {
    gives(edit('<b>a</b> b').select('a', 'b').click('bold'), '<b>a</b><strong> b</strong>')
    gives(edit('<b>a</b> <strong>b</strong>').select('a', 'b').click('bold'), 'a b')
  })

  it('keeps entities, comments and outer elements whole under a new format', () => {
    gives(
      edit('<span class=x>a&ndash;<!--c-->b z</span>').select('a', 'b').click('italic'),
      '<span class=x><em>a&ndash;<!--c-->b</em> z</span>',
    )
  })

  it('aligns by one declaration, and takes it back without a trace', () => {
    for (const [source, centred] of [
      ['<p>a</p>', '<p style="text-align: center">a</p>'],
      [`<P STYLE='color:#A00;' x>a</P>`, `<P STYLE='color:#A00; text-align: center;' x>a</P>`],
      ['<p style="mso-text-align:x">a</p>', '<p style="mso-text-align:x; text-align: center">a</p>'],
      ['a', '<div style="text-align: center">a</div>'],
      ['<ul><li>a</li></ul>', '<ul><li style="text-align: center">a</li></ul>'],
    ]) {
      const session = edit(source).after('a').click('aligncenter')
      gives(session, centred)
      gives(session.click('aligncenter'), source)
    }
    gives(edit('<p style="TEXT-ALIGN:left;a:b">a</p>').click('alignright'), '<p style="TEXT-ALIGN:right;a:b">a</p>')
  })

  it('makes a list, changes its kind and undoes it', () => {
    const session = edit('<p>a</p><p>b</p>').select('a', 'b')
    gives(session.click('bullist'), '<ul><li>a</li><li>b</li></ul>')
    gives(session.click('numlist'), '<ol><li>a</li><li>b</li></ol>')
    gives(session.click('numlist'), '<p>a</p><p>b</p>')
  })

  it('continues, nests and leaves a list', () => {
    const session = edit('<ul><li class=x>a</li></ul>').after('a').press('Enter', 'Tab').type('b')
    gives(session, '<ul><li class=x>a<ul><li class=x>b</li></ul></li></ul>')
    gives(
      session.press('Enter', 'Enter', 'Enter').type('c'),
      '<ul><li class=x>a<ul><li class=x>b</li></ul></li></ul><p>c</p>',
    )
  })

  it('adds only items to a region that is a list', () => {
    gives(edit('<li>a</li>', 'ul').after('a').press('Enter', 'Enter').type('b'), '<li>a</li><li><br></li><li>b</li>')
  })
})

describe('links', () => {
  it('keeps merge tags as typed', () => {
    for (const href of ['{{order.url}}', '*|UNSUB|*', 'mailto:a@example.com?subject=%ticket.id%']) {
      gives(edit('a').select('a').run(setLink(href)), `<a href="${href}">a</a>`)
    }
  })

  it('changes only the address of a link, within its quotes', () => {
    gives(
      edit(`<A class=b HREF='x' target=_blank><b>on</b>e</A>`).after('o').run(setLink(`y'z`)),
      `<A class=b HREF='y&#39;z' target=_blank><b>on</b>e</A>`,
    )
  })

  it('makes one link across formats, and removes all of it from the caret', () => {
    const session = edit('a <b>b</b>').select('a', 'b').run(setLink('x'))
    gives(session, '<a href="x">a <b>b</b></a>')
    gives(session.after('a').run(removeLink), 'a <b>b</b>')
  })

  it('refuses an unsafe address', () => {
    gives(edit('a').select('a').run(setLink(' Java\tScript:go()')), 'a')
  })
})

describe('paste', () => {
  it('keeps structure and formats, and drops fonts, classes and scripts', () => {
    gives(
      edit('').paste(
        '<html><head><style>p{}</style></head><body><h2 class=x>T</h2><p style="font:9px a">a <a href="javascript:x">b</a> <a href="/c" onclick=x>c</a><img src="file:///a"></p><script>x</script><ol start=3><li><p>d</p></li></ol></body></html>',
      ),
      '<h2>T</h2><p>a b <a href="/c">c</a></p><ol start="3"><li>d</li></ol>',
    )
  })

  it('reads bold from styles', () => {
    const html = '<b style="font-weight:normal"><p><span>a </span><span style="font-weight:700">b</span></p></b>'
    gives(edit('').paste(html), 'a <strong>b</strong>')
  })

  it('takes on the look of the text around it', () => {
    gives(
      edit('<p class=x><font color=red>ad</font></p>').after('a').pasteText('b\nc'),
      '<p class=x><font color=red>ab</font></p><p class=x><font color=red>cd</font></p>',
    )
  })

  it('brings no block into an inline region, and no format that the region lacks', () => {
    const html = '<p><b>a</b></p><ul><li><i>b</i></li><li>c</li></ul>'
    gives(edit('', 'h1').paste(html), '<strong>a</strong><br><em>b</em><br>c')
    gives(edit('', 'div', 'italic').paste(html), '<p>a</p><p><em>b</em></p><p>c</p>')
  })
})

describe('a region’s buttons', () => {
  const names = (tag, toolbar = undefined) =>
    describeRegion(tag, toolbar).buttons.map((group) => group.map(({ name }) => name).join(' '))

  it('come from its own list, else from the settings', () => {
    textSettings.config.toolbar = ['italic bold |', 'charmap']
    assert.deepEqual(names('div'), ['italic bold', 'charmap'])
    assert.deepEqual(names('div', 'link'), ['link'])
    assert.deepEqual(names('div', 'none'), [])
  })

  it('leave out what its tag cannot hold', () => {
    assert.deepEqual(names('a', 'bold link | bullist aligncenter'), ['bold'])
  })
})

describe('the indentation of the source', () => {
  const source = '<h3>One</h3>\n<p>\n  two\n</p>'

  it('goes with a block that is typed over or joined to another', () => {
    gives(edit(source).select('One', 'two').type('x'), '<h3>x</h3>')
    gives(edit(source).before('two').press('Backspace'), '<h3>Onetwo</h3>')
    gives(edit('<h3>One</h3><p>two<br></p>').after('One').press('Delete'), '<h3>Onetwo</h3>')
  })

  it('stays in a block whose words or tag change', () => {
    gives(edit(source).select('two').type('x'), '<h3>One</h3>\n<p>\n  x\n</p>')
    gives(edit(source).before('two').click('h2'), '<h3>One</h3>\n<h2>\n  two\n</h2>')
  })
})

describe('a style with entities', () => {
  it('gains a declaration after one that ends in an entity, and loses it again', () => {
    const source = '<p style="font-family:&quot;A&quot;">a</p>'
    const centred = '<p style="font-family:&quot;A&quot;; text-align: center">a</p>'
    gives(edit(source).after('a').click('aligncenter'), centred)
    gives(edit(centred).after('a').click('aligncenter'), source)
  })

  it('has a whole value replaced, and keeps its priority', () => {
    const task = (checked, type, marker) =>
      `<ul data-type="taskList"><li data-checked="${checked}" type="${type}" style="list-style-type: ${marker} !important; color: red">a</li></ul>`
    gives(
      edit(task(true, 'disc', '&quot;☑ &quot;'))
        .after('a')
        .command('toggleChecked'),
      task(false, 'circle', "'☐ '"),
    )
  })
})
