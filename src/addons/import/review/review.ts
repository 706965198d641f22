/** Gives every editor the Changes button, and a bar that tells of the notes of a rebase while its document has any. */
import { createToolbarButton, describeTemplate, type CmintDocument } from '../../../core.js'
import type { CmEditor } from '../../../index.js'
import { create, Panel } from '../../email/checks/panel.js'
import { ChangesDialog } from './changes-dialog.js'
import { EditorLine } from './editor-line.js'
import { NotesDialog, notesIn } from './notes-dialog.js'
import { button } from './review-dialog.js'
import { barCss } from './review.styles.js'

/** It lives in the editor's shadow root, under the toolbar, and holds the dialogs. */
class Review extends Panel {
  private readonly line: EditorLine
  private readonly words = create('p', { role: 'status' })
  private readonly opener = button('', () => this.showNotes())
  private readonly bar = create('div', {}, this.words, this.opener)
  private changes?: ChangesDialog
  private notes?: NotesDialog

  constructor(editor: CmEditor) {
    super(barCss)
    this.line = new EditorLine(editor)
    this.opener.hidden = true
    this.root.append(this.bar)
    this.line.state.subscribe(() => this.draw())
  }

  /** Again after each load, since the editor's layout may have come or changed since. */
  place(): void {
    const { shadowRoot } = this.line.editor
    const toolbar = shadowRoot?.querySelector('cm-toolbar')
    this.toggleAttribute('floating', !toolbar)
    if (this.getRootNode() !== shadowRoot) {
      if (toolbar) toolbar.after(this)
      else shadowRoot?.querySelector('.editor')?.append(this)
    }
    // A live region must be in the page before its text is.
    requestAnimationFrame(() => this.draw())
  }

  showChanges(): void {
    this.changes ??= this.root.appendChild(new ChangesDialog(this.line))
    this.changes.show()
  }

  private showNotes(): void {
    if (!this.notes) {
      this.notes = this.root.appendChild(new NotesDialog(this.line))
      // The button that focus would return to goes with the last note.
      const leave = (): void => void (this.opener.hidden && this.line.editor.focus())
      this.notes.shadowRoot?.addEventListener('close', leave, true)
    }
    this.notes.show()
  }

  private draw(): void {
    const { say, words, opener } = this
    const count = notesIn(this.line.state.document?.data).length
    const text =
      count === 0
        ? ''
        : say(
            count === 1
              ? 'The template was updated. 1 note needs a look.'
              : 'The template was updated. {count} notes need a look.',
            { count },
          )
    if (words.textContent === text) return
    words.textContent = text
    opener.textContent = say('Review')
    opener.hidden = count === 0
    this.bar.className = count === 0 ? '' : 'bar'
  }
}

const reviews = new WeakMap<CmEditor, Review>()

function reviewOf(editor: CmEditor): Review {
  const review = reviews.get(editor) ?? new Review(editor)
  reviews.set(editor, review)
  review.place()
  return review
}

/** By template, since the toolbar asks each time it draws. */
const verdicts = new Map<string, boolean>()

function isAnnotated({ template }: CmintDocument): boolean {
  if (!verdicts.has(template)) verdicts.set(template, describeTemplate(template).literal)
  return verdicts.get(template) === true
}

export function offerReview(): void {
  if (typeof document === 'undefined' || customElements.get('cm-review')) return
  customElements.define('cm-review', Review)
  customElements.define('cm-review-changes', ChangesDialog)
  customElements.define('cm-review-notes', NotesDialog)
  createToolbarButton({
    text: 'Changes',
    icon: 'diff',
    placement: 'end',
    when: isAnnotated,
    callback: (_toolbar, _button, editor) => reviewOf(editor).showChanges(),
  })
  const watch = (editor: CmEditor): void => void editor.ready?.then(() => reviewOf(editor))
  for (const type of ['cm-load', 'cm-ready']) {
    addEventListener(type, (event) => watch(event.composedPath()[0] as CmEditor), true)
  }
  // This script may come after a document has opened.
  document.querySelectorAll('cm-editor').forEach(watch)
}
