import assert from 'node:assert/strict'
import { it } from 'node:test'
import { shortPrivateNames } from '../../scripts/private-names.mjs'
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

it('shortens the private names that only `this.name` reaches, apart from those of a base', () => {
  const shorten = (code: string) => shortPrivateNames().transform(code, 'a.ts')?.code
  assert.equal(
    shorten('class A extends BaseView { private count = 0; open() { return this.count } }'),
    'class A extends BaseView { private $BV0 = 0; open() { return this.$BV0 } }',
  )
  const kept = 'class A { @state() private a; private b; private c; m(other) { const { b } = this; return other.c } }'
  assert.equal(shorten(kept), kept)
})
