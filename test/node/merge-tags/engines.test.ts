import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { checkEmail, createEmailTemplate, renderEmail } from '../../../src/addons/email/index.js'
import { annotate } from '../../../src/addons/import/index.js'
import { createComponentHook, createTemplate, Html, newDocument, renderFullMarkup } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { registry } from '../../../src/registry/registry.js'
import { renderForStage } from '../../../src/template/stage-render.js'
import { guardOf } from '../../../src/template/template-guard.js'
import { ownBlocks, remember } from '../../../src/text/clipboard/copy.js'
import { insertBlocks } from '../../../src/text/clipboard/insert.js'
import { engines } from '../../support/engines.js'
import { hostileText, runs, scriptsIn } from '../html/script-oracle.js'
import { edit } from '../text/session.js'
import { code, emailIn, freshName, values } from './languages.js'

function imported(html, mergeTags) {
  const name = freshName()
  createTemplate(name, { markup: annotate(html), literal: true, mergeTags })
  return structuredClone(newDocument(name))
}

/** Edits a block's text as the stage does. */
function editText(data, block, key, work) {
  const { content } = registry.findComponent(data.template, block.name)
  const template = { guard: guardOf(registry.templates.find(data.template)), trusted: content[key] }
  const session = edit(renderForStage(block, data).texts.get(key), 'div', undefined, template)
  work(session)
  return { ...block, content: { ...block.content, [key]: session.html } }
}

/** Every block, the nested ones too, with the list that holds it. */
const placesIn = (list) =>
  list.flatMap((block, index) => [{ block, list, index }, ...Object.values(block.contexts ?? {}).flatMap(placesIn)])

function editWords(source, words, work) {
  const data = structuredClone(source)
  const { block, list, index } = placesIn(data.saved).find(({ block }) =>
    Object.values(block.content ?? {}).some((html) => html.includes(words)),
  )
  const key = Object.keys(block.content).find((key) => block.content[key].includes(words))
  list[index] = editText(data, block, key, work)
  return renderFullMarkup(data)
}

for (const [syntax, [name, url, when, otherwise, end, each, , next, statement]] of Object.entries(code)) {
  for (const mergeTags of [undefined, { syntax }]) {
    describe(`${syntax}, ${mergeTags ? 'declared' : 'not declared'}`, () => {
      const html = emailIn(syntax)
      const data = imported(html, mergeTags)

      it('adds only what is typed', () => {
        assert.equal(renderFullMarkup(data), html)
        assert.equal(
          editWords(data, 'there', (text) => text.after('there').type('!')),
          html.replace('there', 'there!'),
        )
        assert.equal(
          editWords(data, 'Gold', (text) => text.after('Gold').type('en')),
          html.replace('Gold', 'Golden'),
        )
        const linked = editWords(data, 'your page', (text) => text.after('your').command('setLink', `${url}?a=1`))
        assert.equal(
          linked,
          html.replace(`${url}" `, () => `${url}?a=1" `),
        )
        const button = structuredClone(data)
        button.saved.find(({ fields }) => fields?.output.link === url).fields.output.link += '?a=1'
        assert.equal(
          renderFullMarkup(button),
          html.replace(`${url}">Go`, () => `${url}?a=1">Go`),
        )
      })

      it('deletes a block only with both its ends', () => {
        const half = editWords(data, 'Gold', (text) => text.select('Guest', 'Bye').press('Backspace'))
        assert.ok(half.replaceAll('&nbsp;', ' ').includes(`${otherwise} ${end}</p>`), half)
        const whole = editWords(data, 'Gold', (text) => text.select('there', 'Bye').type('x'))
        assert.ok(whole.includes(`Hi ${name} x${statement.startsWith('@') ? ' ' : ''}${statement}</p>`), whole)
      })

      it('keeps a block of rows in one section', () => {
        const parts = data.saved.map((block) => renderFullMarkup({ ...data, saved: [block] }))
        assert.equal(parts.length, 6)
        for (const part of parts) assert.deepEqual(Html.nestingOf(part).unmatched, [])
        assert.ok([when, 'Members only', end].every((piece) => parts[1].includes(piece)))
        assert.ok([each, 'More of it', next].every((piece) => parts[3].includes(piece)))
        assert.deepEqual(Html.nestingOf(renderEmail(data).text, syntax).unmatched, [])
      })
    })
  }
}

