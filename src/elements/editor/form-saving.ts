import type { EditorStore } from './editor-store.js'
import type { FormValue } from './form-value.js'

/** How soon after a form's values were read the page must be left, for that to count as `form.submit()`. */
const departure = 1000

/** For an editor with no server and no save hook: Save submits its form, and leaving with edits unsubmitted warns. */
export class FormSaving {
  private submitting = false
  /** Until when the edits count as handed to the form. */
  private handedUntil = 0

  constructor(
    private readonly store: EditorStore,
    private readonly value: FormValue,
  ) {
    store.subscribe(({ topic }) => {
      if (topic !== 'change') return
      this.submitting = false
      this.handedUntil = 0
    })
  }

  get form(): HTMLFormElement | null {
    return this.value.form
  }

  /** Gives whether the form was valid, and so was submitted. */
  submit(): boolean {
    const { form } = this
    if (!form) return false
    this.value.flush()
    this.submitting = false
    // A server may look for its button's name. Among several, the first might be Delete.
    const buttons = [
      ...(form.getRootNode() as ParentNode).querySelectorAll<HTMLButtonElement>('button, input[type=submit]'),
    ].filter((button) => button.form === form && button.type === 'submit')
    HTMLFormElement.prototype.requestSubmit.call(form, buttons.length === 1 ? buttons[0] : null)
    return this.submitting
  }

  connect(signal: AbortSignal): void {
    const { autosave, editor } = this.store
    const onForm = (type: string, listener: () => void): void =>
      editor
        .getRootNode()
        .addEventListener(type, ({ target }) => target === this.form && listener(), { capture: true, signal })
    onForm('submit', () => (this.submitting = true))
    // A submission that a script cancels has saved nothing, unless the script reads the values to send them itself.
    onForm('formdata', () => (this.handedUntil = this.submitting ? Infinity : performance.now() + departure))
    const warn = (event: Event): void => {
      const unsaved = autosave.state === 'unmanaged' && autosave.dirty
      if (unsaved && performance.now() > this.handedUntil) event.preventDefault()
    }
    window.addEventListener('beforeunload', warn, { signal })
  }
}
