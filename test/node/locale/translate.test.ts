import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parseHTML } from 'linkedom'
import { createLocale, t } from '../../../src/locale/translate.js'

const inside = (language) => parseHTML(`<div lang="${language}"><p></p></div>`).document.querySelector('p')

test('a string comes from the region, then the language, then English', () => {
  createLocale('pt', { Save: 'Guardar', Close: 'Fechar' })
  createLocale('pt-BR', { Save: 'Salvar' })
  assert.deepEqual(
    ['Save', 'Close', 'Undo'].map((text) => t(inside('PT-br'), text)),
    ['Salvar', 'Fechar', 'Undo'],
  )
})

test('a later locale replaces only the strings that it has', () => {
  createLocale('nl', { Save: 'Opslaan', Close: 'Sluiten' })
  createLocale('nl', { Save: 'Bewaren' })
  assert.deepEqual(
    ['Save', 'Close'].map((text) => t(inside('nl'), text)),
    ['Bewaren', 'Sluiten'],
  )
})

test('an empty translation leaves no button nameless', () => {
  createLocale('sv', { Save: '' })
  assert.equal(t(inside('sv'), 'Save'), 'Save')
})

test('a malformed locale is refused whole', () => {
  for (const [language, strings] of [
    ['', {}],
    [undefined, {}],
    ['it', null],
    ['it', ['Salva']],
    ['it', { Save: 'Salva', Close: 1 }],
  ]) {
    assert.throws(() => createLocale(language, strings), { name: 'CmintError', code: 'invalid-definition' })
  }
  assert.equal(t(inside('it'), 'Save'), 'Save')
})
