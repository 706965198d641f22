import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit'
import { t } from '../../locale/translate.js'
import { moveFocus } from '../text-toolbar/roving-focus.js'
import { addedPanels, renderAddedPanel } from './added-panels.js'
import { DrawerFocus } from './drawer-focus.js'
import type { EditorStore } from './editor-store.js'

/** The interface of an editor that was given no panels of its own. */
export class StandardLayout {
  private tab = 'blocks'

  constructor(
    private readonly host: ReactiveElement,
    private readonly store: EditorStore,
  ) {
    host.addController(new DrawerFocus(host, store))
  }

  render(): TemplateResult {
    const { host, store } = this
    const added = new Map(addedPanels(store).map((panel, index) => [`added-${index}`, panel]))
    if (store.document && this.tab.startsWith('added') && !added.has(this.tab)) this.tab = 'blocks'
    const { tab } = this
    const { narrow, view, readonly, failure } = store
    const panels = !view.preview && !readonly && !failure
    const drawer = narrow && panels ? view.drawer : null
    const close = (): void => store.setView({ drawer: null })
    const closeOnEscape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !drawer || event.defaultPrevented) return
      event.preventDefault()
      close()
    }
    return html`
      <cm-toolbar part="toolbar" @keydown=${closeOnEscape}></cm-toolbar>
      <div class="body ${narrow ? 'narrow' : ''}" @keydown=${closeOnEscape}>
        <div part="sidebar" class="panel start ${drawer === 'blocks' ? 'open' : ''}" ?hidden=${!panels}>
          <div part="tabs" role="tablist" aria-label=${t(host, 'Sidebar')} @keydown=${moveFocus}>
            ${this.renderTab('blocks', t(host, 'Blocks'))}${this.renderTab('outline', t(host, 'Outline'))}
            ${[...added].map(([id, { label }]) => this.renderTab(id, t(host, label)))}
          </div>
          <cm-palette id="blocks" role="tabpanel" aria-labelledby="blocks-tab" ?hidden=${tab !== 'blocks'}></cm-palette>
          <cm-outline id="outline" role="tabpanel" aria-labelledby="outline-tab"
            ?hidden=${tab !== 'outline' || (narrow && drawer !== 'blocks')}></cm-outline>
          ${[...added].map(([id, panel]) => renderAddedPanel(panel, id, tab === id && (!narrow || drawer === 'blocks'), store))}
        </div>
        <cm-stage part="stage" role="region" aria-label=${t(host, 'Stage')}></cm-stage>
        <div class="scrim" ?hidden=${drawer !== 'blocks'} @click=${close}></div>
        <div class="panel end ${drawer === 'settings' ? 'open' : ''}" ?hidden=${!panels}
          role="group" aria-label=${t(host, 'Settings panel')} tabindex=${narrow ? -1 : nothing}>
          <cm-inspector part="inspector"></cm-inspector>
        </div>
      </div>
    `
  }

  private renderTab(tab: string, name: string): TemplateResult {
    const selected = tab === this.tab
    const show = (): void => {
      this.tab = tab
      this.host.requestUpdate()
    }
    return html`<button type="button" role="tab" id="${tab}-tab" aria-controls=${tab} aria-selected=${selected}
      tabindex=${selected ? 0 : -1} @focus=${show} @click=${show}>${name}</button>`
  }
}
