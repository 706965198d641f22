import { html, LitElement, nothing, type TemplateResult } from 'lit'
import { CircleAlert, X, type IconNode } from 'lucide'
import { CmintError } from '../errors/cmint-error.js'
import type { PhraseValues } from '../locale/phrase.js'
import { t } from '../locale/translate.js'
import { icon } from './icon.js'
import { EditorLink } from './link/editor-link.js'
import type { StateUpdate } from './link/editor-state.js'

/** What the panels and dialogs around the stage have in common. */
export abstract class PanelElement extends LitElement {
  readonly link: EditorLink = new EditorLink(this, (update) => this.receive(update))

  /** Returns whether the element must render again. It runs for every keystroke on the stage. */
  protected abstract receive(update: StateUpdate): boolean

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot()
    // A page would take these for changes to a control of its own form.
    for (const type of ['input', 'change']) root.addEventListener(type, (event) => event.stopPropagation())
    return root
  }

  t(text: string, values?: PhraseValues): string {
    return t(this, text, values)
  }

  iconButton(shape: IconNode, name: string, onClick: (event: Event) => void, disabled = false): TemplateResult {
    return html`<button type="button" aria-label=${name} title=${name} ?disabled=${disabled} @click=${onClick}>${icon(shape)}</button>`
  }

  protected closeDrawer(): void {
    if (this.link.state?.narrow) this.link.request({ type: 'view', view: { drawer: null } })
  }

  protected drawerCloser(): unknown {
    return this.link.state?.narrow ? this.iconButton(X, this.t('Close'), () => this.closeDrawer()) : nothing
  }

  /** Gives what `work` returns. If a definition is at fault, gives its message instead and tells the editor. */
  protected orFault<Result>(work: () => Result): Result | TemplateResult {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof CmintError)) throw error
      queueMicrotask(() => this.link.request({ type: 'report', error }))
      return html`<p class="notice fault">${icon(CircleAlert)}${error.message}</p>`
    }
  }
}

/** Keeps the Escape that closes a dialog from acting on the editor behind it. */
export function keepEscapeInDialog(event: KeyboardEvent): void {
  if (event.key === 'Escape') event.stopPropagation()
}
