import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { describe, it } from 'node:test'
import { compileFunction } from 'node:vm'
import { Cmint } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { allBlocks } from './kit.js'

const fixture = (name) => readFileSync(new URL(`../../fixtures/classic/${name}`, import.meta.url), 'utf8')
const withoutIds = (data) => JSON.parse(JSON.stringify(data, (key, value) => (key === 'id' ? undefined : value)))

const json = fixture('saved.json')
const readEarly = Cmint.readDocument(json)
compileFunction(fixture('kit.js'), ['Cmint'])(Cmint)

describe('classic data', () => {
  it('keeps its text, field inputs and saved block, and nothing of the old editor', () => {
    const headline = { name: 'headline', display: 'House headline', content: { text: '<div>ACME &amp; friends</div>' } }
    const row = (item, price) => ({ name: 'price-row', content: { item, price } })
    const mail = { choice: 'mail-link', input: { to: 'shop@example.com', subject: 'About {{ pitch }}' } }
    const sale = 'https://example.com/sale?a=1&b=2'
    const inside = [
      {
        name: 'call-to-action',
        content: { pitch: '<div>Tulips <strong>half price</strong></div>' },
        fields: {
          output: { href: 'mailto:shop@example.com?subject=About%20Tulips%20half%20price', label: 'WRITE TO US' },
          inputs: { href: mail, label: 'write to us' },
        },
      },
      { name: 'price-table', contexts: { rows: [row('Tulip', '1.50'), row('Crocus', '0.80')] } },
    ]
    assert.deepEqual(withoutIds(Cmint.readDocument(json)), {
      version: 1,
      template: 'flyer',
      machineName: 'spring-flyer',
      displayName: 'Spring flyer',
      contentName: 'Spring flyer',
      username: 'editor',
      options: { campaign: 7 },
      customComponents: [{ ...headline, category: 'Custom' }],
      saved: [
        headline,
        { name: 'box', fields: { output: { pad: '32px' }, inputs: { pad: 'Roomy' } }, contexts: { inside } },
        {
          name: 'call-to-action',
          content: { pitch: '<div>Spring sale</div>' },
          fields: {
            output: { href: sale, label: 'MORE' },
            inputs: { href: { choice: 'web-link', input: sale }, label: 'MORE' },
          },
        },
      ],
    })
  })

  it('loses nothing while its components are missing, and comes to the same once they are there', () => {
    const { look, markup } = JSON.parse(json).saved[0]
    assert.deepEqual([readEarly.saved[0].look, readEarly.saved[0].markup], [look, markup])
    const document = new OpenDocument(JSON.parse(JSON.stringify(readEarly)))
    document.completeDefinitions()
    assert.deepEqual(withoutIds(document.data), withoutIds(Cmint.readDocument(json)))
  })

  it('goes on following its tokens', () => {
    const document = new OpenDocument(Cmint.readDocument(json))
    const { id } = allBlocks(document.data.saved).find(({ name }) => name === 'call-to-action')
    document.run({ type: 'setContent', id, key: 'pitch', html: '<div>R&amp;D</div>' })
    assert.deepEqual(document.block(id).fields.output, {
      href: 'mailto:shop@example.com?subject=About%20R%26D',
      label: 'WRITE TO US',
    })
  })

  it('keeps contentName in step with the name', () => {
    const document = new OpenDocument(Cmint.readDocument(json))
    document.run({ type: 'rename', displayName: 'Summer' })
    assert.deepEqual([document.data.displayName, document.data.contentName], ['Summer', 'Summer'])
  })

  it('keeps a site’s own keys, and drops TinyMCE’s attributes', () => {
    const text = '<a href="/a" data-mce-href="/a">data-mce-href="x"</a>'
    const { saved } = Cmint.readDocument({
      template: 'flyer',
      saved: [{ name: 'headline', sku: 4, content: { text } }],
    })
    assert.deepEqual(withoutIds(saved), [
      { name: 'headline', sku: 4, content: { text: '<a href="/a">data-mce-href="x"</a>' } },
    ])
  })
})
