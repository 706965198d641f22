import assert from 'node:assert/strict'
import { it } from 'node:test'
import { Html } from '../../../src/core.js'

it('splits text at the merge tags of every common syntax', () => {
  const tags = ['{{a}}', '{{{a}}}', '{% if a > 5 %}', '*|A|*', '<%= a %>', '${a}', '[[a]]', '%%a%%', '<?php a() ?>']
  for (const tag of tags) assert.deepEqual(Html.splitMergeTags(`1 ${tag}${tag}`), ['1 ', tag, '', tag, ''])
  assert.deepEqual(Html.splitMergeTags('50% { off } {{ unfinished'), ['50% { off } {{ unfinished'])
})

it('takes out the merge tags that show nothing, and leaves those that do', () => {
  const text = '{{#if a}}{{a}}{{else}}{{! note }}{{/if}}{% endfor %}*|IF:A|**|A|**|END:IF|*<% a() %><%= a %>'
  assert.equal(Html.withoutSteeringTags(text), '{{a}}*|A|*<%= a %>')
})

it('takes a Handlebars comment for no part of a block', () => {
  assert.deepEqual(Html.nestingOf('{{! else }}{{#if a}}{{/if}}').unmatched, [])
})
