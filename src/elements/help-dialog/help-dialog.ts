import { css, html, nothing } from 'lit'
import { state } from 'lit/decorators.js'
import { DialogElement } from '../dialog/dialog-element.js'
import type { StateUpdate } from '../link/editor-state.js'
import { keepEscapeInDialog } from '../panel-element.js'
import { controlStyles, panelStyles } from '../theme.js'
import { shortcutList } from './shortcut-list.js'

const styles = css`
  dialog {
    width: 720px;
  }
  section {
    padding-bottom: 14px;
    break-inside: avoid;
  }
  .columns {
    columns: 280px;
    column-gap: 32px;
  }
  h3 {
    font-weight: 700;
  }
  dl {
    margin: 6px 0 0;
  }
  dl div {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 12px;
    padding: 3px 0;
  }
  dd {
    display: flex;
    gap: 3px;
    margin: 0;
  }
  kbd {
    min-width: 24px;
    padding: 1px 6px;
    border: 1px solid var(--_border);
    border-radius: 4px;
    background: var(--_sunken);
    font: inherit;
    text-align: center;
  }
`

/** The list of keyboard shortcuts. */
export class CmHelpDialog extends DialogElement {
  static override styles = [controlStyles, panelStyles, styles]

  @state() private open = false
  private fromStage = false

  protected receive(update: StateUpdate): boolean {
    if (update.topic === 'request' && update.request.type === 'help') {
      this.open = true
      this.fromStage = update.request.fromStage === true
    }
    return false
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.open = false
  }

  /** A dialog gives focus back by itself, but not into a frame. */
  private closed(): void {
    this.open = false
    if (this.fromStage) this.link.request({ type: 'select', id: this.link.state?.selected ?? null, focus: true })
  }

  protected override render(): unknown {
    if (!this.open) return nothing
    const modifier = /Mac|iP/.test(navigator.platform) ? 'Cmd' : 'Ctrl'
    const row = ([action, keys]: [string, string]): unknown =>
      html`<div>
        <dt>${this.t(action)}</dt>
        <dd>${keys.split(' ').map((key) => html`<kbd>${this.t(key === 'Mod' ? modifier : key)}</kbd>`)}</dd>
      </div>`
    return html`<dialog aria-labelledby="title" @close=${() => this.closed()} @keydown=${keepEscapeInDialog}>
      ${this.renderHeader(this.t('Keyboard shortcuts'))}
      <div class="columns">
        ${Object.entries(shortcutList).map(
          ([heading, rows]) => html`<section>
            <h3>${this.t(heading)}</h3>
            <dl>${Object.entries(rows).map(row)}</dl>
          </section>`,
        )}
      </div>
    </dialog>`
  }
}
