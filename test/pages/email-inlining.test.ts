import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { inlineAndReport, inlineCss } from '../../src/addons/email/render/inline-css.js'
import { visit } from '../support/browser.js'
import { serve } from '../support/server.js'

/** Gives a function that finds the first computed value in which two pages differ. */
async function comparer(t) {
  const headers = { 'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'" }
  const { page } = await visit(t, await serve(t, { routes: { '/': '<!doctype html><iframe></iframe>' }, headers }))
  return (one, other, widths, names?) =>
    page.evaluate(
      (pages, widths, names) => {
        const frame = document.querySelector('iframe')
        const [before, after] = pages.map((html) => {
          frame.contentDocument.open()
          frame.contentDocument.write(html)
          frame.contentDocument.close()
          return widths.flatMap((width) => {
            frame.width = width
            return [...frame.contentDocument.querySelectorAll('body, body :not(template, script, style)')].flatMap(
              (element, index) => {
                const style = frame.contentWindow.getComputedStyle(element)
                return (names ?? [...style].filter((name) => !name.startsWith('--'))).map(
                  (name) => `at ${width} px, ${element.localName} ${index}, ${name}: ${style.getPropertyValue(name)}`,
                )
              },
            )
          })
        })
        const at = before.findIndex((line, index) => line !== after[index])
        return at < 0 ? null : `${before[at]}\n${after[at]}`
      },
      [one, other],
      widths,
      names,
    )
}

const pick = fc.constantFrom
const joined = (item, glue, maxLength) => fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(glue))
// prettier-ignore
const compound = pick('p', 'div', 'B', 'td', '*', '.a', '.a', '.b', '.b', '.a.b', '#i', 'p.a', ':root', 'body', '.md\\:x', '.\\36 00w', '[title]', '[title^="x" i]', '[class~=b]', ':first-child', ':last-of-type', ':nth-child(2n+1)', ':nth-last-child(1 of .a)', ':not(.a)', ':is(.b, #i)', ':where(.a, :oops)', ':has(> .b)', ':has(+ p, b)', ':empty', ':lang(de)')
// prettier-ignore
const odd = pick('.600w', 'p:oops', '[title=1]', '> p', 'p >', 'p::before', 'p::-moz-x', 'p:hover', '#1', '[title]p', '', 'p/**/.a', ':not(p, :oops)', 'p:nth-child(2 n)')
const complex = fc.tuple(compound, pick(' ', ' > ', '+', ' ~ '), compound).map((parts) => parts.join(''))
const selector = fc.oneof({ arbitrary: compound, weight: 10 }, { arbitrary: complex, weight: 4 }, odd)
// prettier-ignore
const sound = ['color:red', 'COLOR:#00f', 'color:rgb(0 128 0)', 'margin:1px', 'margin:2px 3px', 'margin-top:4px', 'margin-inline:5px', 'margin-left:var(--n, 6px)', 'border:1px solid', 'border-top-color:blue', 'border-color:var(--b, teal)', 'font:italic 12px/2 "A B"', 'line-height:3', 'color:var(--a)', 'color:var(--b, var(--a, pink))', '--a:orange', '--a:navy', '--b:var(--a)', '--a:var(--b)', '--b:initial', '--n:7px', '--n:inherit', 'margin:var(--n, 0)var(--n, 0)', 'width:40px', '*zoom:1', 'oops', 'color:']
const invalid = ['margin-top:oops', 'color:12', 'color:revert-layer', 'color:red)', 'margin:1px !ie']

function pages(values, conditions) {
  const declaration = fc.tuple(pick(...values), pick('', '', '', '', ' !important')).map((parts) => parts.join(''))
  const declarations = joined(declaration, ';', 3)
  const atRule = pick('@layer x', '@layer y', '@layer x.z', '@layer', '@media screen', '@oops', ...conditions)
  const inner = fc.oneof(atRule, selector, pick('&.a', '& > p', '.b &', '+ p', '& &'))
  const nested = fc
    .tuple(inner, declarations, pick('', ...values))
    .map(([head, body, rest]) => `;${head}{${body}}${rest}`)
  const rule = fc
    .tuple(joined(selector, ',', 2), declarations, fc.oneof(fc.constant(''), nested))
    .map(([head, body, more]) => `${head}{${body}${more}}`)
  const group = fc.tuple(atRule, joined(rule, ' ', 2)).map(([head, rules]) => `${head}{${rules}}`)
  const other = pick(';', '}', '<!--', '@layer y,x;', '@property --n{syntax:"*";inherits:false;initial-value:9px}')
  const item = fc.oneof({ arbitrary: rule, weight: 8 }, { arbitrary: group, weight: 3 }, other)
  return fc
    .tuple(fc.array(item, { minLength: 3, maxLength: 10 }), declarations, declarations)
    .map(([items, one, two]) => {
      const style = (css) => `style="${css.replaceAll('"', '&quot;')}"`
      return `<!doctype html><html><head><style>${items.join('\n')}</style></head><body><div class="a" lang="de-AT"><p class="b md:x" ${style(one)}>a<b class="a 600w">b</b></p><p id="i" title="Xy"></p><div class="a b" ${style(two)}><p>c</p></div></div><table><tr><td class="b">d</td></tr></table><template><style>p{color:lime}</style></template></body></html>`
    })
}

// prettier-ignore
const watched = ['color', 'margin', 'border-top', 'border-left', 'font', 'width']
const runs = { seed: 13, numRuns: Number(process.env.CMINT_FUZZ_RUNS ?? 100) }

test('a browser computes the same styles before and after inlining, at any width', async (t) => {
  const difference = await comparer(t)
  const conditions = [
    '@media (max-width:500px)',
    '@media (min-width:501px)',
    '@media print',
    '@supports (display:grid)',
    '@supports (oops:1)',
    '@scope (.a)',
  ]
  await fc.assert(
    fc.asyncProperty(pages([...sound, ...invalid], conditions), async (html) => {
      assert.equal(await difference(html, inlineCss(html), [375, 900], watched), null, inlineCss(html))
    }),
    runs,
  )
})

test('what is inlined without a note needs its sheet no more', async (t) => {
  const difference = await comparer(t)
  let compared = 0
  await fc.assert(
    fc.asyncProperty(
      pages(
        sound.filter((css) => css !== 'color:var(--a)'),
        [],
      ),
      async (html) => {
        const notes = []
        const inlined = inlineAndReport(html.replace('<tr>', '<tbody><tr>'), (note) => notes.push(note))
        const bare = inlined.replace(/<style>[^]*?<\/style>/, '')
        if (notes.length > 0 || /(?<!--\w):\s?[^;"]*var\(/.test(bare.replace(/--\w:[^;"]*/g, ''))) return
        compared++
        assert.equal(await difference(html, bare, [900], watched), null, bare)
      },
    ),
    runs,
  )
  assert.ok(compared > runs.numRuns / 2)
})

const corpus = process.env.CMINT_CORPUS

test('real emails and pages keep every computed style', { skip: !corpus }, async (t) => {
  const difference = await comparer(t)
  for (const folder of ['email', 'page', 'template'].map((name) => join(corpus, name)).filter(existsSync)) {
    for (const file of readdirSync(folder).filter((name) => name.endsWith('.html'))) {
      const html = readFileSync(join(folder, file), 'utf8')
      const inlined = inlineCss(html)
      if (inlined !== html) assert.equal(await difference(html, inlined, [375, 900]), null, file)
    }
  }
})
