import assert from 'node:assert/strict'
import { it } from 'node:test'
import { asciiOnly, minifyCss } from '../../scripts/script-plugins.mjs'

it('minifies CSS without changing what it means', () => {
  assert.equal(
    minifyCss(`a :hover > b , c {\n  /* it's */ content: 'a ; /* b */';\n  width: calc(1px + 2px);\n}`),
    `a :hover>b,c{content:'a ; /* b */';width:calc(1px + 2px)}`,
  )
})

it('spells every character of a script in ASCII', () => {
  assert.equal(asciiOnly().renderChunk('/é😀/u').code, String.raw`/\u00e9\ud83d\ude00/u`)
})
