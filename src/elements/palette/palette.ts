import { html, nothing, type TemplateResult } from 'lit'
import { state } from 'lit/decorators.js'
import { keyed } from 'lit/directives/keyed.js'
import { repeat } from 'lit/directives/repeat.js'
import { ChevronDown, LayoutGrid, Pencil, Search } from 'lucide'
import type { CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { icon } from '../icon.js'
import type { StateUpdate } from '../link/editor-state.js'
import { PanelElement } from '../panel-element.js'
import { DrawingQueue } from '../thumbnail/drawing-queue.js'
import { chosenRegion } from './chosen-region.js'
import { categoriesOf, paletteEntries, type PaletteEntry } from './entries.js'
import { styles } from './palette.styles.js'

/** Without case and accents. */
function searchable(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
}

/**
 * The blocks that can be added, by category. A click adds one after the selection, or in the empty region that was
 * clicked, and a drag puts it anywhere.
 *
 * @csspart search - The search input.
 * @csspart category - A category, with its heading and entries.
 * @csspart entry - The button of one block.
 */
export class CmPalette extends PanelElement {
  static override styles = styles

  @state() private query = ''
  /** The id of the saved block whose dialog is open. */
  @state() private editing: string | undefined
  private readonly pictures = new DrawingQueue(async () => this.link.state?.stageShown())
  private shown: Partial<Pick<CmintDocument, 'customComponents' | 'fields'>> = {}

  protected receive({ topic }: StateUpdate): boolean {
    const data = this.link.state?.document?.data
    if (topic === 'change') return data?.customComponents !== this.shown.customComponents
    // The pictures catch up with the document's settings here, and not at each key typed into one.
    return topic === 'load' || topic === 'view' || data?.fields !== this.shown.fields
  }

  /** After a pointer's click, keys act on the new block. Someone who works by keyboard stays here, to add the next. */
  private add(block: PaletteEntry['block'], { detail: clicks }: MouseEvent): void {
    const { link } = this
    this.closeDrawer()
    const place = chosenRegion(link.state)
    const id = place && link.send({ type: 'insert', block, place }).id
    if (id) link.request({ type: 'select', id, scroll: true })
    if (!place) link.request({ type: 'add', blocks: [block] })
    if (clicks > 0) link.request({ type: 'select', id: link.state?.selected ?? null, focus: true })
  }

  private async finishEditing(): Promise<void> {
    this.editing = undefined
    await this.updateComplete
    // The entry that had focus is gone if it was deleted or changed category.
    if (!this.shadowRoot?.activeElement) this.renderRoot.querySelector('input')?.focus({ preventScroll: true })
  }

  private renderEntry({ display, block }: PaletteEntry, data: CmintDocument): TemplateResult {
    const readonly = this.link.state?.readonly
    const press = (event: PointerEvent): void => {
      if (!readonly && event.button === 0) this.link.request({ type: 'press', event, label: display, block })
    }
    return html`<li>
      <button type="button" class="entry" part="entry" ?disabled=${readonly}
        @click=${(event: MouseEvent) => this.add(block, event)} @pointerdown=${press}>
        <cm-thumbnail inert aria-hidden="true" .queue=${this.pictures} .block=${block} .data=${data} .settings=${data.fields} .revision=${registry.revision}></cm-thumbnail>
        <span>${display}</span>
      </button>
      ${typeof block === 'string' || readonly ? nothing : this.iconButton(Pencil, this.t('Edit saved block {name}', { name: display }), () => (this.editing = block.id))}
    </li>`
  }

  /** A saved block's name is its author's own. */
  private translated({ display, category, block }: PaletteEntry): PaletteEntry {
    return { display: typeof block === 'string' ? this.t(display) : display, category: this.t(category), block }
  }

  private renderEntries(data: CmintDocument): unknown {
    const words = searchable(this.query).split(/\s+/)
    const entries = paletteEntries(data)
      .map((entry) => this.translated(entry))
      .filter(({ display, category }) => words.every((word) => searchable(`${display} ${category}`).includes(word)))
    if (entries.length === 0) {
      return this.query
        ? html`<div class="empty" role="status">${icon(Search)}<p>${this.t('No block matches “{query}”. Try another word.', { query: this.query })}</p></div>`
        : html`<div class="empty">${icon(LayoutGrid)}<p>${this.t('This template has no blocks to add.')}</p></div>`
    }
    // A search has categories of its own, so that it shows matches in those that were folded.
    return repeat(
      categoriesOf(entries),
      (name) => `${this.query === ''} ${name}`,
      (name) => html`<details part="category" open>
        <summary class="heading">${name}${icon(ChevronDown)}</summary>
        <ul>
          ${repeat(
            entries.filter(({ category }) => category === name),
            ({ block }) => (typeof block === 'string' ? block : `saved ${block.id}`),
            (entry) => this.renderEntry(entry, data),
          )}
        </ul>
      </details>`,
    )
  }

  private renderMissing(data: CmintDocument): unknown {
    return registry
      .offeredNames(data.template)
      .filter((name) => !registry.findComponent(data.template, name))
      .map((name) => this.orFault(() => void registry.components.require(name, `The template "${data.template}"`)))
  }

  protected override render(): unknown {
    const data = this.link.state?.document?.data
    this.shown = { customComponents: data?.customComponents, fields: data?.fields }
    return html`
      <header>
        ${icon(Search)}
        <input part="search" type="search" autocomplete="off" aria-label=${this.t('Search blocks')} placeholder=${this.t('Search blocks')}
          @input=${({ target }: Event) => (this.query = (target as HTMLInputElement).value.trim())} />
        ${this.drawerCloser()}
      </header>
      ${data ? keyed(data.template, [this.renderMissing(data), this.renderEntries(data)]) : nothing}
      ${this.editing ? html`<cm-saved-block-dialog .savedId=${this.editing} @close=${this.finishEditing}></cm-saved-block-dialog>` : nothing}
    `
  }
}
