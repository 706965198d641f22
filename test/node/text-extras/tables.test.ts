import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { CellSelection } from 'prosemirror-tables'
import '../../../src/addons/text-extras/index.js'
import { table } from '../../../src/addons/text-extras/table.js'
import { Text } from '../../../src/core.js'
import { edit } from '../text/session.js'

const { commands } = table
const settings = { seed: 11, numRuns: 300 }
const unstyled = (html) => html.replace(/ style="[^"]*"/g, '')

const prices = `<table class=prices>
  <caption>Prices</caption>
  <colgroup><col width=10><col width=20></colgroup>
  <thead>
    <tr><th>Item</th><th>Cost</th></tr>
  </thead>
  <tbody>
    {{#each rows}}
    <tr id="r" class="odd"><td id=c class=name>Tea</td><td align=right>&euro;2</td></tr>
    {{/each}}<!-- last -->
    <tr><td>Sum</td><td>9</td></tr>
  </tbody>
</table>`

function selectCells(session, first, last) {
  const cellOf = (words) => session.after(words).state.selection.$from.before(-1)
  const [anchor, head] = [cellOf(first), cellOf(last)]
  return session.run((state, dispatch) =>
    dispatch(state.tr.setSelection(CellSelection.create(state.doc, anchor, head))),
  )
}

const gap = fc.constantFrom('', '\n  ', '<!-- note -->', '\n{{#if a}}\n', '<!--[if mso]></td><td><![endif]-->')
const inside = fc.constantFrom('', 'word', '\n word &amp; <b>x</b>\n', '<p>word</p>', '<table><tr><td>word</table>')
const cell = fc
  .tuple(gap, fc.constantFrom('td', 'th', `TD style='a:b'`, 'td colspan="1"'), inside)
  .map(([before, tag, text]) => `${before}<${tag}>${text}</${tag.slice(0, 2)}>`)
const anyTable = fc.integer({ min: 1, max: 3 }).chain((width) => {
  const row = fc
    .tuple(gap, fc.array(cell, { minLength: width, maxLength: width }), gap)
    .map(([before, cells, after]) => `${before}<tr>${cells.join('')}${after}</tr>`)
  const section = fc
    .tuple(gap, fc.constantFrom('', 'thead', 'tbody', 'tfoot'), fc.array(row, { minLength: 1, maxLength: 2 }), gap)
    .map(([before, tag, rows, after]) => before + (tag && `<${tag}>`) + rows.join('') + after + (tag && `</${tag}>`))
  return fc
    .tuple(fc.constantFrom('', '<caption>c</caption><col>'), fc.array(section, { minLength: 1, maxLength: 3 }))
    .map(([head, sections]) => `<table border=1>${head}${sections.join('')}</table>`)
})

function shapeOf({ state }) {
  const shape = []
  state.doc.descendants(({ type, attrs, textContent }) => {
    if (type.spec.tableRole) shape.push([type.name, attrs.colspan, attrs.rowspan, textContent.replace(/\s/g, '')])
  })
  return shape
}

