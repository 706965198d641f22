import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { Html } from '../../../src/core.js'
import { runs } from '../html/script-oracle.js'
import { code, emailIn } from './languages.js'

const tagsOf = (source) => Html.findCode(source).map(({ text }) => text)
const unmatched = (source) => Html.nestingOf(source).unmatched.map(({ start, end }) => source.slice(start, end))

for (const [syntax, tags] of Object.entries(code)) {
  it(`finds each tag whole, says what it does and names the language: ${syntax}`, () => {
    const found = Html.findCode(tags.join(' x '))
    const roles = ['prints', 'prints', 'open', 'middle', 'close', 'open', 'prints', 'close', 'silent']
    assert.deepEqual(
      found.map(({ text, prints, turns }) => [text, prints ? 'prints' : (turns[0]?.role ?? 'silent')]),
      tags.flatMap((tag, index) => (tag ? [[tag, roles[index]]] : [])),
    )
    assert.equal(Html.syntaxOf(emailIn(syntax)), syntax)
    assert.deepEqual(unmatched(emailIn(syntax)), [])
  })
}

it('pairs blocks by each grammar', () => {
  for (const whole of [
    '{{!-- {{#if a}} --}} {% raw %}{% if a %}{% endraw %} {% raw %}<b>{% if a %}</b>{% endraw %} {% comment %}{% if %}{% endcomment %}',
    '{{#> layout}}{{#*inline "a"}}{{/inline}}{{/layout}} {{^a}}{{/a}} {{#if a}}{{else if b}}{{^}}{{/if}} \\{{#if a}}',
    '{% form "a" %}{% case a %}{% when 1 %}{% else %}{% endcase %}{% endform %} {% mine %}{% endmine %} {% liquid if a\nendif %}',
    '{% set a %}{% endset %}{% set b = 1 %}{% block a "b" %}{% trans "a" %}{% for a in b %}{% empty %}{% endfor %}{# {% if %} #}',
    '<% case a when 1 %><% when 2 %><% end %><%= form_with(a) do |f| %><% a.each { |b| %><% } %><% end %><% while a do %><% end %>',
    '<% if (a) { %><% } else if (b) { %><% } else { %><% } %><% if (a) { b() } else { %><% } %><% switch (a) { case 1: %><% case 2: %><% } %><%% if',
    '<?php if (a): foreach (b as $c): ?><?php endforeach; elseif (d): ?><?= $a ? f(b) : c ?><?php if (a) { ?><?php }} ?>'.replace(
      '}}',
      '} endif;',
    ),
    "@forelse ($a as $b) @empty @endforelse @section('a', 'b') @section('c') @stop @auth @else @endauth @mine(1) @endmine @media (a) me@if.example",
    '{{ define "a" }}{{ with .A }}{{ else with .B }}{{ else }}{{ end }}{{/* {{ end }} */}}{{ end }}',
    '<#assign a>x</#assign><@box a=1/><@card></@card><#list a as b><#sep>, <#else></#list><#-- <#if> -->',
    '%%[ IF a THEN FOR @i = 1 TO 2 DO ]%% %%[ NEXT ELSE ]%% %%[ IF b THEN SET @a = 1 ENDIF ENDIF ]%%',
    '*|INTERESTED:A:B|* *|ELSE:|* *|END:INTERESTED|* *|IFNOT:A|* *|END:IF|* *|FEEDBLOCK:a|* *|END:FEEDBLOCK|*',
    '{% if a %}{{ end }}{% endif %}',
  ]) {
    assert.deepEqual(unmatched(whole), [], whole)
  }
  assert.deepEqual(unmatched('{{#if a}}{{#each b}}{{/if}}{{/each}}'), ['{{#each b}}', '{{/each}}'])
  assert.deepEqual(unmatched('{% if a %}{% else %}{% elsif b %}{% endif %}'), ['{% elsif b %}'])
  assert.deepEqual(unmatched('<% a.forEach(() => { %><% } %>'), ['<% a.forEach(() => { %>', '<% } %>'])
})

it('leaves prose, CSS and addresses alone', () => {
  const text = '50% off {a} @media (min-width:1px){#a{b:c}} me@else.example @stop $5 <?xml a?> {{ a</p><p>b }}'
  assert.deepEqual(tagsOf(text), [])
  assert.equal(Html.syntaxOf('{{ name }} ${a}'), undefined)
})

it('reads code as part of the text, the value or the tag in which it stands', () => {
  const html = '<a href="{% url "a" %}" <?= $a->b ? "c" : "" ?> id=x><?php echo "</a>"; ?></a>'
  const [link, other] = Html.parse(html)
  assert.equal(other, undefined)
  assert.deepEqual([Html.attributeValue(link, 'href'), Html.attributeValue(link, 'id')], ['{% url "a" %}', 'x'])
  assert.deepEqual(
    link.children.map(({ type }) => type),
    ['text'],
  )
})

it('takes any text, and gives tags that lie in order within it', () => {
  const pieces = [
    ...Object.values(code)
      .flat()
      .flatMap((tag) => [tag, tag.slice(0, 3), tag.slice(-3)]),
    ...'"\'\\(){}<> \n',
  ]
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }), (parts) => {
      const text = parts.join('')
      assert.equal(Html.splitMergeTags(text).join(''), text)
      let at = 0
      for (const { start, end, text: tag } of Html.findCode(text)) {
        assert.ok(start >= at && tag === text.slice(start, end) && tag)
        at = end
      }
      Html.nestingOf(text)
    }),
    { ...runs, numRuns: runs.numRuns / 3 },
  )
})
