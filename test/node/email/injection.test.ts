import assert from 'node:assert/strict'
import { it } from 'node:test'
import { renderEmail } from '../../../src/addons/email/render/render-email.js'
import { createTemplate } from '../../../src/core.js'
import { scriptsIn } from '../html/script-oracle.js'

createTemplate('own', { markup: '<style>p{color:red}</style><div data-edit="text">Hi</div>', literal: true })
const send = (text) => renderEmail({ version: 1, template: 'own', content: { text } }).html

it('lets no merge tag hide the end of an attribute from the inliner', () => {
  for (const [open, close] of ['{{ }}', '{% %}', '{# #}', '${ }', '*| |*', '[[ ]]', '[% %]', '<% %>', '%%[ ]%%'].map(
    (pair) => pair.split(' '),
  )) {
    const html = send(`<p title='${open}' lang="${close}' style=onmouseover=x// >">a</p>`)
    assert.deepEqual(scriptsIn(html), [], html)
    assert.match(html, / style="color: red;">a<\/p>/)
  }
})

it('judges an address also with its tags printing nothing', () => {
  for (const href of ['{{!}}javascript:x', 'java{% assign a = 1 %}script:x', '&#10{{!}}6;avascript:x']) {
    assert.doesNotMatch(send(`<a href="${href}">a</a>`), /href="(?!&amp;)/)
  }
})
