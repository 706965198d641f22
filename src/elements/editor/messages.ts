import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit'
import { keyed } from 'lit/directives/keyed.js'
import type { EditorState } from '../link/editor-state.js'

/** Toasts and announcements. Both are live regions, which must be in the page before their text is. */
export class Messages {
  private toast = ''
  private announcement = ''
  /** A new node for each announcement makes a screen reader speak the same words twice. */
  private announcements = 0
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    private readonly host: ReactiveControllerHost,
    state: EditorState,
  ) {
    host.addController({ hostDisconnected: () => this.notify('') })
    state.subscribe((update) => {
      if (update.topic !== 'request') return
      if (update.request.type === 'notify') this.notify(update.request.text)
      if (update.request.type === 'announce') this.announce(update.request.text)
    })
  }

  private notify(text: string): void {
    clearTimeout(this.timer)
    this.toast = text
    if (text) this.timer = setTimeout(() => this.notify(''), 3000 + text.length * 60)
    this.host.requestUpdate()
  }

  private announce(text: string): void {
    this.announcement = text
    this.announcements++
    this.host.requestUpdate()
  }

  render(): TemplateResult {
    return html`
      <div class="toasts" role="status">${this.toast ? html`<p part="toast">${this.toast}</p>` : nothing}</div>
      <div class="visually-hidden" aria-live="assertive" aria-atomic="true">
        ${keyed(this.announcements, html`<span>${this.announcement}</span>`)}
      </div>
    `
  }
}
