import assert from 'node:assert/strict'
import { it } from 'node:test'
import { htmlBytes } from '../../../src/cli/files/html-bytes.js'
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

it('finds the charset that a file names in an XML declaration, or far down', () => {
  for (const head of [
    '<?xml version="1.0" encoding="windows-1250"?>',
    `${' '.repeat(5000)}<meta charset="windows-1250">`,
  ]) {
    assert.equal(decodeBytes(Buffer.from(`${head}\xb3`, 'latin1')).at(-1), 'ł')
  }
})

/** Node has no encoder for these code pages, so each is read backwards. */
function encode(text, codePage) {
  const decoder = new TextDecoder(codePage)
  const bytes = new Map()
  for (let code = 0xffff; code > 0; code--) {
    const sequence = code > 0xff ? [code >> 8, code & 0xff] : [code]
    bytes.set(decoder.decode(Uint8Array.from(sequence)), sequence)
  }
  return Uint8Array.from([...text].flatMap((character) => bytes.get(character)))
}

for (const [codePage, text] of [
  ['windows-1251', 'Здравствуйте! Новости нашего магазина за эту неделю.'],
  ['koi8-r', 'Здравствуйте! Новости нашего магазина за эту неделю.'],
  ['windows-1253', 'Καλημέρα! Τα νέα του καταστήματος για αυτή την εβδομάδα.'],
  ['windows-1255', 'שלום! החדשות של החנות שלנו לשבוע הקרוב.'],
  ['windows-1256', 'مرحبا! أخبار المتجر لهذا الأسبوع والعروض الجديدة.'],
  ['shift_jis', 'こんにちは。今週のお知らせをお届けします。'],
  ['euc-jp', 'こんにちは。今週のお知らせをお届けします。'],
  ['euc-kr', '안녕하세요. 이번 주의 새로운 소식을 전해 드립니다.'],
  ['gbk', '你好，这是我们本周的新闻。'],
  ['big5', '你好，這是我們本週的新聞。'],
]) {
  it(`recognises ${codePage} where nothing declares it`, () => {
    assert.equal(decodeBytes(encode(`<p>${text}</p>`, codePage)), `<p>${text}</p>`)
  })
}

it('takes no accented Latin text for another script', () => {
  for (const text of [
    'Hyvää päivää',
    'Café àéîõü',
    'àáâãäåæçèéêëìíîï',
    'Där är åtta öar på ån',
    '«\xa0Été à Nîmes\xa0»',
    '\xa0\xa0\xa0\xa0à è ì',
    '········ à la une',
  ]) {
    assert.equal(decodeBytes(Buffer.from(text, 'latin1')), text)
  }
})

it('reads ISO-2022-JP, whose bytes pass for UTF-8, and writes it back', () => {
  for (const head of ['<meta http-equiv="Content-Type" content="text/html; charset=ISO-2022-JP">', '']) {
    const bytes = Buffer.from(`${head}<p>\x1b$BF|K\\8l\x1b(B</p>`, 'latin1')
    assert.equal(decodeBytes(bytes), `${head}<p>日本語</p>`)
    if (head) assert.deepEqual(htmlBytes(decodeBytes(bytes)), bytes)
  }
})

it('heeds only a charset that a browser heeds', () => {
  for (const decoy of [
    '<!-- <meta charset="koi8-r"> -->',
    '<!--[if IE]><meta charset="koi8-r"><![endif]-->',
    `<script>write('<meta charset="koi8-r">')</script>`,
    '<link title="<meta charset=koi8-r>">',
    '<meta name="description" content="Set charset=koi8-r">',
    '<meta data-charset="koi8-r">',
    '<meta charset="no-such-charset">',
    '<?xml version="1.0" encoding="koi8-r"?>',
  ]) {
    const bytes = Buffer.from(`${decoy}<META name="charset=koi8-r" CHARSET = 'windows-1250'/>\xb3`, 'latin1')
    assert.equal(decodeBytes(bytes).at(-1), 'ł', decoy)
    assert.deepEqual(htmlBytes(decodeBytes(bytes)), bytes, decoy)
  }
})

it('loses only the damaged character of a file that declares its charset', () => {
  const bytes = Buffer.concat([encode('<meta charset=shift_jis>東京都千代田区', 'shift_jis'), Uint8Array.of(0x81)])
  assert.equal(decodeBytes(bytes), '<meta charset=shift_jis>東京都千代田区\ufffd')
})
