import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit'
import { t } from '../../locale/translate.js'
import { moveFocus } from '../text-toolbar/roving-focus.js'
import { DrawerFocus } from './drawer-focus.js'
import type { EditorStore } from './editor-store.js'

type Tab = 'blocks' | 'outline'

/** The interface of an editor that was given no panels of its own. */
export class StandardLayout {
  private tab: Tab = 'blocks'

  constructor(
    private readonly host: ReactiveElement,
    private readonly store: EditorStore,
  ) {
    host.addController(new DrawerFocus(host, store))
  }

  render(): TemplateResult {
    const { host, store, tab } = this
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
          </div>
          <cm-palette id="blocks" role="tabpanel" aria-labelledby="blocks-tab" ?hidden=${tab !== 'blocks'}></cm-palette>
          <cm-outline id="outline" role="tabpanel" aria-labelledby="outline-tab"
            ?hidden=${tab !== 'outline' || (narrow && drawer !== 'blocks')}></cm-outline>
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

  private renderTab(tab: Tab, name: string): TemplateResult {
    const selected = tab === this.tab
    const show = (): void => {
      this.tab = tab
      this.host.requestUpdate()
    }
    return html`<button type="button" role="tab" id="${tab}-tab" aria-controls=${tab} aria-selected=${selected}
      tabindex=${selected ? 0 : -1} @focus=${show} @click=${show}>${name}</button>`
  }
}
