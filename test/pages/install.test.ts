import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { before, describe, it } from 'node:test'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { root } from '../../scripts/project.mjs'
import { visit } from '../support/browser.js'
import { bundle, checkTypes, installed, installTarball, succeed, write } from '../support/consumer.js'
import { examplesOf } from '../support/docs.js'
import { click, editorOn, fill, onStage, until } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const read = (path) => readFileSync(join(installed, path), 'utf8')
const readJson = (path) => JSON.parse(read(path))
const shipped = (ending) => readdirSync(installed, { recursive: true }).filter((path) => path.endsWith(ending))
const inNode = (code) => succeed(process.execPath, ['--input-type=module', '--eval', code])

const entries = () =>
  Object.entries(readJson('package.json').exports)
    .filter(([path, target]) => target.types && !path.includes('*'))
    .map(([path]) => `cmint${path.slice(1)}`)

describe('the tarball, installed in an empty folder', () => {
  before(() => installTarball())

  it('gives an editor from the script tags of the manual', async (test) => {
    const [{ code }] = examplesOf('docs/install.md', 'html')
    const origin = await serve(test, { routes: { '/': code }, folders: { '/node_modules/cmint/': installed } })
    const { page, problems } = await visit(test, origin)
    const editor = await editorOn(page)
    const count = () => editor.evaluate((editor) => editor.data.saved.length)
    const atFirst = await count()
    await click(page, 'Heading')
    await until(async () => (await count()) === atFirst + 1)
    assert.deepEqual(problems, [])
  })

  it('gives an editor through a bundler, which keeps an add-on imported only for its effects', async (test) => {
    write('main.ts', `import './kit.js'; import 'cmint/email'`)
    const html = '<cm-editor template="notes"></cm-editor><cm-editor id="mail" template="email"></cm-editor>'
    const routes = {
      '/': `<!doctype html>${html}<script src="/main.js"></script>`,
      '/main.js': await bundle('main.ts'),
    }
    const { page, problems } = await visit(test, await serve(test, { routes, headers: strictPolicy }))
    const editor = await editorOn(page)
    await editor.evaluate((editor) => editor.insert('note'))
    await fill(page, await onStage(page, 'p', 'A note'), 'Bundled')
    await until(() => editor.evaluate((editor) => editor.getFullMarkup() === '<main><p>Bundled</p></main>'))
    assert.match(await (await editorOn(page, '#mail')).evaluate((editor) => editor.getFullMarkup()), /<\/html>/)
    assert.deepEqual(problems, [])
  })

  it('renders an email in Node, with a component that was created through cmint/core', () => {
    const html = inNode(`
      import { createComponent, newDocument } from 'cmint/core'
      import { renderEmail } from 'cmint/email'
      createComponent({ template: '<p data-edit="text"></p>', config: { name: 'own', display: 'Own', category: 'Own' } })
      console.log(renderEmail({ ...newDocument('email'), saved: [{ name: 'own', content: { text: 'Hello' } }] }).html)
    `)
    assert.match(html, /^<!doctype html[^]*>Hello<\/p>[^]*<\/html>/i)
  })

  it('imports every entry in Node', () => {
    inNode([...entries(), 'cmint/locales/de'].map((entry) => `import '${entry}'`).join('\n'))
  })

  for (const [module, resolution] of [
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ]) {
    it(`has types that need no other package, under ${resolution} resolution`, () => {
      write(
        'types.ts',
        `${entries().reduce((code, entry, index) => `${code}export * as entry${index} from '${entry}'\n`, '')}
        import { renderMarkup, type TextButton } from 'cmint/core'
        const editor = document.createElement('cm-editor')
        export const id: string | null = editor.insert('note', { index: 0 })
        editor.addEventListener('cm-change', ({ detail }) => detail.data.saved.length + detail.command.type)
        document.addEventListener('cm-sort', ({ detail }) => detail.item.id + detail.newIndex)
        // @ts-expect-error A selection has only an id.
        editor.addEventListener('cm-select', ({ detail }) => detail.data)
        export const icon: TextButton['icon'] = [['path', { d: 'M0 0h9' }]]
        // @ts-expect-error An icon is not any value.
        export const wrongIcon: TextButton['icon'] = 7
        // @ts-expect-error Markup is a string.
        export const wrongMarkup: number = renderMarkup('{}')`,
      )
      checkTypes('types.ts', 'kit.ts', '--module', module, '--moduleResolution', resolution)
    })
  }

  it('gives publint nothing to say', async () => {
    const { messages, pkg } = await publint({ pkgDir: installed, pack: false })
    assert.deepEqual(
      messages.map((message) => formatMessage(message, pkg)),
      [],
    )
  })

  it('has source maps that hold their sources, and no path of the machine that built them', () => {
    for (const path of ['dist/cmint.js', 'dist/cmint-email.js', 'dist/modules/index.js', 'dist/modules/email.js']) {
      const [, name] = /\/\/# sourceMappingURL=(.+)\s*$/.exec(read(path))
      assert.ok(existsSync(join(installed, path, '..', name)), path)
    }
    for (const path of shipped('.map')) {
      const { sources, sourcesContent } = readJson(path)
      assert.deepEqual(
        sources.filter((source, index) => isAbsolute(source) || source.includes(root) || !sourcesContent[index]),
        [],
      )
    }
  })

  it('passes on the licence of every package that a source map names, and of those that none does', () => {
    for (const path of shipped('.js.map')) {
      const notices = path.includes('modules') ? 'dist/modules/licenses.txt' : path.replace('.js.map', '.licenses.txt')
      for (const source of readJson(path).sources) {
        const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(source)?.[1]
        if (name) assert.ok(read(notices).includes(`-\n${name} `), `${notices} lacks ${name}`)
      }
    }
    assert.match(read('dist/cmint.licenses.txt'), /^smooth-dnd 0\.12\.1 \(MIT\)\n\n[^]*?Permission is hereby granted/m)
    assert.match(read('dist/cmint-email.licenses.txt'), /^caniemail [^]*Can I Email/m)
    assert.doesNotMatch(read('dist/modules/licenses.txt'), /^prosemirror/m)
  })

  it('has a manifest of the public elements, whose members and attributes are all real', async (test) => {
    const { declarations } = readJson(readJson('package.json').customElements).modules[0]
    const editor = declarations.find(({ tagName }) => tagName === 'cm-editor')
    const names = (items) => items.map(({ name }) => name)
    for (const name of ['data', 'insert', 'ready']) assert.ok(names(editor.members).includes(name), name)
    for (const name of ['store', 'render', 'styles', 'connectedCallback'])
      assert.ok(!names(editor.members).includes(name))
    assert.ok(names(editor.events).includes('cm-change'))
    assert.ok(!declarations.some(({ tagName }) => tagName === 'cm-help-dialog'))

    const routes = { '/': '<script src="/node_modules/cmint/dist/cmint.js"></script>' }
    const { page } = await visit(test, await serve(test, { routes, folders: { '/node_modules/cmint/': installed } }))
    const unreal = await page.evaluate(
      (declarations) =>
        declarations.flatMap(({ tagName, members, attributes }) => {
          const element = document.createElement(tagName)
          const observed = customElements.get(tagName).observedAttributes
          return [
            ...members.filter(({ name }) => !(name in element)),
            ...attributes.filter(({ name, fieldName }) => fieldName && !observed.includes(name)),
          ].map(({ name }) => `${tagName} ${name}`)
        }),
      declarations,
    )
    assert.deepEqual(unreal, [])
  })
})
