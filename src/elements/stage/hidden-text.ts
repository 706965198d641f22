/** Shows what a page keeps out of sight, for as long as it is being worked on. Only the stage's DOM is changed. */
import { html, nothing, type TemplateResult } from 'lit'
import { EyeOff } from 'lucide'
import { t } from '../../locale/translate.js'
import { icon } from '../icon.js'
import { scrollToBox } from './block-focus.js'
import type { BlockView } from './block-view.js'
import { isElement } from './shell.js'
import type { StageParts } from './stage-parts.js'

const opened = 'transition:none;visibility:visible;opacity:1;max-height:none'
const legible = `display:block;overflow:visible;width:auto;height:auto;max-width:none;padding:8px;background:#fffaeb;\
color:#7a2e0e;-webkit-text-fill-color:#7a2e0e;font:13px/1.4 sans-serif`

const hasWords = (element: Element): boolean =>
  [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.nodeValue?.trim())

const isTiny = (element: Element): boolean => parseFloat(getComputedStyle(element).fontSize) < 4 && hasWords(element)

const isFolded = (element: HTMLElement): boolean =>
  getComputedStyle(element).overflowY === 'hidden' && element.offsetHeight < 2 && element.textContent.trim() !== ''

function hides(element: HTMLElement): boolean {
  const { display, opacity, visibility } = getComputedStyle(element)
  return display === 'none' || opacity === '0' || visibility === 'hidden' || isFolded(element) || isTiny(element)
}

/** The element and those around it, outermost first. */
const pathTo = (element: HTMLElement | null): HTMLElement[] =>
  element ? [...pathTo(element.parentElement), element] : []

const closedAround = (element: HTMLElement): Element | false =>
  element.localName !== 'summary' &&
  element.parentElement?.matches('details:not([open])') === true &&
  element.parentElement

const isHidden = (element: HTMLElement): boolean => pathTo(element).some((at) => hides(at) || closedAround(at))

/** Whether its words have about the colour of what is behind them. */
function blendsIn(element: HTMLElement): boolean {
  const channels = (color: string): number[] => (color.match(/[\d.]+/g) ?? []).map(Number)
  const ink = channels(getComputedStyle(element).color)
  let paper = [255, 255, 255]
  for (const at of pathTo(element)) {
    const { backgroundColor, backgroundImage } = getComputedStyle(at)
    if (backgroundImage !== 'none') paper = []
    else if (channels(backgroundColor)[3] !== 0) paper = channels(backgroundColor)
  }
  return ink[3] === 0 || [0, 1, 2].every((at) => Math.abs((ink[at] ?? NaN) - (paper[at] ?? NaN)) < 64)
}

/** Shows a hidden block while it is selected, and offers to show a block's hidden texts, such as a preheader. */
export class HiddenText {
  /** What takes each change back, latest first. */
  private changes: { element: Element; undo(): void }[] = []
  private view: BlockView | undefined

  constructor(private readonly stage: StageParts) {}

  private get selected(): BlockView | undefined {
    const { content, link } = this.stage
    return link.state?.view.preview ? undefined : content?.viewOf(link.state?.selected ?? null)
  }

  /** Shows the selected block if none of it can be seen. */
  showSelected(): void {
    const view = this.selected
    const roots = view?.id ? view.inner().filter(isElement) : []
    if (roots.every(isHidden)) for (const root of roots) if (!root.matches('link')) this.reveal(root)
  }

  /** For the selected block, or for the document when none is. While typing, the text buttons need the room. */
  render(typingIn: Element | undefined): TemplateResult | typeof nothing {
    const { host, link } = this.stage
    const view = this.selected
    if (view !== this.view) {
      this.conceal(typingIn ?? (view?.id ? view.firstElement() : null))
      this.showSelected()
    }
    this.view = view
    if (!view || typingIn || link.state?.readonly) return nothing
    const hidden = view.texts.map(({ element }) => element).filter(isHidden)
    const isShown = this.changes.length > 0
    if (!isShown && !hidden[0]) return nothing
    const toggle = (): void => {
      if (isShown) this.conceal()
      else for (const element of hidden) this.reveal(element)
      scrollToBox(view.start.ownerDocument, isShown ? undefined : hidden[0]?.getBoundingClientRect())
      host.requestUpdate()
    }
    return html`<button type="button" class="reveal" aria-pressed=${isShown} @click=${toggle}>
      ${icon(EyeOff)}${t(host, 'Hidden text')}
    </button>`
  }

  private mark(element: Element, name: string): void {
    element.setAttribute(name, '')
    this.changes.unshift({ element, undo: () => element.removeAttribute(name) })
  }

  /** Things are often hidden by important inline styles, which only an inline style can beat. */
  private force(element: HTMLElement, css: string): void {
    const { style } = element
    const before = style.cssText
    style.cssText += `;${css};`.replace(/(?<=.);/g, '!important;')
    const after = style.cssText
    // A setting may have rewritten the style since.
    this.changes.unshift({ element, undo: () => style.cssText === after && (style.cssText = before) })
  }

  private reveal(target: HTMLElement): void {
    for (const element of pathTo(target)) {
      const details = closedAround(element)
      if (details) this.mark(details, 'open')
      if (element.matches('dialog:not([open])')) this.mark(element, 'open')
      if (!hides(element)) continue
      const { display, position } = getComputedStyle(element)
      this.force(element, opened)
      if (display === 'none') this.force(element, `display:${element.matches('tr, td, th, li') ? 'revert' : 'block'}`)
      if (isFolded(element)) this.force(element, 'height:auto')
      // A drawer waits beside the window.
      if (position === 'fixed' && display !== 'none') this.force(element, 'transform:none')
    }
    for (const element of [target, ...target.querySelectorAll<HTMLElement>('*')]) {
      if (element.closest('[data-cm-legible]') || !hasWords(element) || !(isTiny(element) || blendsIn(element)))
        continue
      const text = element.closest<HTMLElement>('[data-edit]') ?? element
      this.mark(text, 'data-cm-legible')
      this.force(text, legible)
    }
  }

  /** Leaves open what is around `kept`. */
  private conceal(kept: Element | null = null): void {
    const around = this.changes.filter(({ element }) => element.contains(kept))
    this.changes = this.changes.filter(
      (change) => around.some(({ element }) => element.contains(change.element)) || void change.undo(),
    )
  }
}
