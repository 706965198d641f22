import type { ReactiveController, ReactiveElement } from 'lit'
import type { View } from '../link/editor-state.js'
import type { EditorStore } from './editor-store.js'

/** Looks into shadow roots and frames. */
function focusedIn(root: DocumentOrShadowRoot | null | undefined): HTMLElement | undefined {
  const element = root?.activeElement as HTMLIFrameElement | null | undefined
  return element ? (focusedIn(element.shadowRoot ?? element.contentDocument) ?? element) : undefined
}

/** Moves focus into a drawer that opens, and back to where it was when the drawer closes. */
export class DrawerFocus implements ReactiveController {
  private drawer: View['drawer'] = null
  private opener: HTMLElement | undefined
  private afterUpdate: (() => void) | undefined

  constructor(
    private readonly host: ReactiveElement,
    private readonly store: EditorStore,
  ) {}

  hostUpdate(): void {
    const { host, store } = this
    const { drawer } = store.view
    if (drawer === this.drawer) return
    this.drawer = drawer
    if (!store.narrow) return
    const focused = focusedIn(host.ownerDocument)
    // Focus that the person has taken elsewhere stays there.
    const elsewhere = focused !== host.ownerDocument.body && !host.shadowRoot?.activeElement?.closest('.panel')
    if (drawer) {
      if (elsewhere) this.opener = focused
      this.afterUpdate = () => this.enter()
    } else {
      const { opener } = this
      this.opener = undefined
      if (!elsewhere) this.afterUpdate = () => this.returnTo(opener)
    }
  }

  hostUpdated(): void {
    this.afterUpdate?.()
    this.afterUpdate = undefined
  }

  private enter(): void {
    this.host.renderRoot
      .querySelector<HTMLElement>('.open [aria-selected="true"], .open.end')
      ?.focus({ preventScroll: true })
  }

  private returnTo(opener: HTMLElement | undefined): void {
    opener?.focus({ preventScroll: true })
    if (opener && focusedIn(this.host.ownerDocument) === opener) return
    this.store.request({ type: 'select', id: this.store.selected, focus: true })
  }
}
