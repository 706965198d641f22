import { CmintError, Html } from '../../../core.js'
import type { CmEditor } from '../../../index.js'
import { create, editorAround, Panel } from '../../email/checks/panel.js'
import { blocksFromText, longestText } from './blocks-from-text.js'
import { exampleText } from './example-text.js'
import { panelCss } from './text-panel.styles.js'

/** The panel goes when its tab closes, and what was typed in it must not. */
const drafts = new WeakMap<CmEditor, string>()

/** Takes Markdown, typed, pasted or from a file, and adds the sections that it makes to the end of the page. */
export class CmStartFromText extends Panel {
  private readonly source = create('textarea', { id: 'source', dir: 'auto', spellcheck: false })
  private readonly outcome = create('p', { role: 'status' })
  private readonly problem = create('p', { role: 'alert' })

  constructor() {
    super(panelCss)
    this.source.oninput = (): void => this.noteChange()
    this.source.ondrop = (event): void => {
      const file = event.dataTransfer?.files[0]
      if (!file) return
      event.preventDefault()
      event.stopPropagation()
      void this.open(file)
    }
  }

  connectedCallback(): void {
    this.editor ??= editorAround(this)
    this.source.value = (this.editor && drafts.get(this.editor)) ?? ''
    this.source.placeholder = this.say('Paste your text here. Start each section with ## and its title.')

    const button = (label: string, onclick: () => void, className = ''): HTMLElement =>
      create('button', { type: 'button', textContent: this.say(label), onclick, className })
    const picker = create('input', {
      type: 'file',
      accept: '.md,.markdown,.txt,text/markdown,text/plain',
      hidden: true,
    })
    picker.onchange = (): void => {
      if (picker.files?.[0]) void this.open(picker.files[0])
      picker.value = ''
    }
    const sources = create(
      'div',
      {},
      button('Open a file', () => picker.click()),
      button('Try an example', () => this.offer(exampleText)),
      picker,
    )
    this.root.replaceChildren(
      create('p', {
        textContent: this.say('Each part of your text becomes a designed section at the end of the page.'),
      }),
      sources,
      create('label', { htmlFor: 'source', textContent: this.say('Markdown') }),
      this.source,
      this.problem,
      this.outcome,
      button('Add sections', () => this.add(), 'primary'),
    )
  }

  private noteChange(): void {
    if (this.editor) drafts.set(this.editor, this.source.value)
    this.outcome.textContent = this.problem.textContent = ''
  }

  /** Goes after whatever is there, which may be the only copy. */
  private offer(text: string): void {
    const { value } = this.source
    if (!value.includes(text)) this.source.value = value.trim() ? `${value.trimEnd()}\n\n${text}` : text
    this.noteChange()
  }

  private refuse(problem: string): void {
    this.outcome.textContent = ''
    this.problem.textContent = this.say(problem)
  }

  private async open(file: File): Promise<void> {
    if (file.size > longestText * 4) return this.refuse('This text is too long for one page.')
    const bytes = await file.arrayBuffer().catch(() => undefined)
    const text = bytes && Html.decodeBytes(new Uint8Array(bytes))
    if (text === undefined || text.includes('\0')) return this.refuse('This file could not be read as text.')
    this.offer(text.replace(/\r\n?/g, '\n'))
  }

  private add(): void {
    const { editor } = this
    if (!editor) return
    try {
      const blocks = blocksFromText(this.source.value, { titled: editor.getMarkup().includes('<h1') })
      if (blocks.length === 0) return this.refuse('Paste some text first, or try the example.')
      const title = blocks.find(({ name }) => name === 'page-hero')?.content?.title
      if (title && !editor.data?.fields?.output.title) editor.setField(null, 'title', Html.plainText(title))
      const ids = editor.insertAll(blocks, {})
      if (!ids) return this.refuse('The sections could not be added to this page.')
      editor.select(ids[0] ?? null)
      this.problem.textContent = ''
      this.outcome.textContent = this.say('Sections added: {count}. Undo takes them back.', {
        count: ids.length,
      })
    } catch (error) {
      if (!(error instanceof CmintError)) throw error
      this.refuse(error.message)
    }
  }
}
