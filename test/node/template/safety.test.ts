import fc from 'fast-check'
import assert from 'node:assert/strict'
import { it } from 'node:test'
import { Cmint } from '../../../src/core.js'
import { elementsOf, hostileText, runs, scriptsIn } from '../html/script-oracle.js'
import { component, page, render } from './components.js'

const values = `{{ fields.a }}{{ fields.b }}> <{{ fields.a }}> <p v-text="fields.a"></p>
  <a :href="fields.a" :title="fields.b" class='x' :class="fields.a" :style="fields.b"></a>
  <a href="{{ fields.a }}{{ fields.b }}" title={{fields.a}} style="top:{{ fields.a }}"></a>
  <a data-link="a"></a><img data-edit="b" src=x>
  <style>p{top:{{ fields.a }}}</style><style v-html="fields.b"></style><title>{{ fields.a }}</title>
  <svg><set attributeName="href" :to="fields.a"/><style>{{ fields.b }}</style></svg>`
const richText = `<div data-edit="t"><b>a</b></div><div v-html="fields.a"></div><textarea v-html="fields.b"></textarea>
  <noscript v-html="fields.a"></noscript><title data-edit="t"></title><svg><text v-html="fields.b"></text></svg>`

const renderWith = (name, a, b) => Cmint.renderMarkup(page({ name, content: { t: a }, fields: { output: { a, b } } }))
const tagNames = (html) => elementsOf(html).map(({ tagName }) => tagName)

it('lets no stored string become script, in any place', () => {
  const name = component(`${values}${richText}<!--[if mso]>${values}${richText}<![endif]-->`)
  fc.assert(
    fc.property(hostileText, hostileText, (a, b) => assert.deepEqual(scriptsIn(renderWith(name, a, b)), [])),
    { ...runs, numRuns: runs.numRuns / 3 },
  )
})

it('lets no bound value add an element or end a comment', () => {
  const name = component(`${values}<!--[if mso]>${values}${richText}<hr><![endif]--><br>`)
  const expected = tagNames(renderWith(name, 'a', 'b'))
  fc.assert(
    fc.property(hostileText, hostileText, (a, b) => assert.deepEqual(tagNames(renderWith(name, a, b)), expected)),
    { ...runs, numRuns: runs.numRuns / 3 },
  )
})

it('keeps a value inside its CSS declaration, however the style is put together', () => {
  for (const template of [
    '<p :style="{ color: fields.a }">',
    `<p :style="'color:' + fields.a.trim()">`,
    `<p :style="['color', fields.a].join(':')">`,
    `<p :style="'color:' + config.stored">`,
    '<p :style="`background:url(\'${fields.a}\')`">',
    '<p style="color:{{ fields.a }}">',
    '<style>p{color:{{ fields.a }}}</style>',
  ]) {
    for (const a of [
      'red;position:fixed',
      `x');position:fixed;top:('`,
      'red}*{position:fixed',
      'url(a");position:fixed;(")',
    ]) {
      assert.doesNotMatch(render(template, { a }, {}, { stored: a }), /position/, `${template} ${a}`)
    }
  }
})

it('refuses to load a script from stored data', () => {
  assert.throws(() => component('<script :src="fields.a"></script>'), /would run as code/)
  assert.throws(() => component('<script :src="config.notDefined"></script>'), /would run as code/)
  assert.equal(
    render('<script :src="config.src"></script>', {}, { src: 'a.js' }, { src: 'b.js' }),
    '<script src="a.js"></script>',
  )
})
