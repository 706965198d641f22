import { html, noChange, nothing, type TemplateResult } from 'lit'
import { repeat } from 'lit/directives/repeat.js'
import { ChevronRight, ListTree } from 'lucide'
import type { DocumentReader } from '../../document/reader.js'
import { icon } from '../icon.js'
import { catchBlockClipboard } from '../link/block-clipboard.js'
import { handleBlockKey } from '../link/block-keys.js'
import type { StateUpdate } from '../link/editor-state.js'
import { PanelElement } from '../panel-element.js'
import { OutlineDrag, type DragSurface } from './outline-drag.js'
import { styles } from './outline.styles.js'
import { labelOf, renderRow } from './row-view.js'
import { keyOf, Rows, type Row } from './rows.js'
import { RowWindow } from './row-window.js'
import { TreeKeys } from './tree-keys.js'

/**
 * The document's blocks as a tree, in which they can be selected, moved and copied. Only the rows on screen are drawn.
 *
 * @csspart breadcrumb - The way down to the selected block.
 * @csspart tree - The list that scrolls.
 * @csspart row - A block, or one region of a block that has several.
 */
export class CmOutline extends PanelElement {
  static override styles = styles

  private reader: DocumentReader | null | undefined
  /** Undefined from a change of structure until the rows are next needed. */
  private builtRows: Rows | undefined
  private drawn: Row[] = []
  private readonly collapsed = new Set<string>()
  /** The row that is the tree's tab stop. It is drawn wherever the tree is scrolled to. */
  private currentKey: string | undefined
  /** What the next update owes the current row. */
  private due = { reveal: false, scroll: false, focus: false }
  private readonly keys = new TreeKeys()
  private readonly window = new RowWindow(this, () => (this.due.scroll = true))
  private readonly surface: DragSurface = {
    host: this,
    link: this.link,
    scroller: () => this.window.scroller as HTMLElement,
    list: () => this.list,
    onDrag: (landed) => (landed === undefined ? this.requestUpdate() : this.goTo({ id: landed })),
  }
  private readonly drag = new OutlineDrag(this.surface)

  private get rows(): Rows | undefined {
    return (this.builtRows ??= this.reader ? new Rows(this.reader, this.collapsed) : undefined)
  }

  private get list(): readonly Row[] {
    return this.rows?.list ?? []
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.drag.cancel()
  }

  protected receive(update: StateUpdate): boolean {
    const { topic } = update
    const { state } = this.link
    if (topic === 'save' || topic === 'request') return false
    if (topic === 'change' && this.window.shown && this.builtRows?.survives(update.change)) {
      return this.drawn.some(({ id }) => update.change.edited.has(id))
    }
    if (this.reader !== state?.document) this.collapsed.clear()
    this.reader = state?.document
    if (topic === 'load' || topic === 'change') {
      this.drag.cancel()
      this.builtRows = undefined
    }
    if (topic !== 'view') this.due.reveal = true
    return this.window.shown
  }

  protected override willUpdate(): void {
    if (!this.window.shown) return
    // A row that is moved or removed loses focus.
    if (this.shadowRoot?.activeElement?.role === 'treeitem') this.due.focus = true
    const selected = this.link.state?.selected ?? undefined
    if (this.due.reveal && selected !== undefined) {
      for (let at = this.reader?.regionOf(selected); at?.parent !== undefined; at = this.reader?.regionOf(at.parent)) {
        for (const key of [keyOf(at.parent), keyOf(at.parent, at.context)]) {
          if (this.collapsed.delete(key)) this.builtRows = undefined
        }
      }
      this.currentKey = keyOf(selected)
      this.due.scroll = true
    }
    const current = this.rows?.find(this.currentKey) ?? this.list[0]
    this.currentKey = current?.key
    this.drawn = this.window.pick(this.list, current)
  }

  protected override updated(): void {
    if (!this.window.shown) return
    const { scroll, focus } = this.due
    this.due = { reveal: false, scroll: false, focus: false }
    const row = this.renderRoot.querySelector<HTMLElement>('.row[tabindex="0"]')
    if (row && scroll && !this.drag.key) this.window.scrollTo(row)
    if (focus) (row ?? this.renderRoot.querySelector<HTMLElement>('.empty'))?.focus({ preventScroll: true })
  }

