import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readLocale } from '../../scripts/interface-strings.mjs'
import { visit } from '../support/browser.js'
import { columns, editorHtml, elementOf, heading, openEditor, pointOn, shapeOf, text } from '../support/editor-page.js'
import { click, drag, named, onStage, press, until } from '../support/person.js'
import { serve } from '../support/server.js'

const blocks = [heading('A'), columns('C', [text('B')], [])]

function openIn(t, language, { loaded = true, setUp = '' } = {}) {
  const script = loaded ? `<script src="/dist/locales/${language}.js"></script>` : ''
  const attributes = `lang="${language}" dir="${language === 'ar' ? 'rtl' : 'ltr'}"`
  return openEditor(t, [], { body: script + editorHtml(blocks, attributes), setUp })
}

/** All that the interface shows or speaks. */
function wordsIn(editor) {
  return editor.evaluate((editor) => {
    const words = []
    const waiting = [editor.shadowRoot]
    for (const node of waiting) {
      if (node.localName === 'cm-thumbnail') continue
      if (node.nodeType === Node.TEXT_NODE) words.push(node.data.trim())
      for (const name of ['aria-label', 'aria-description', 'title', 'placeholder'])
        words.push(node.getAttribute?.(name))
      waiting.push(...node.childNodes, ...(node.shadowRoot?.childNodes ?? []))
    }
    return [...new Set(words.filter(Boolean))]
  })
}

for (const language of ['de', 'ar']) {
  test(`no English is left in the main states: ${language}`, async (t) => {
    const { strings } = readLocale(language)
    const { page, editor, problems } = await openIn(t, language)
    const translations = Object.values(strings)
    const english = Object.keys(strings)
      .filter((text) => !translations.includes(text))
      .map((text) => new RegExp(`^${text.replace(/[.()?]/g, '\\$&').replace(/\{\w+\}/g, '.+')}$`))
    // The test's own kit, and the document's name and text.
    const own = /\b(?:Kit|Picture|Box|Pair|Row|Test)\b/g
    const isEnglish = (words) =>
      language === 'ar'
        ? !translations.includes(words) &&
          /[A-Za-z][a-z]{2}/.test(words.replace(own, '').replace(/Ctrl|Alt|Shift|Esc/g, ''))
        : english.some((pattern) => pattern.test(words))
    const left = new Set()
    async function look(shown, role?) {
      await named(page, strings[shown], role)
      for (const words of await wordsIn(editor)) if (isEnglish(words)) left.add(words)
    }

    await look('Search blocks')
    await click(page, await elementOf(editor, 'B'))
    await look('Bold', 'button')
    await click(page, strings['Text colour'])
    await look('Remove colour', 'button')
    await press(page, 'Escape')
    await press(page, 'Escape')
    await click(page, strings['Save as block'])
    await look('Save block', 'button')
    await press(page, 'Escape')
    await click(page, await named(page, strings.Outline, 'tab'))
    await look('Outline', 'tree')
    for (const [command, shown] of [
      ['Get code', 'Download'],
      ['Keyboard shortcuts', 'Close'],
    ]) {
      await click(page, strings[command])
      await look(shown, 'button')
      await press(page, 'Escape')
    }
    assert.deepEqual([...left], [])
    assert.deepEqual(problems, [])
  })
}

test('right to left, the layout is mirrored, the content is not, and a drag lands under the pointer', async (t) => {
  const { page, editor } = await openIn(t, 'ar')
  const leftOf = async (tag) => (await (await editor.$(`>>> ${tag}`)).boundingBox()).x
  assert.ok((await leftOf('cm-palette')) > (await leftOf('cm-stage')))
  assert.ok((await leftOf('cm-stage')) > (await leftOf('cm-inspector')))
  assert.equal(await (await elementOf(editor, 'A')).evaluate((block) => getComputedStyle(block).direction), 'ltr')

  await drag(page, await named(page, readLocale('ar').strings.Heading, 'button'), await pointOn(editor, 'C', 0.75, 0.5))
  await until(async () => (await shapeOf(editor)) !== 'A C(B|)')
  assert.equal(await shapeOf(editor), 'A C(B|+heading)')
})

test('a locale that comes late, and a change of lang, show at once and keep the edits', async (t) => {
  const { page, editor } = await openIn(t, 'de', { loaded: false })
  await click(page, await named(page, 'Heading', 'button'))
  await page.addScriptTag({ url: '/dist/locales/de.js' })
  await page.addScriptTag({ url: '/dist/locales/fr.js' })
  for (const name of ['Blöcke suchen', 'Code abrufen', 'Gliederung']) await named(page, name)
  await onStage(page, 'td', 'Block hier ablegen')

  await editor.evaluate((editor) => (editor.lang = 'fr-CA'))
  for (const name of ['Rechercher des blocs', 'Obtenir le code', 'Plan']) await named(page, name)
  assert.equal(await shapeOf(editor), 'A C(B|) +heading')
  await click(page, 'Annuler')
  assert.equal(await shapeOf(editor), 'A C(B|)')
})

test('a failed save and a component’s hint are told in the editor’s language', async (t) => {
  const scripts = ['cmint', 'cmint-email', 'locales/de']
    .map((name) => `<script src="/dist/${name}.js"></script>`)
    .join('')
  const saved = [{ name: 'email-image' }, { name: 'email-heading', content: { text: '' } }]
  const json = JSON.stringify({ version: 1, template: 'email', saved })
  const routes = {
    '/': `<!doctype html>${scripts}<cm-editor lang="de" src="/doc"></cm-editor>`,
    '/doc': ({ method }, response) =>
      method === 'GET' ? response.setHeader('ETag', '"1"').end(json) : response.writeHead(500).end(),
  }
  const { page } = await visit(t, await serve(t, { routes }))
  await onStage(page, '.email-notice', 'Bild in den Einstellungen wählen')
  await onStage(page, 'h2[data-placeholder="Überschrift"]')
  const toast = await page.$eval('cm-editor', async (editor) => {
    await editor.save().catch(() => editor.updateComplete)
    return editor.shadowRoot.querySelector('[part=toast]').textContent
  })
  assert.equal(toast, 'Das Dokument konnte nicht gespeichert werden: Der Server hat mit 500 geantwortet.')
})
