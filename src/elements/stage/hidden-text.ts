import { html, nothing, type TemplateResult } from 'lit'
import { EyeOff } from 'lucide'
import { t } from '../../locale/translate.js'
import { icon } from '../icon.js'
import { scrollToBox } from './block-focus.js'
import type { BlockView } from './block-view.js'
import type { StageParts } from './stage-parts.js'

/** Such text is often hidden by important inline styles, which only an inline style can beat. */
const revealed = `;display:block;visibility:visible;opacity:1;overflow:visible;width:auto;height:auto;max-width:none;
  max-height:none;padding:8px;background:#fffaeb;color:#7a2e0e;font:13px/1.4 sans-serif;`.replace(
  /(?<=.);/g,
  '!important;',
)

function hides(element: HTMLElement): boolean {
  const { display, opacity, visibility, overflowY } = getComputedStyle(element)
  return (
    display === 'none' ||
    opacity === '0' ||
    visibility === 'hidden' ||
    (overflowY === 'hidden' && element.offsetHeight < 2)
  )
}

/** The elements that keep a block's texts from being seen. */
function hidersIn({ texts, start }: BlockView): HTMLElement[] {
  const around = new Set<HTMLElement>()
  for (const { element } of texts) {
    for (let at: HTMLElement | null = element; at && at !== start.parentElement; at = at.parentElement) around.add(at)
  }
  return [...around].filter(hides)
}

/** Offers to show text that is editable but styled to be unseen, as an email's preheader is. */
export class HiddenText {
  private shown: { view: BlockView; ownStyles: Map<HTMLElement, string> } | undefined

  constructor(private readonly stage: StageParts) {}

  /** For the selected block, or for the document when none is. While typing, the text buttons need the room. */
  render(typing: boolean): TemplateResult | typeof nothing {
    const { content, link, host } = this.stage
    const editable = link.state && !link.state.readonly && !link.state.view.preview
    const view = editable ? content?.viewOf(link.state?.selected ?? null) : undefined
    if (this.shown?.view !== view) this.conceal()
    if (!view || typing || !(this.shown ?? hidersIn(view)[0])) return nothing
    const toggle = (): void => {
      if (this.shown) this.conceal()
      else this.reveal(view)
      host.requestUpdate()
    }
    return html`<button type="button" class="reveal" aria-pressed=${this.shown !== undefined} @click=${toggle}>
      ${icon(EyeOff)}${t(host, 'Hidden text')}
    </button>`
  }

  private reveal(view: BlockView): void {
    const elements = hidersIn(view)
    this.shown = { view, ownStyles: new Map(elements.map((element) => [element, element.style.cssText])) }
    for (const element of elements) element.style.cssText += revealed
    scrollToBox(view.start.ownerDocument, elements[0]?.getBoundingClientRect())
  }

  private conceal(): void {
    for (const [element, style] of this.shown?.ownStyles ?? []) element.style.cssText = style
    this.shown = undefined
  }
}
