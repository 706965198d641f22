import { expect, fixture, html } from '@open-wc/testing'
import { Cmint } from '../../../src/index.js'

const component = (name, template, config) =>
  Cmint.createComponent({ template, config: { name, display: name, category: 'Kit', ...config } })
const flag = { output: { on: false }, list: [{ result: 'on', type: 'field-toggle', label: 'On' }] }

Cmint.createComponentHook('badge', 'Local', { editing: (element) => element.append('!'), cleanup: () => {} })
component('words', '<p :class="{ on: fields.on }" data-edit="text">Words</p>', { fields: flag })
component('roots', '<!-- two --><h2 data-edit="text">Title</h2><hr v-if="fields.on">', { fields: flag })
component('bare', '<cm-context name="inside"></cm-context>', { fields: flag })
component('hooked', '<div><b data-edit="text"></b><div data-context="inside"></div></div>', {
  fields: flag,
  hooks: ['badge'],
})
component(
  'split',
  '<div><i>{{ config.contexts.inside.length }}</i><div data-context="inside"></div><div v-if="fields.on" data-context="extra"></div></div>',
  { fields: flag },
)
Cmint.createTemplate('patched', { markup: '<main>{{ stage }}</main>' })

const names = ['words', 'roots', 'bare', 'hooked', 'split']
const blocksOf = (blocks) => blocks.flatMap((block) => [block, ...blocksOf(Object.values(block.contexts ?? {}).flat())])
const frameOf = (editor) => editor.shadowRoot.querySelector('cm-stage').shadowRoot.querySelector('iframe')
/** Attributes are sorted, because their order means nothing on the stage. */
const stageOf = (editor) =>
  frameOf(editor).contentDocument.body.innerHTML.replace(/(?: [\w-]+="[^"]*")+/g, (run) =>
    run
      .split(/(?<=") /)
      .map((one) => ` ${one.trim()}`)
      .sort()
      .join(''),
  )

function editAtRandom(editor, random) {
  const pick = (list) => list[random(list.length)]
  const blocks = blocksOf(editor.data.saved)
  const block = pick(blocks)
  const regions = blocks.flatMap(({ id, contexts = {} }) =>
    Object.entries(contexts).map(([context, list]) => [{ parent: id, context }, list]),
  )
  const [region, list] = pick([[{}, editor.data.saved], ...regions])
  const place = { ...region, index: random(list.length) }
  const insert = () => editor.insert(pick(names), place)
  if (!block) return insert()
  pick([
    insert,
    insert,
    () => editor.move(block.id, place),
    () => editor.move(block.id, place),
    () => editor.setField(block.id, 'on', !block.fields.output.on),
    () => block.content && editor.setContent(block.id, 'text', `<em>${random(99)}</em>`),
    () => blocks.length < 30 && editor.duplicate(block.id),
    () => editor.removeBlock(block.id),
    () => editor.undo(),
    () => editor.redo(),
  ])()
}

describe('the stage', () => {
  for (const seed of [1, 2, 3, 4]) {
    it(`after any edits shows what a fresh editor shows (seed ${seed})`, async () => {
      let state = seed
      const random = (below) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * below)
      const [edited, fresh] = (
        await fixture(
          html`<div><cm-editor template="patched"></cm-editor><cm-editor template="patched"></cm-editor></div>`,
        )
      ).children
      await Promise.all([edited.ready, fresh.ready])
      for (let step = 0; step < 150; step++) {
        editAtRandom(edited, random)
        fresh.data = edited.data
        expect(stageOf(edited), `step ${step}`).to.equal(stageOf(fresh))
      }
    })
  }

  it('keeps the elements of blocks that move or whose settings change', async () => {
    const editor = await fixture(html`<cm-editor template="patched"></cm-editor>`)
    await editor.ready
    const [words, split] = [editor.insert('words'), editor.insert('split')]
    const element = editor.elementOf(words)
    editor.move(words, { parent: split, context: 'inside' })
    editor.setField(split, 'on', true)
    editor.setField(words, 'on', true)
    expect(editor.elementOf(words) === element && element.isConnected).to.equal(true)
    expect(element.className).to.equal('on')
  })
})
