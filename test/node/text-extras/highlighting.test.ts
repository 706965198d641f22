import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { highlightCode } from '../../../src/addons/text-extras/index.js'
import { edit } from '../text/session.js'

const block = (language, code) => `<pre><code class="language-${language}">${code}</code></pre>`

function coloured({ state }) {
  return state.plugins
    .flatMap((plugin) => plugin.props.decorations?.call(plugin, state)?.find() ?? [])
    .filter(({ type }) => type.attrs.class)
    .map(({ from, to, type }) => `${type.attrs.class}:${state.doc.textBetween(from, to)}`)
}

describe('highlighting', () => {
  it('follows typing and leaves the HTML clean', () => {
    const session = edit(block('js', 'le a') + block('py', 'pass')).after('le')
    assert.deepEqual(coloured(session.type('t')), ['hljs-keyword:let', 'hljs-keyword:pass'])
    assert.equal(session.html, block('js', 'let a') + block('py', 'pass'))
  })

  it('follows the language menu', () => {
    const session = edit('<p>select</p>').after('select').click('codesql')
    assert.equal(session.html, block('sql', 'select'))
    assert.deepEqual(coloured(session), ['hljs-keyword:select'])
    assert.deepEqual(coloured(session.click('codeplain')), [])
  })

  it('colours output, in which text stays text', () => {
    assert.equal(
      highlightCode(`<P>a</P>${block('JS', '"&lt;b&gt;"')}`),
      `<P>a</P>${block('JS', '<span class="hljs-string">"&lt;b&gt;"</span>')}`,
    )
  })

  it('leaves unknown languages, marked-up code and very long code as they are', () => {
    for (const html of [block('constructor', 'let'), block('js', '<b>let</b>'), block('js', 'let '.repeat(9000))]) {
      assert.equal(highlightCode(html), html)
    }
  })
})
