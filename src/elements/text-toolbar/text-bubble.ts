import { html, nothing, type PropertyValues, type TemplateResult } from 'lit'
import { state } from 'lit/decorators.js'
import { keyed } from 'lit/directives/keyed.js'
import { Pencil, Unlink } from 'lucide'
import { NodeSelection } from 'prosemirror-state'
import { intersect } from '../../drag/frame-geometry.js'
import { t } from '../../locale/translate.js'
import type { TextButton } from '../../text/extension.js'
import { selectedImage, setImage, type ImageValues } from '../../text/extensions/image.js'
import { linkAddress, removeLink } from '../../text/extensions/link.js'
import type { TextView, ToolbarRequest } from '../../text/text-view.js'
import { buttonsOf, panelButtons } from '../../text/toolbar-entries.js'
import type { FieldInputEvent } from '../field/field.js'
import { float, placeBeside } from './float.js'
import { moveFocus } from './roving-focus.js'
import { applies, TextToolbar } from './text-toolbar.js'

/** As many as fit a phone. */
const mostButtons = 7

const linkButtons: readonly TextButton[] = [
  { name: 'editlink', label: 'Edit link', icon: Pencil, action: 'link' },
  { name: 'unlink', label: 'Remove link', icon: Unlink, action: removeLink },
]

const imageFields = [
  { result: 'src', type: 'field-image', label: 'Image' },
  { result: 'alt', type: 'field-text', label: 'Alt text' },
] as const

/** The selection, and the area in which the text can be seen, both in the window of the interface. */
function measure(view: TextView): { box: DOMRect; area: DOMRect } {
  const { element } = view
  const box = view.selectionBox()
  const frame = element.ownerDocument === document ? null : element.ownerDocument.defaultView?.frameElement
  const area = (frame ?? element).getBoundingClientRect()
  const scale = frame ? area.width / frame.clientWidth : 1
  const [x, y] = frame ? [area.x, area.y] : [0, 0]
  const top = Math.max(area.top, 0, y + box.top * scale)
  const bottom = Math.min(area.bottom, innerHeight, y + box.bottom * scale)
  return { box: new DOMRect(x + box.x * scale, top, box.width * scale, bottom - top), area }
}

/**
 * The inline formats of a text view beside its selection, the address of the link at its caret, or on the stage the
 * settings of the selected image.
 * Alt+F10 goes from the toolbar to here and back.
 *
 * @csspart bubble - The box around the buttons.
 */
export class TextBubble extends TextToolbar {
  /** Gives the box of other buttons, which the bubble must leave in reach. */
  avoid: (() => DOMRect | undefined) | undefined
  @state() private selecting = false
  @state() private summoned = false
  private above = false

  protected override listen(view: TextView, signal: AbortSignal): void {
    super.listen(view, signal)
    const { element } = view
    const notePointer = (event: Event): void => {
      const held = event.type === 'mousemove' && this.selecting && (event as MouseEvent).buttons > 0
      this.selecting = held || event.type === 'mousedown'
    }
    element.addEventListener('mousedown', notePointer, { signal })
    for (const type of ['mouseup', 'mousemove', 'dragend', 'keydown']) {
      element.ownerDocument.addEventListener(type, notePointer, { signal, capture: true })
    }
    for (const type of ['focus', 'blur']) {
      element.addEventListener(type, () => setTimeout(() => this.requestUpdate()), { signal })
    }
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed)
    // Tab goes on from the text to the page, whatever is selected.
    this.stopAt(undefined)
  }

  protected override updated(): void {
    float(this.find('.bubble'), (bubble) => this.place(bubble), this.view?.element)
    super.updated()
  }

  private place(bubble: HTMLElement): void {
    if (!this.view) return
    const { box, area } = measure(this.view)
    // A phone shows its own menu above a selection, and above the area is the toolbar.
    const prefersAbove =
      box.top - bubble.offsetHeight - 6 >= area.top &&
      !bubble.matches('.form') &&
      !matchMedia('(pointer: coarse)').matches
    const half = Math.min(bubble.offsetWidth, area.width) / 2
    box.x = Math.max(area.left + half, Math.min(box.x + box.width / 2, area.right - half)) - box.width / 2
    let clear = placeBeside(bubble, box, prefersAbove) && box.height > 0
    const other = this.avoid?.()
    if (clear && other && intersect(bubble.getBoundingClientRect(), other)) {
      // It goes below the selection, and below those buttons too if that is where they are.
      box.height = Math.max(box.bottom, other.bottom) - box.top
      clear = placeBeside(bubble, box, false)
    }
    this.above = bubble.offsetTop < box.top
    clear ||= box.height > 0 && bubble.matches('.form')
    bubble.style.visibility = clear || this.summoned || this.shadowRoot?.activeElement ? '' : 'hidden'
  }

  protected override opensAbove(): boolean {
    return this.above
  }

  protected override receive(request: ToolbarRequest): boolean {
    if (request !== 'bubble') return false
    this.summoned = true
    void this.focusOn('button, cm-field').then(() => (this.summoned = false))
    return true
  }

  protected override onKey(event: KeyboardEvent): void {
    super.onKey(event, 'toolbar')
  }

  /** It stays while the focus is elsewhere, as it is while a file is being chosen. */
  private renderImage(view: TextView, values: ImageValues): TemplateResult {
    const fields = imageFields.map((field) => {
      const enter = ({ detail: { input, continues } }: FieldInputEvent): boolean =>
        view.run((text, dispatch) =>
          setImage({ [field.result]: input })(text, (change) => dispatch?.(change.setMeta('typed', continues))),
        )
      return html`<cm-field .field=${field} .value=${values[field.result]} @cm-input=${enter}></cm-field>`
    })
    return html`<div class="bubble form" part="bubble" popover="manual" role="group" aria-label=${t(this, 'Image')}>${keyed(view.state.selection.from, fields)}</div>`
  }

  protected override renderRow(view: TextView): TemplateResult | typeof nothing {
    const { element, region, state: text } = view
    const image = element.ownerDocument !== document && text.selection instanceof NodeSelection && selectedImage(text)
    if (image && !this.selecting) return this.renderImage(view, image)
    const inText = element.matches(':focus') && element.ownerDocument.hasFocus()
    const wanted = inText || this.summoned || this.opened || this.shadowRoot?.activeElement
    if (!wanted || this.selecting || text.selection instanceof NodeSelection) return nothing
    const inline = panelButtons(buttonsOf(region.extensions.filter(({ mark }) => mark)))
    const formats = panelButtons(region.buttons.flat()).filter((button) => inline.includes(button))
    const address = formats.some(({ action }) => action === 'link') ? linkAddress(text) : undefined
    const offered = text.selection.empty ? [] : formats.slice(0, mostButtons)
    const shown = address === undefined ? offered : offered.filter(({ action }) => action !== 'link')
    const onLink = address === undefined ? [] : linkButtons
    if (![...shown, ...onLink].some((button) => applies(button, view))) return nothing
    const buttons = (list: readonly TextButton[]): TemplateResult[] => list.map((each) => this.renderButton(each, view))
    return html`<div class="buttons bubble" part="bubble" popover="manual" role="toolbar" aria-label=${t(this, 'Selection')} @keydown=${moveFocus}>
      ${shown.length > 0 ? html`<div class="group">${buttons(shown)}</div>` : nothing}
      ${onLink.length > 0 ? html`<div class="group"><span class="address" dir="ltr" title=${address ?? ''}>${address}</span>${buttons(onLink)}</div>` : nothing}
    </div>`
  }
}