describe('tables', () => {
  it('changes one word when one word in a cell is retyped', () => {
    fc.assert(
      fc.property(anyTable, fc.nat(), (html, choice) => {
        const session = edit(html)
        assert.equal(session.state.doc.firstChild.type.name, 'table')
        assert.equal(session.html, html)
        const places = []
        session.state.doc.descendants(({ text }, at) => void (text?.startsWith('word') && places.push(at)))
        fc.pre(places.length > 0)
        const index = choice % places.length
        let seen = 0
        const expected = html.replace(/word/g, (word) => (seen++ === index ? 'QQ' : word))
        assert.equal(session.at(places[index], places[index] + 4).type('QQ').html, expected)
      }),
      settings,
    )
  })

  it('writes the table that is shown after any commands', () => {
    const name = fc.constantFrom(...Object.keys(commands))
    fc.assert(
      fc.property(anyTable, fc.array(fc.tuple(fc.nat(), fc.nat(), name), { maxLength: 6 }), (html, steps) => {
        const session = edit(html)
        for (const [first, second, command] of steps) {
          session.run(({ doc, tr }, dispatch) => {
            const cells = []
            doc.descendants((node, at) => !(/cell/.test(node.type.spec.tableRole) && cells.push(at)))
            const pick = (choice) => cells[choice % cells.length]
            if (cells.length) dispatch(tr.setSelection(CellSelection.create(doc, pick(first), pick(second))))
          })
          session.run(commands[command]())
        }
        assert.deepEqual(shapeOf(edit(session.html)), shapeOf(session), session.html)
      }),
      settings,
    )
  })

  it('keeps what it cannot represent opaque', () => {
    const insides = [
      '<tr><td>a</td></tr><tr><td>b</td><td>c</td></tr>',
      '<tr><td rowspan=3>a</td></tr>',
      '<tr><td rowspan=0>a</td></tr>',
      '<tr><td colspan=999999999>a</td></tr>',
      '<div>a</div><tr><td>b</td></tr>',
      '<td>a</td>',
      '',
    ]
    for (const rows of insides) {
      const session = edit(`<table>${rows}</table><p>x</p>`)
      assert.equal(session.state.doc.firstChild.type.name, 'opaqueBlock', rows)
      assert.equal(session.after('x').type('y').html, `<table>${rows}</table><p>xy</p>`)
    }
  })

  it('adds a row like its neighbour, in the body and inside the same merge tags', () => {
    const added = '<tr class="odd"><td class=name><br></td><td align=right><br></td></tr>'
    const add = (words) => edit(prices).after(words).run(commands.addRowAfter()).html
    assert.equal(add('Tea'), prices.replace('\n    {{/each', `\n    ${added}$&`))
    assert.equal(add('Item'), prices.replace('<tr id', `${added}\n    $&`))
  })

  it('keeps the merge tags and comments around a deleted row', () => {
    assert.equal(edit(prices).after('Tea').run(commands.deleteRow()).html, prices.replace(/\n *<tr id.*/, ''))
  })

  it('adds and deletes a col with its column', () => {
    const session = edit(prices).after('Tea').run(commands.addColumnAfter())
    assert.match(session.html, /<col width=10><col width=10><col width=20>.*Tea<\/td><td class=name><br><\/td>/s)
    assert.equal(session.press('Tab').run(commands.deleteColumn()).html, prices)
  })

  it('turns the header row off and on', () => {
    const session = edit(prices).after('Tea').run(commands.toggleHeaderRow())
    assert.equal(session.html, prices.replace(/th>/g, 'td>'))
    assert.equal(session.run(commands.toggleHeaderRow()).html, prices)
  })

  it('merges and splits cells, but not across sections', () => {
    assert.equal(selectCells(edit(prices), 'Item', 'Tea').run(commands.mergeCells()).html, prices)
    const session = selectCells(edit(prices), 'Sum', '9').run(commands.mergeCells())
    assert.match(session.html, /<tr><td colspan="2"><p>Sum<\/p><p>9<\/p><\/td><\/tr>/)
    assert.match(session.run(commands.splitCell()).html, /<tr><td><p>Sum<\/p><p>9<\/p><\/td><td><br><\/td><\/tr>/)
  })

  it('clears selected cells, and deletes a table that is selected whole', () => {
    assert.match(selectCells(edit(prices), 'Sum', '9').press('Delete').html, /<tr><td><br><\/td><td><br><\/td><\/tr>/)
    assert.equal(selectCells(edit(`<p>a</p>${prices}`), 'Item', '9').press('Backspace').html, '<p>a</p>')
  })

  it('inserts a styled table that Tab moves through and extends', () => {
    const session = edit('<p>x</p>')
      .after('x')
      .run(commands.insertTable({ rows: 1, cols: 2 }))
    const { html } = session.type('a').press('Tab').type('b').press('Tab').type('c')
    const rows = '<tr><th>a</th><th>b</th></tr><tr><td>c</td><td><br></td></tr>'
    assert.equal(unstyled(html), `<p>x</p><table><tbody>${rows}</tbody></table>`)
    assert.match(html, /<td style="border: 1px solid/)
  })

  it('refuses a size that is no count', () => {
    for (const rows of [0, 1.5, NaN, 1e9]) assert.equal(commands.insertTable({ rows })(edit('a').state), false)
  })

  it('goes to JSON and back', () => {
    const html = '<table><tbody><tr><th colspan="2">a</th></tr><tr><td>b</td><td>c</td></tr></tbody></table>'
    assert.deepEqual(Text.toJson(html).content[0].content[0].content[0].attrs, { colspan: 2, rowspan: 1 })
    assert.equal(unstyled(Text.toHtml(Text.toJson(html))), html)
  })

  it('takes a pasted table, and loses no words of a ragged one', () => {
    const paste = (rows) => edit('<p><br></p>').paste(`<table>${rows}</table>`)
    assert.match(unstyled(paste('<tr><td>a</td><td>b</td></tr>').html), /<tr><td>a<\/td><td>b<\/td><\/tr>/)
    assert.match(paste('<tr><td>1x</td></tr><tr><td>2x</td><td>3x</td></tr>').html, /1x.*2x.*3x/)
  })
})
