/** What the add-ons' side panels are made of. They do without Lit, which their scripts would have to bring along. */
import { createPanel, translate, type SidebarPanel } from '../../../core.js'
import type { CmEditor } from '../../../index.js'
import type { Say } from './finding.js'

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties)
  element.append(...children)
  return element
}

export function editorAround(element: Element): CmEditor | null {
  const { host } = element.getRootNode() as Partial<ShadowRoot>
  return element.closest<CmEditor>('cm-editor') ?? (host ? editorAround(host) : null)
}

/** Node has no `HTMLElement`, and there the class is never used. */
const Base = globalThis.HTMLElement ?? Object

export class Panel extends Base {
  /** Set before the panel is connected. By default, the editor that it is in. */
  declare editor?: CmEditor | null

  protected readonly root = this.attachShadow({ mode: 'open' })
  protected readonly say: Say = (text, values) => translate(this, text, values)

  constructor(css: string) {
    super()
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(css)
    this.root.adoptedStyleSheets = [sheet]
  }
}

export function definePanel(panel: SidebarPanel, element: new () => Panel): void {
  if (globalThis.customElements && !customElements.get(panel.tag)) customElements.define(panel.tag, element)
  createPanel(panel)
}
