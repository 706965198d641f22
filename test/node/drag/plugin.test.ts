import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { it } from 'node:test'
import { smoothDnd } from '../../../scripts/smooth-dnd-plugin.mjs'

const plugin = smoothDnd()
const id = plugin.resolveId('smooth-dnd')
const published = readFileSync(id, 'utf8')

it('serves a module that Node can import', async () => {
  const served = await import(`data:text/javascript,${encodeURIComponent(plugin.transform(published, id).code)}`)
  assert.equal(served.smoothDnD.isDragging(), false)
})

it('fails when a cut stops matching, and names it', () => {
  assert.throws(() => plugin.transform(published.replace('(Q=Element)', '(R=Element)'), id), /cannot cut the polyfills/)
  assert.throws(() => plugin.transform(`${published};window.document.addEventListener("x",f)`, id), /the listeners/)
})

it('leaves other modules alone', () => {
  assert.equal(plugin.resolveId('lit'), null)
  assert.equal(plugin.transform('export {}', '/other.js'), null)
})

it('lets the engine be imported without a build or a DOM', async () => {
  assert.equal(typeof (await import('../../../src/drag/press.js')).watchPress, 'function')
})
