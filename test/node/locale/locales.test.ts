import assert from 'node:assert/strict'
import { test } from 'node:test'
import { interfaceStrings, readLocale } from '../../../scripts/interface-strings.mjs'

const english = new Set(interfaceStrings())
const placeholdersOf = (text) => [...new Set(text.match(/\{\w*\}?|\}/g))].sort()

test('the list has strings from every kind of place in the source, and no names or keys', () => {
  const samples = {
    'a call of t': 'Search blocks',
    'a condition': 'Give the block a name.',
    'a constant': '{name} cannot go further up.',
    'a refusal': '{name} cannot go inside itself.',
    'a text button': 'Strikethrough',
    'a shortcut': 'Reach the text buttons',
    'a key': 'Shift',
    'a move': '{name}, position {position} of {count} in {region}',
    'a colour': 'Light grey',
    'a character': 'No-break space',
    'a menu': 'Dotted',
    'a check': 'Whole email',
  }
  for (const [place, text] of Object.entries(samples)) assert.ok(english.has(text), place)
  for (const text of ['Mod', 'ArrowUp', 'Mod-b', 'accentColor', '']) assert.ok(!english.has(text), text)
})

for (const language of ['de', 'es', 'fr', 'ar']) {
  const { machineTranslated, strings } = readLocale(language)

  test(`${language} says that it is machine-translated`, () => assert.equal(machineTranslated, true))

  test(`${language} translates no string that the interface has lost`, () => {
    assert.deepEqual(
      Object.keys(strings).filter((text) => !english.has(text)),
      [],
    )
  })

  test(`${language} gives each string words, and the placeholders of the English`, () => {
    for (const [text, translation] of Object.entries(strings)) {
      assert.match(translation, /^\S(?:.*\S)?$/, text)
      assert.deepEqual(placeholdersOf(translation), placeholdersOf(text), text)
    }
  })
}
