import assert from 'node:assert/strict'
import { it } from 'node:test'
import { decodeBytes } from '../../../src/html/decode-bytes.js'

it('follows a byte order mark, which is not content', () => {
  assert.equal(decodeBytes(Buffer.from('\ufeffé'), 'windows-1252'), 'é')
  assert.equal(decodeBytes(Buffer.from('\ufeffé', 'utf16le')), 'é')
  assert.equal(decodeBytes(Buffer.from('\ufeffé', 'utf16le').swap16()), 'é')
})

it('tries the declared charset, UTF-8, the meta tag and Windows-1252 in turn', () => {
  assert.equal(decodeBytes(Uint8Array.of(0xe4), 'windows-1251'), 'д')
  assert.equal(decodeBytes(Buffer.from('é€'), 'no-such-charset'), 'é€')
  assert.equal(decodeBytes(Buffer.from('<meta charset=windows-1251>\xe4', 'latin1')).at(-1), 'д')
  assert.equal(decodeBytes(Uint8Array.of(0x93, 0xe9, 0x80), 'utf-8'), '“é€')
})

it('reads a stray Windows-1252 byte in UTF-8 as that one character', () => {
  assert.equal(decodeBytes(Buffer.concat([Buffer.from('Café – '), Uint8Array.of(0x80), Buffer.from('5')])), 'Café – €5')
})