const attacks = [
  ...[
    '<%= process.version %>',
    '<?php echo 7*191 ?>',
    '<?= 7*191 ?>',
    '{{ 7*191 }}',
    '{{ 7 | times: 191 }}',
    '<%= 7*191 %>',
  ],
  ...[
    '{{ "<" }}img src=x onerror=x {{ ">" }}',
    '{{!}}',
    '{{~!}}',
    '{#',
    '#}',
    '{{',
    '}}',
    '{%',
    '%}',
    '<%',
    '%>',
    '<?',
    '?>',
  ],
  ...[
    '{',
    '\\',
    '<',
    '< ',
    'img src=x onerror=go() ',
    'java',
    'script:go()',
    '" onclick="go()',
    ' onclick=go() ',
    '&#10',
    '6;',
  ],
  ...[
    '{{ user.name }}',
    '{{{ user.name }}}',
    '<%= n %>',
    '<?= $n ?>',
    '{% raw %}',
    '{% endraw %}',
    '-->',
    'words',
    '\n',
  ],
]

for (const [syntax, render] of Object.entries(engines)) {
  describe(`through ${syntax}`, { skip: !render && `The ${syntax} engine is not installed.` }, () => {
    const piece = fc.oneof(fc.constantFrom(...attacks), fc.constantFrom(...code[syntax]))
    const words = fc.array(piece, { minLength: 1, maxLength: 5 }).map((all) => all.join(''))
    const stored = fc
      .array(
        fc.oneof(
          words,
          hostileText,
          fc
            .tuple(fc.constantFrom('href', 'title', 'style'), fc.constantFrom('"', "'", ''), words)
            .map(([name, quote, value]) => `<a ${name}=${quote}${value}${quote}>`),
          words.map((inner) => `<b ${inner}><!--${inner}-->`),
        ),
        { maxLength: 4 },
      )
      .map((all) => all.join(''))
    const kinds = [
      'type',
      'type',
      'Backspace',
      'Enter',
      'bold',
      'link',
      'copy',
      'paste',
      'store',
      'field',
      'move',
      'remove',
      'duplicate',
    ]
    const step = fc.record({
      kind: fc.constantFrom(...kinds),
      at: fc.array(fc.nat(200), { minLength: 4, maxLength: 4 }),
      words,
      stored,
    })

    function apply(source, { kind, at: [first, second, from, to], words, stored }) {
      const data = structuredClone(source)
      const places = placesIn(data.saved)
      const { block, list, index } = places[first % places.length]
      const rest = list.toSpliced(index, 1)
      const withList = (blocks) => (list.splice(0, list.length, ...blocks), data)
      const withBlock = (changed) => withList(list.with(index, changed))
      const pick = (record) => Object.keys(record ?? {})[second % Object.keys(record ?? {}).length]
      if (kind === 'remove') return rest.length > 0 ? withList(rest) : data
      if (kind === 'move') return withList(rest.toSpliced(second % list.length, 0, block))
      if (kind === 'duplicate') return withList([...list, { ...block, id: freshName() }])
      const result = pick(block.fields?.output)
      if (kind === 'field')
        return result
          ? withBlock({ ...block, fields: { ...block.fields, output: { ...block.fields.output, [result]: words } } })
          : data
      const key = pick(block.content)
      if (!key) return data
      if (kind === 'store') return withBlock({ ...block, content: { ...block.content, [key]: stored } })
      const work = (text) => {
        const size = text.state.doc.content.size + 1
        text.at(from % size, (first % 2 ? from : to) % size)
        if (kind === 'type') text.type(words)
        else if (kind === 'bold') text.click('bold')
        else if (kind === 'link') text.command('setLink', words)
        else if (kind === 'paste') text.paste(stored)
        else if (kind !== 'copy') text.press(kind)
        else if (!text.state.selection.empty) {
          const { html, text: plain } = remember(text.state.schema, text.state.selection.content())
          const blocks = ownBlocks(text.state.schema, { getData: () => html }, plain) ?? []
          text
            .at(second % size)
            .run((state, dispatch) => blocks.length > 0 && dispatch(insertBlocks(state, blocks, false)))
        }
      }
      return withBlock(editText(data, block, key, work))
    }

    for (const typed of ['listed', 'names']) {
      it(`any edits compile and run nothing of the author's: ${typed}`, () => {
        const start = imported(emailIn(syntax), { syntax, typed })
        const parts = fc
          .sample(fc.array(step, { minLength: 1, maxLength: 4 }), { ...runs, numRuns: runs.numRuns / 15 })
          .flatMap((steps) => {
            const { html, text, subject } = renderEmail(steps.reduce(apply, start))
            assert.deepEqual(scriptsIn(html), [], html)
            return [html, text, subject]
          })
        for (const vip of [true, false]) {
          for (const [index, { output, error }] of render(parts, { ...values, vip, n: vip ? 2 : 1 }).entries()) {
            assert.equal(error, undefined, `${error}\n${parts[index]}`)
            assert.ok(!output.includes('1337') && !output.includes(process.version), parts[index])
            if (index % 3 === 0) assert.deepEqual(scriptsIn(output), [], parts[index])
          }
        }
      })
    }

    it('prints what is not live as it was typed, in the HTML, the text and the subject', () => {
      const template = freshName()
      const [name] = code[syntax]
      createEmailTemplate(template, { mergeTags: { syntax, typed: 'listed', list: [{ label: 'Name', tag: name }] } })
      const typed = attacks.filter((text) => text.trim() === text && !text.replaceAll(' ', '').includes(name))
      const lines = typed.flatMap((text) => [`a ${text} b`, `a ${text}${name}${text} b`])
      const parts = lines.flatMap((line) => {
        const saved = [{ name: 'email-text', content: { text: `<p>${Html.escapeText(line)}</p>` } }]
        const { html, text, subject } = renderEmail({
          version: 1,
          template,
          saved,
          fields: { output: { subject: line } },
        })
        return [html, text, subject]
      })
      for (const [index, { output, error }] of render(parts, values).entries()) {
        const expected = lines[Math.floor(index / 3)].replace(name, 'Ada')
        const shown = index % 3 === 0 ? Html.decodeText(/<p[^>]*>(.*?)<\/p>/.exec(output)?.[1] ?? '') : output
        assert.equal(shown, expected, `${error}\n${index % 3 ? parts[index] : ''}`)
      }
    })

    it('compiles a button with code in its label and its link, in each part', () => {
      const template = freshName()
      const [, url, when, , end] = code[syntax]
      const list = [url, when, end].map((tag) => ({ label: tag, tag }))
      createEmailTemplate(template, { mergeTags: { syntax, list } })
      const saved = [
        {
          name: 'email-button',
          content: { text: Html.escapeText(`${when}Go${end}`) },
          fields: { output: { link: url } },
        },
      ]
      const { html, text } = renderEmail({ version: 1, template, saved })
      const [page, plain] = render([html, text], values)
      assert.match(
        page.output ?? page.error,
        /<v:roundrect href=(["'])https:\/\/example.com\/.*>Go<\/center>[^]*<a href=\1https:\/\/example.com\/.*>Go</,
      )
      assert.match(plain.output ?? plain.error, /^Go \(https:\/\/example.com\//)
    })
  })
}

describe('what an author types', () => {
  const send = (mergeTags, text) => {
    const template = freshName()
    createEmailTemplate(template, { mergeTags })
    const data = { version: 1, template, saved: [{ name: 'email-text', content: { text: Html.escapeText(text) } }] }
    const codes = checkEmail(data).map(({ code }) => code)
    return {
      live: renderEmail(data).html.includes(text),
      finding: codes.find((code) => /typed|inert|merge/.test(code)),
    }
  }

  it('is live as far as `typed` says, and the checks tell of the rest', () => {
    for (const [syntax, typed, text, live, finding] of [
      ['ejs', undefined, '<%= user.name %>', false, 'inert-merge-tag'],
      ['ejs', 'names', '<%= user.name %>', true, undefined],
      ['ejs', 'names', '<%= process.version %>', false, 'inert-merge-tag'],
      ['ejs', 'any', '<%= process.version %>', true, 'typed-code'],
      ['php', 'any', '<?= f($a->b) ?>', true, 'typed-code'],
      ['blade', 'names', '{{ $user->name }}', true, undefined],
      ['blade', 'names', '@php(exit)', false, 'inert-merge-tag'],
      ['liquid', undefined, '{% if a > 1 %}{{ a | default: "you" }}{% endif %}', true, undefined],
      ['liquid', undefined, '{{ "<" }}', true, 'typed-code'],
      ['handlebars', undefined, '<%= process.version %>', false, 'typed-code'],
      [/\[\[.*?\]\]/, 'names', '[[ a ]]', true, undefined],
      [/\[\[.*?\]\]/, 'names', '[[ f(a) ]]', false, 'inert-merge-tag'],
    ]) {
      assert.deepEqual(send({ syntax, typed }, text), { live, finding }, `${syntax} ${typed} ${text}`)
    }
  })

  it('is not made live by a hook that decodes it', () => {
    createComponentHook('shout', 'Local', {
      cleanup: (element) => void (element.textContent = element.textContent.toUpperCase()),
    })
    const components = [
      {
        template: '<p data-edit="text"></p>',
        config: { name: 'loud', display: 'Loud', category: 'Text', hooks: ['shout'] },
      },
    ]
    createTemplate('hooked', { markup: '{{ stage }}', components, mergeTags: { syntax: 'jinja' } })
    assert.equal(
      renderFullMarkup({ version: 1, template: 'hooked', saved: [{ name: 'loud', content: { text: '{{ a }}' } }] }),
      '<p>&#123;{ A }}</p>',
    )
  })

  it('cannot spell a script address with the developer’s conditions', () => {
    const data = imported('<p>{% if a %}A{% endif %} <a href="/">B</a> c</p>', { syntax: 'liquid', typed: 'listed' })
    const text = '<a href="java{% if a %}x{% endif %}script:go()">B</a>'
    assert.equal(renderFullMarkup({ ...data, content: { text } }), '<p><a>B</a></p>')
  })
})

it('keeps the half of a block that a text holds, whatever is stored', () => {
  createTemplate('half', { markup: '<p data-edit="a">{% if a %}A</p><p>B{% endif %}</p>', literal: true })
  assert.equal(
    renderFullMarkup({ version: 1, template: 'half', content: { a: 'C' } }),
    '<p>C{% if a %}</p><p>B{% endif %}</p>',
  )
})

it('lets no section leave a block that it shares with another', () => {
  const row = (name) => `<p data-component="${name}">${name}</p>`
  createTemplate('shared', {
    markup: `<div data-stage>${row('a')}${row('b')}<% if vip %>${row('c')}${row('d')}<% end %>${row('e')}</div>`,
    literal: true,
  })
  const document = new OpenDocument(newDocument('shared'))
  for (const { id } of document.data.saved) {
    for (const type of ['duplicate', 'remove']) document.run({ type, id })
    assert.deepEqual(Html.nestingOf(renderFullMarkup(document.data)).unmatched, [])
  }
  assert.match(renderFullMarkup(document.data), /<% if vip %><p>c<\/p><p>d<\/p><% end %>/)
})
