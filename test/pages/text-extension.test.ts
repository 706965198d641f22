import assert from 'node:assert/strict'
import { test } from 'node:test'
import { examplesOf } from '../support/docs.js'
import { elementOf, heading, openEditor } from '../support/editor-page.js'
import { click, onStage, press } from '../support/person.js'

const [mention] = examplesOf('docs/text-extensions.md', 'js')

test('the manual’s mention is typed, inserted by its button, undone and exported', async (t) => {
  const setUp = `{${mention.code.slice(0, mention.code.indexOf('const paragraph'))}}`
  const { page, editor, problems } = await openEditor(t, [heading('A')], { setUp })
  await click(page, await elementOf(editor, 'A'))
  await page.keyboard.type(' @sales or ')
  await click(page, 'Mention support')
  const drawn = await onStage(page, 'team-mention', '@support')
  assert.equal(await drawn.evaluate((element) => getComputedStyle(element).color), 'rgb(11, 122, 99)')
  await press(page, 'Control+z')
  await page.keyboard.type('not')
  assert.match(
    await editor.evaluate((editor) => editor.getMarkup()),
    />A <team-mention team="sales">@sales<\/team-mention> or not<\/h2>$/,
  )
  assert.deepEqual(problems, [])
})
