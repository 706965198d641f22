import { html, LitElement, type PropertyValues, type TemplateResult } from 'lit'
import { property } from 'lit/decorators.js'
import type { Axis } from '../../drag/types.js'
import { themeStyles } from '../theme.js'
import { prepareAnnouncer } from './announcer.js'
import { resetOrder } from './change.js'
import { sortByKeyboard } from './keyboard-sort.js'
import { List } from './list.js'
import { sortByPointer } from './pointer-sort.js'
import { sortableStyles } from './sortable.styles.js'

export interface SortDetail {
  item: HTMLElement
  from: CmSortable
  /** `null`, with a `newIndex` of -1, stands for no list. */
  to: CmSortable | null
  oldIndex: number
  newIndex: number
}

/**
 * Makes its children sortable by mouse, touch and keyboard, or those of the `ul`, `ol` or `table` that is its only child.
 *
 * @fires cm-sort-start - An item was picked up.
 * @fires cm-sort-enter - The item came over this list.
 * @fires cm-sort-over - The item came over another place in this list.
 * @fires cm-sort-leave - The item left this list.
 * @fires cm-sort - The item was dropped in a new place. Cancel it to leave the DOM as it is.
 * @fires cm-sort-end - The move is over, dropped or not.
 * @fires cm-error - The new order could not be saved to `action`.
 * @slot - The items, or their list or table.
 * @csspart placeholder - The gap that opens for an item of another list.
 * @csspart line - Where the item would land, with `indicator="line"`.
 * @csspart error - The notice that an order was not saved.
 */
export class CmSortable extends LitElement {
  static formAssociated = true
  static override styles = [themeStyles, sortableStyles]

  /** Left out, it is read from the layout. */
  @property() axis?: Axis
  /** Lists of the same group exchange items. */
  @property() group?: string
  @property() behaviour: 'move' | 'copy' | 'drop-zone' | 'contain' = 'move'
  /** Whether this list takes an item of another list in its group. */
  @property({ attribute: false }) accepts?: (item: HTMLElement, from: CmSortable) => boolean
  @property({ type: Number }) max?: number
  @property({ type: Boolean, attribute: 'remove-on-drop-out' }) removeOnDropOut = false
  /** A selector for the part of an item by which it is dragged. */
  @property() handle?: string
  /** A selector for items, or parts of them, that start no drag. */
  @property({ attribute: 'no-drag' }) noDrag?: string
  @property({ type: Boolean, reflect: true }) disabled = false
  /** The only direction in which an item can be dragged. */
  @property({ attribute: 'lock-axis' }) lockAxis?: 'x' | 'y'
  @property({ type: Boolean, attribute: 'lock-to-container' }) lockToContainer = false
  /** How long a press lasts before it is a drag, in milliseconds. */
  @property({ type: Number }) delay?: number
  /** How far a press travels before it is a drag, in pixels. */
  @property({ type: Number }) distance?: number
  @property({ type: Number, attribute: 'animation-duration' }) animationDuration = 180
  @property({ converter: (value) => value !== 'false' }) autoscroll = true
  @property({ attribute: 'ghost-class' }) ghostClass?: string
  @property({ attribute: 'drop-class' }) dropClass?: string
  @property({ attribute: 'placeholder-class' }) placeholderClass?: string
  @property() indicator: 'gap' | 'line' = 'gap'
  /** Makes the element that follows the pointer, in place of a picture of the item. */
  @property({ attribute: false }) ghost?: (item: HTMLElement) => HTMLElement
  /** The name of the list in announcements. */
  @property() label?: string
  /** Submits each item's id under this name, in order. */
  @property({ reflect: true }) name?: string
  /** The address to PATCH after each drop. */
  @property() action?: string
  /** Sent with each PATCH. */
  @property({ type: Object }) headers?: Record<string, string>

  readonly #internals = this.attachInternals()
  readonly #list = new List(this, () => this.#submitOrder())

  constructor() {
    super()
    this.addEventListener('pointerdown', (event) => sortByPointer(this.#list, event))
    this.addEventListener('keydown', (event) => sortByKeyboard(this.#list, event))
    this.addEventListener('focusin', () => prepareAnnouncer(this))
  }

  get items(): HTMLElement[] {
    return [...this.#list.items]
  }

  /** The ids of the items, in order. */
  get value(): string[] {
    return this.#list.order
  }

  get form(): HTMLFormElement | null {
    return this.#internals.form
  }

  formResetCallback(): void {
    resetOrder(this.#list)
  }

  formDisabledCallback(): void {
    this.#list.refresh()
  }

  override connectedCallback(): void {
    super.connectedCallback()
    this.#list.connect()
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.#list.disconnect()
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has('handle') || changed.has('noDrag') || changed.has('name')) this.#list.refresh()
  }

  protected override render(): TemplateResult {
    // The notice is spoken by the announcer: a list may hold nothing but its items.
    return html`<slot></slot>
      <div class="spacer" hidden></div>
      <div class="marker" hidden></div>
      <p part="error" aria-hidden="true" hidden></p>`
  }

  #submitOrder(): void {
    const data = new FormData()
    if (this.name) for (const id of this.value) data.append(this.name, id)
    this.#internals.setFormValue(data)
  }
}
