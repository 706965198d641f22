import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import Ajv from 'ajv-draft-04'

const schemaFile = new URL('../../node_modules/@atlaskit/adf-schema/dist/json-schema/v1/full.json', import.meta.url)
const validate = new Ajv({ strict: false }).compile(JSON.parse(readFileSync(schemaFile, 'utf8')))

export const isValidAdf = (adf) => validate(adf)

export function assertValidAdf(adf) {
  if (!validate(adf)) assert.fail(`This is not valid ADF: ${JSON.stringify(adf)}`)
}

/** A string is a text node, and so is a mark's name in the place of a mark. */
export const text = (value, ...marks) => ({
  type: 'text',
  text: value,
  ...(marks.length > 0 && { marks: marks.map((mark) => (typeof mark === 'string' ? { type: mark } : mark)) }),
})

export const node = (type, attrs?, ...content) => ({
  type,
  ...(attrs && { attrs }),
  ...(content.length > 0 && { content: content.map((child) => (typeof child === 'string' ? text(child) : child)) }),
})

export const adf = (...content) => ({ version: 1, type: 'doc', content })
export const p = (...content) => node('paragraph', null, ...content)
export const link = (href, title?) => node('link', { href, ...(title && { title }) })
export const item = (...content) => node('listItem', null, ...content)
export const bullets = (...items) => node('bulletList', null, ...items)
export const picture = (url, alt?, marks?) =>
  node(
    'mediaSingle',
    { layout: 'center' },
    { ...node('media', { type: 'external', url, ...(alt && { alt }) }), ...(marks && { marks }) },
  )

export function descendants(parent) {
  return (parent.content ?? []).flatMap((child) => [child, ...descendants(child)])
}

export const wordsOf = (parent) =>
  descendants(parent)
    .map((child) => child.text ?? '')
    .join('')