  protected override render(): unknown {
    if (!this.window.shown) return noChange
    const { reader, list, currentKey } = this
    const selected = this.link.state?.selected
    const draw = (row: Row): unknown =>
      reader &&
      renderRow(this, reader, row, {
        selected: row.id === selected,
        current: row.key === currentKey,
        dragged: row.key === this.drag.key,
      })
    return html`
      <div class="top">${this.renderBreadcrumb()}${this.drawerCloser()}</div>
      <div class="scroller" part="tree" @scroll=${() => this.requestUpdate()}>
        <div role="tree" aria-label=${this.t('Outline')} ?hidden=${list.length === 0} .style=${`--_count:${list.length}`}
          @keydown=${this.onKey} @click=${this.onClick} @pointerdown=${this.onPress} @focusin=${this.onFocus}>
          ${repeat(this.drawn, ({ key }) => key, draw)}
        </div>
        ${reader && list.length === 0 ? html`<div class="empty" tabindex="-1">${icon(ListTree)}<p>${this.t('Add a block, and it is listed here.')}</p></div>` : nothing}
      </div>
    `
  }

  private renderBreadcrumb(): TemplateResult {
    const { reader } = this
    const path: string[] = []
    for (let id = this.link.state?.selected ?? undefined; id !== undefined; id = reader?.regionOf(id)?.parent) {
      path.unshift(id)
    }
    const crumbs = [null, ...path].map((id, index) => {
      const name = id === null || !reader ? this.t('Document') : labelOf(this, reader, { id })
      if (index === path.length) return html`<strong aria-current="true">${name}</strong>`
      return html`<button type="button" title=${name} @click=${() => this.goTo({ id })}><span>${name}</span></button>${icon(ChevronRight)}`
    })
    return html`<div class="breadcrumb" part="breadcrumb" role="group" aria-label=${this.t('Path to the selected block')}><div>${crumbs}</div></div>`
  }

  private rowAt(target: EventTarget | null | undefined): Row | undefined {
    const element = (target as Element | null | undefined)?.closest<HTMLElement>('.row')
    return element ? this.rows?.find(element.dataset.key) : undefined
  }

  /** Gives focus to a row, by default the current one. The selection follows, except to a region. */
  private goTo(target?: { id: string | null; group?: Row['group'] }): void {
    if (target && !target.group) this.link.request({ type: 'select', id: target.id, scroll: true })
    if (target && target.id !== null) this.currentKey = keyOf(target.id, target.group?.context)
    this.due.focus = this.due.scroll = true
    this.requestUpdate()
  }

  private toggle({ key }: Row): void {
    if (!this.collapsed.delete(key)) this.collapsed.add(key)
    this.builtRows = undefined
    this.requestUpdate()
  }

  private onFocus({ target }: FocusEvent): void {
    const key = this.rowAt(target)?.key
    if (key === this.currentKey) return
    this.currentKey = key
    this.requestUpdate()
  }

  private onClick({ target }: MouseEvent): void {
    const row = this.rowAt(target)
    if (!row) return
    if (row.expanded !== undefined && (row.group || (target as Element).closest('.twisty'))) this.toggle(row)
    else this.goTo(row)
  }

  private onPress(event: PointerEvent): void {
    const row = this.rowAt(event.target)
    const { readonly, view } = this.link.state ?? {}
    if (row && !row.group && this.reader && !readonly && !view?.preview) this.drag.press(event, row, this.reader)
  }

  private onKey(event: KeyboardEvent): void {
    const { reader, list } = this
    const row = this.rowAt(event.target)
    if (!row || !reader || event.defaultPrevented) return
    catchBlockClipboard(event, this.surface)
    if (!row.group && handleBlockKey(event, this.surface, row.id)) return this.goTo()
    if (event.key === 'Enter' && !row.group) {
      this.closeDrawer()
      this.link.request({ type: 'select', id: row.id, scroll: true, focus: true })
    } else if (event.key === 'Enter' || event.key === ' ') {
      if (row.group && row.expanded !== undefined) this.toggle(row)
    } else {
      const next = this.keys.press(event, row, {
        list,
        page: this.window.page,
        rtl: getComputedStyle(this).direction === 'rtl',
        labelOf: (other) => labelOf(this, reader, other),
        toggle: (other) => this.toggle(other),
      })
      if (!next) return
      this.goTo(next)
    }
    event.preventDefault()
  }
}
