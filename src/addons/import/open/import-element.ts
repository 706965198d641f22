/** `<cm-import>`: takes HTML, an email, a folder or a zip, makes a template of it, and says what can be edited. */
import { CmintError } from '../../../core.js'
import type { CmEditor } from '../../../index.js'
import { create, Panel } from '../../email/checks/panel.js'
import type { ImportOptions } from '../import-html.js'
import { droppedFiles } from './folder.js'
import { importCss } from './import-element.styles.js'
import { openPage, pagesAmong, type Choice, type Imported } from './open-page.js'
import { Refusal } from './refusal.js'
import { reportOn } from './report.js'

/** HTML, one file, several, what a drop holds, or files by their paths. */
type Source = string | Blob | Iterable<File> | DataTransfer | Record<string, Blob>

export class CmImport extends Panel {
  /** Passed to `importHtml`. */
  declare options?: ImportOptions

  private readonly problem = create('p', { role: 'alert' })
  private readonly progress = create('p', { role: 'status', className: 'hint' })
  private readonly start = create('div', { className: 'start' })
  private readonly result = create('div', { className: 'result', role: 'group', tabIndex: -1, hidden: true })
  private readonly source = create('textarea', { rows: 4, spellcheck: false, dir: 'ltr' })
  /** The words of the first view, which are said again when the language changes. */
  private readonly words = new Map<Text, () => string>()
  /** Counts the openings, so that a slow one gives way to a later one. */
  private turn = 0
  private connection?: AbortController

