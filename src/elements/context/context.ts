import { html, LitElement, nothing, type TemplateResult } from 'lit'
import { property } from 'lit/decorators.js'
import type { Box, DropZone, ZoneView } from '../../drag/types.js'
import { themeStyles } from '../theme.js'
import { contextStyles } from './context.styles.js'

/** The room that the label needs above a zone, in pixels. With less it goes inside. */
const labelRoom = 24

function place({ left, top, right, bottom }: Box): string {
  return `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`
}

/**
 * A region as a drop zone. During a drag, one lies over each region on screen: lit if the region takes the dragged
 * block, and named when the pointer is over it. The element's own box is the area in which it takes the pointer.
 *
 * @slot - Shown as it is when the element stands for no zone.
 * @csspart region - The outline of the region.
 * @csspart label - The name of the region under the pointer.
 * @csspart line - Where the block would land.
 */
export class CmContext extends LitElement implements ZoneView {
  static override styles = [themeStyles, contextStyles]

  @property({ attribute: false }) zone?: DropZone
  /** The pointer is over it. */
  @property({ type: Boolean, reflect: true }) active = false
  @property({ attribute: false }) line?: Box

  protected override render(): TemplateResult {
    const { zone, active, line } = this
    if (!zone) return html`<slot></slot>`
    if (zone.plain && !(active && zone.refusal)) return html``
    const label = html`<span part="label" class=${zone.box.top < labelRoom ? 'inside' : ''}>${zone.label}</span>`
    return html`
      <div part="region" class=${zone.refusal ? 'refusing' : 'lit'} .style=${place(zone.box)}>
        ${active && zone.label ? label : nothing}
      </div>
      ${line ? html`<div part="line" .style=${place(line)}></div>` : nothing}
    `
  }
}
