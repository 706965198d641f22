/** The apps are built from the tarball and from the examples of docs/install.md, as they stand. */
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { before, describe, it } from 'node:test'
import { pathToFileURL } from 'node:url'
import { compileScript, parse } from 'vue/compiler-sfc'
import { visit } from '../support/browser.js'
import { bundle, checkTypes, installTarball, project, write } from '../support/consumer.js'
import { click, editorOn, fill, onStage, until } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const documents = `
  import { readDocument } from 'cmint'
  const noteOf = (text: string) =>
    readDocument({ version: 1, template: 'notes', saved: [{ name: 'note', content: { text } }] })`

/** Each app shows the text of the last change, and has a button that opens another document. */
const apps = {
  'React 19': {
    file: 'react-app.tsx',
    code: `${documents}
      import { StrictMode, useState } from 'react'
      import { createRoot } from 'react-dom/client'
      import { Editor } from './Editor.js'
      function App() {
        const [initial, setInitial] = useState(() => noteOf('First'))
        const [text, setText] = useState<string>()
        return <>
          <output>{text}</output>
          <button onClick={() => setInitial(noteOf('Second'))}>Open another</button>
          <Editor initial={initial} onChange={(data) => setText(data.saved[0].content?.text)} />
        </>
      }
      createRoot(document.querySelector('#app')!).render(<StrictMode><App /></StrictMode>)`,
  },
  'Vue 3': {
    file: 'vue-app.ts',
    // A ref makes the document a reactive proxy, as it is in most apps.
    code: `${documents}
      import { createApp, h, ref } from 'vue'
      import Editor from './compiled-editor.js'
      const initial = ref(noteOf('First'))
      const text = ref<string>()
      createApp(() => [
        h('output', text.value),
        h('button', { onClick: () => (initial.value = noteOf('Second')) }, 'Open another'),
        h(Editor, { initial: initial.value, onChange: (data) => (text.value = data.saved[0].content?.text) }),
      ]).mount('#app')`,
  },
}

async function compileVueEditor() {
  const { vueOptions } = await import(pathToFileURL(join(project, 'vue-options.ts')).href)
  const source = readFileSync(join(project, 'Editor.vue'), 'utf8')
  const { descriptor } = parse(source, { templateParseOptions: vueOptions.template.compilerOptions })
  const options = { id: 'editor', inlineTemplate: true, templateOptions: vueOptions.template }
  write('compiled-editor.ts', compileScript(descriptor, options).content)
  // Compiling erases the types of the props and events, so the script is checked as it was written.
  write('vue-script.ts', `import 'vue'\n${descriptor.scriptSetup.content}`)
}

describe('the editor in an app', () => {
  before(async () => {
    installTarball('react', 'react-dom', '@types/react', '@types/react-dom', 'vue')
    await compileVueEditor()
    for (const { file, code } of Object.values(apps)) write(file, code)
  })

  it('has snippets whose types check', () => {
    checkTypes('react-app.tsx', 'vue-script.ts', 'vue-options.ts', '--jsx', 'react-jsx', '--skipLibCheck')
  })

  for (const [framework, { file }] of Object.entries(apps)) {
    it(`tells ${framework} what is typed, keeps its history through renders, and opens a new document`, async (test) => {
      const routes = {
        '/': '<!doctype html><div id="app"></div><script src="/app.js"></script>',
        '/app.js': await bundle(file),
      }
      const { page, problems } = await visit(test, await serve(test, { routes, headers: strictPolicy }))
      const heard = (text) => until(async () => (await page.$eval('output', (output) => output.value)) === text, text)

      await editorOn(page)
      await fill(page, await onStage(page, 'p', 'First'), 'Typed')
      await heard('Typed')
      await click(page, 'Undo')
      await heard('First')

      await click(page, 'Open another')
      await fill(page, await onStage(page, 'p', 'Second'), 'Again')
      await heard('Again')
      assert.deepEqual(problems, [])
    })
  }
})