  constructor() {
    super(importCss)
    const { say, source, start } = this
    const worded = (words: () => string): Text => {
      const node = new Text()
      this.words.set(node, words)
      return node
    }
    const picker = (kind: Partial<HTMLInputElement>, label: Text): HTMLElement[] => {
      const onchange = (): void => {
        if (input.files?.length) void this.open([...input.files])
        input.value = ''
      }
      const input = create('input', { type: 'file', hidden: true, onchange, ...kind })
      return [create('button', { onclick: () => input.click() }, label), input]
    }
    const pickers = [
      ...picker(
        { multiple: true },
        worded(() => say('Choose a file')),
      ),
      ...picker(
        { webkitdirectory: true },
        worded(() => say('Choose a folder')),
      ),
    ]
    const invitation = worded(() => say('Drop an HTML file, an email (.eml), a folder or a zip here'))
    const openSource = create(
      'button',
      { onclick: () => void this.open(source.value) },
      worded(() => say('Open')),
    )
    start.append(
      create(
        'div',
        { className: 'drop' },
        create('p', {}, invitation),
        create('div', { className: 'row' }, ...pickers),
      ),
      create(
        'label',
        {},
        worded(() => say('Or paste the HTML')),
        source,
      ),
      create('div', { className: 'row' }, openSource),
    )
    this.result.setAttribute('aria-labelledby', 'title')
    this.root.append(this.problem, this.progress, start, this.result)

    this.addEventListener('paste', (event) => this.paste(event))
    this.addEventListener('dragleave', () => start.classList.remove('over'))
    this.addEventListener('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      start.classList.add('over')
    })
    this.addEventListener('drop', (event) => {
      start.classList.remove('over')
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      void this.open(event.dataTransfer)
    })
  }

  connectedCallback(): void {
    const { signal } = (this.connection = new AbortController())
    const sayAll = (): void => this.words.forEach((words, node) => (node.data = words()))
    sayAll()
    // A locale may be loaded after this script, and a dialog shown long after.
    addEventListener('load', sayAll, { signal })
    const [languages, sight] = [new MutationObserver(sayAll), new IntersectionObserver(sayAll)]
    for (const root of [this.ownerDocument, this.getRootNode()]) {
      languages.observe(root, { subtree: true, attributeFilter: ['lang'] })
    }
    sight.observe(this)
    signal.onabort = () => [languages, sight].forEach((observer) => observer.disconnect())
  }

  disconnectedCallback(): void {
    this.connection?.abort()
  }

  /** Opens `source` as if the person had given it. Resolves once the element shows its report, its pages or a refusal. */
  open(source: Source): Promise<void> {
    return this.attempt(async (isCurrent) => {
      const name = this.say('Your selection')
      const files = await this.filesOf(source, name)
      if (!isCurrent() || !this.tell('cm-import-start', { files: Object.fromEntries(files) }, true)) return
      const choice = await pagesAmong(files, name)
      if (!isCurrent()) return
      if (choice.pages.length > 1) this.offer(choice)
      else await this.finish(choice, choice.pages[0] as string, isCurrent)
    })
  }

  /** Goes back to the first view, and gives up what is being opened. */
  reset(): void {
    this.turn++
    this.problem.textContent = this.progress.textContent = ''
    this.show()
  }

  override focus(options?: FocusOptions): void {
    const target = this.start.hidden ? this.result : this.source
    target.focus(options)
  }

  private async filesOf(source: Source, name: string): Promise<[string, Blob][]> {
    // The byte order mark says that the text is decoded already, whatever charset it declares.
    if (typeof source === 'string') return [[this.say('Pasted text'), new Blob(['\ufeff', source])]]
    if (source instanceof Blob) return [[(source as Partial<File>).name ?? name, source]]
    const files = source instanceof DataTransfer ? await droppedFiles(source, name) : source
    if (!(Symbol.iterator in files)) return Object.entries(files)
    return [...files].map((file) => [file.webkitRelativePath || file.name, file])
  }

  private paste(event: ClipboardEvent): void {
    const files = [...(event.clipboardData?.files ?? [])]
    const text = event.clipboardData?.getData('text/plain') ?? ''
    // A textarea would turn CRLF into LF, so whole HTML is taken straight from the clipboard.
    const isWhole = !this.source.value && text.includes('<')
    if (this.start.hidden || (!isWhole && files.length === 0)) return
    event.preventDefault()
    void this.open(isWhole ? text : files)
  }

  private async attempt(work: (isCurrent: () => boolean) => Promise<void>): Promise<void> {
    const turn = ++this.turn
    const isCurrent = (): boolean => turn === this.turn
    this.problem.textContent = ''
    this.progress.textContent = this.say('Opening…')
    try {
      await work(isCurrent)
    } catch (thrown) {
      if (!isCurrent()) return
      const cause = thrown instanceof Error ? thrown.message : String(thrown)
      const error = thrown instanceof CmintError ? thrown : new CmintError('load-failed', cause, { cause: thrown })
      this.problem.textContent = error instanceof Refusal ? this.say(error.reason.text, error.reason.values) : cause
      // A list of pages stays, since another may open.
      if (!this.result.querySelector('.pages')) this.show()
      this.tell('cm-error', { error, code: error.code, message: error.message })
    } finally {
      if (isCurrent()) this.progress.textContent = ''
    }
  }

  private offer(choice: Choice): void {
    const items = choice.pages.map((path) => {
      const onclick = (): void => void this.attempt((isCurrent) => this.finish(choice, path, isCurrent))
      return create('li', {}, create('button', { onclick }, create('bdi', {}, path)))
    })
    this.show(
      create('p', { className: 'title', id: 'title' }, this.say('Which page do you want to edit?')),
      create('ul', { className: 'pages' }, ...items),
    )
  }

  private async finish({ folder }: Choice, path: string, isCurrent: () => boolean): Promise<void> {
    const editor = this.target()
    const imported = await openPage(folder, path, this.options)
    if (!isCurrent()) return
    this.source.value = ''
    this.show(...reportOn(imported, this.say))
    if (this.tell('cm-import', imported, true) && editor) editor.data = imported.data
  }

  private target(): CmEditor | undefined {
    const id = this.getAttribute('for')
    if (!id) return this.editor ?? undefined
    const editor = (this.getRootNode() as Partial<Document>).getElementById?.(id)
    if (editor?.localName === 'cm-editor') return editor as CmEditor
    throw new CmintError('invalid-argument', `<cm-import for="${id}"> finds no <cm-editor> with that id.`)
  }

  /** Shows `parts`, or with none the first view. Focus follows, unless the person is busy elsewhere. */
  private show(...parts: HTMLElement[]): void {
    const isFirst = parts.length === 0
    if (isFirst && !this.start.hidden) return
    const takesFocus = this.matches(':focus-within') || this.ownerDocument.activeElement === this.ownerDocument.body
    const back = create('button', { onclick: () => this.reset() }, this.say('Open another'))
    this.result.replaceChildren(...(isFirst ? [] : [...parts, create('div', { className: 'row' }, back)]))
    this.start.hidden = !isFirst
    this.result.hidden = isFirst
    if (takesFocus) this.focus()
  }

  private tell(type: string, detail: unknown, cancelable = false): boolean {
    return this.dispatchEvent(new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }))
  }
}

export function defineImportElement(): void {
  if (globalThis.customElements && !customElements.get('cm-import')) customElements.define('cm-import', CmImport)
}

declare global {
  interface HTMLElementTagNameMap {
    'cm-import': CmImport
  }
  interface GlobalEventHandlersEventMap {
    'cm-import-start': CustomEvent<{ files: Record<string, Blob> }>
    'cm-import': CustomEvent<Imported>
  }
}
