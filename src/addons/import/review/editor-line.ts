/** The line to an editor, over the event that its own panels use. So a command counts as a person's, and none is copied. */
import { translate, type Block, type CmintDocument } from '../../../core.js'
import type { CmEditor, Command } from '../../../index.js'

interface State {
  readonly document: { readonly data: CmintDocument; block(id: string): Block | undefined } | null
  readonly readonly: boolean
  subscribe(listener: (update: { topic: string }) => void): () => void
}

interface Outcome {
  changed: boolean
  id?: string
  refusal?: { text: string; values?: Record<string, string | number> }
}

export class EditorLine {
  readonly state: State

  constructor(readonly editor: CmEditor) {
    this.state = this.ask<{ state: State }>({ kind: 'connect' }).state as State
  }

  /** Gives the block that was edited, or else why nothing was. */
  send(command: Command): { id?: string; problem?: string } {
    const say = (text: string, values = {}): string => translate(this.editor, text, values)
    const { changed, id, refusal } = this.ask<{ outcome: Outcome }>({ kind: 'command', command }).outcome ?? {}
    if (changed) return { id }
    if (!refusal) return { problem: say('That could not be done. Nothing has changed.') }
    const values = Object.entries(refusal.values ?? {}).map(([slot, value]) => [slot, say(String(value))])
    return { problem: say(refusal.text, Object.fromEntries(values)) }
  }

  goTo(id: string): void {
    this.ask({ kind: 'request', request: { type: 'view', view: { preview: false, drawer: null } } })
    void this.editor.updateComplete.then(() =>
      this.ask({ kind: 'request', request: { type: 'select', id, scroll: true, focus: true } }),
    )
  }

  private ask<Answer>(detail: object): Partial<Answer> {
    this.editor.dispatchEvent(new CustomEvent('cm-link', { detail }))
    return detail
  }
}
