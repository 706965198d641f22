import { applyAttributes, buildNodes } from '../../html/build-dom.js'
import { attributeValue, type HtmlElement, type HtmlNode } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import type { CmintDocument } from '../../registry/data.js'
import type { ComponentDefinition } from '../../registry/definitions.js'
import { registry } from '../../registry/registry.js'
import { renderAround } from '../../template/render.js'
import { themeOf } from '../../template/theme.js'
import { transparent } from './ink.js'

const marker = '<!--cm-thumbnail-->'

/** Keeps what an ancestor hands down, such as fonts and colours, and takes away the room it would claim. */
const flattened = Object.entries({
  position: 'static',
  width: '100%',
  'min-width': '0',
  'max-width': 'none',
  height: 'auto',
  'min-height': '0',
  margin: '0',
  padding: '0',
  border: '0',
  'border-radius': '0',
  'box-shadow': 'none',
  overflow: 'visible',
})

/** A thumbnail shows the look on a wide screen, because media queries would answer to the page's width and not its own. */
export function adoptStyle(root: ShadowRoot, css: string, media?: string): void {
  const sheet = new CSSStyleSheet({ media })
  sheet.replaceSync(css.replaceAll(':root', 'html'))
  for (let index = sheet.cssRules.length - 1; index >= 0; index--) {
    const rule = sheet.cssRules[index]
    if (!(rule instanceof CSSMediaRule)) continue
    if (rule.conditionText.includes('max-')) sheet.deleteRule(index)
    else rule.media.mediaText = rule.conditionText.replace(/min-width: \d{3}px/, 'min-width: 0px')
  }
  if (!media?.includes('max-')) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
}

function elementsOf(nodes: readonly HtmlNode[]): HtmlElement[] {
  return nodes.flatMap((node) => (node.type === 'element' ? [node, ...elementsOf(node.children)] : []))
}

/** A linked sheet's variables are on `:root`, which a shadow tree does not have. */
export function rootOnHtml({ target }: Event): void {
  try {
    for (const rule of (target as HTMLLinkElement).sheet?.cssRules ?? []) {
      if (rule instanceof CSSStyleRule && rule.selectorText.includes(':root'))
        rule.selectorText = rule.selectorText.replaceAll(':root', 'html')
    }
  } catch {
    // A sheet of another origin cannot be read.
  }
}

let last: [source: string, elements: HtmlElement[]] | undefined

/**
 * Builds the template's styles and the elements around its stage, and nothing else of it. A `part` of the template's own
 * HTML gets the elements that are around it there. Returns the innermost.
 */
export function buildBackdrop(root: ShadowRoot, data: CmintDocument, part?: ComponentDefinition): HTMLElement {
  const isOwn = part?.range && part.source === registry.templates.find(data.template)?.source
  const source = isOwn ? (themeOf(data)?.(part.source) ?? part.source) : renderAround(data, marker)
  const [, elements] = (last = last?.[0] === source ? last : [source, elementsOf(parseHtml(source))])
  const own = isOwn ? elements.find((it) => attributeValue(it, 'data-component') === part.config.name) : undefined
  const at = own?.start ?? source.indexOf(marker)
  const sheets = elements.filter(({ name }) => name === 'style' || name === 'link')
  // `:root` matches nothing in a shadow root, and it is where a linked sheet keeps its variables.
  const adoptVariables = ({ target }: Event): void => {
    try {
      const rules = [...((target as HTMLLinkElement).sheet?.cssRules ?? [])].map(({ cssText }) => cssText)
      adoptStyle(root, rules.filter((rule) => rule.startsWith(':root')).join(''))
    } catch {
      // A sheet from another origin cannot be read.
    }
  }
  root.addEventListener('load', adoptVariables, true)
  buildNodes(root, sheets, source, { onStyle: (css, media) => adoptStyle(root, css, media) })

  const ancestors = elements.filter(({ start, end }) => start < at && at < end)
  const page = ['html', 'body']
  let parent: Node = root
  for (const step of [...page, ...ancestors.filter(({ name }) => !page.includes(name))]) {
    if (typeof step === 'string') {
      const parsed = ancestors.find(({ name }) => name === step)
      parent = parent.appendChild(document.createElement(step))
      if (parsed) applyAttributes(parent as Element, parsed, source)
    } else {
      buildNodes(parent, [{ ...step, children: [] }], source, { onNode: (built) => (parent = built) })
    }
    // A part is drawn alone, so not in a column of a grid, nor inside what is collapsed.
    if (own && !/^t[a-z]*$/.test((parent as Element).localName))
      (parent as HTMLElement).style.setProperty('display', 'block', 'important')
    for (const [name, value] of flattened) (parent as HTMLElement).style.setProperty(name, value, 'important')
  }
  return parent as HTMLElement
}

/** Returns the colour behind `stage` and takes it off the backdrop, whose layers would show as seams when scaled. */
export function liftBackground(stage: HTMLElement): string {
  let color: string | undefined
  for (let layer: HTMLElement | null = stage; layer; layer = layer.parentElement) {
    const { backgroundColor, backgroundImage } = getComputedStyle(layer)
    // Words on a picture are mostly light.
    if (backgroundColor !== transparent || backgroundImage !== 'none')
      color ??= backgroundColor.replace(transparent, 'rgb(90, 100, 110)')
    layer.style.setProperty('background', 'none', 'important')
  }
  return color ?? 'rgb(255, 255, 255)'
}
