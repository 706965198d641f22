import { outlineCss, parseCss, seekInCss, urlsInCss } from '../../html/read-css.js'

export interface StyleSource {
  css: string
  media: string | undefined
  /** The address of the first linked sheet that follows it, and so must win over it. */
  before?: string
}

interface Adopted {
  sheet: CSSStyleSheet
  imports: HTMLElement[]
  users: number
}

/** What follows the address in an `@import`: a layer, a test of support and media queries, each of them optional. */
function readConditions(text: string): { isLayered: boolean; supports?: string; media: string } {
  const outline = outlineCss(text)
  const [layer = ''] = /^\s*layer(?:\([^)]*\)|(?![\w-]))/i.exec(outline) ?? []
  const [test = ''] = /^\s*supports\(/i.exec(outline.slice(layer.length)) ?? []
  const from = layer.length + test.length
  const to = test ? seekInCss(outline, ')', from) + 1 : from
  return { isLayered: layer !== '', supports: test && `(${text.slice(from, to)}`, media: text.slice(to).trim() }
}

const keyOf = ({ css, media }: StyleSource): string => `${media ?? ''}\n${css}`

/** A frame's `<style>`s as constructed sheets, which any CSP allows. Blocks with the same CSS share one. */
export class FrameStyles {
  private readonly adopted = new Map<string, Adopted>()

  constructor(private readonly frameDocument: Document) {}

  /** `first` puts new sheets before all others, where the template's belong. */
  swap(before: readonly StyleSource[], after: readonly StyleSource[], first = false): void {
    if (before.length === 0 && after.length === 0) return
    const entries = after.map((source) => this.use(source))
    const dropped = before.flatMap((source) => this.release(source))
    const current = this.frameDocument.adoptedStyleSheets
    const sheets = entries.map(({ sheet }) => sheet)
    if (dropped.length === 0 && sheets.every((sheet) => current.includes(sheet))) return
    const kept = current.filter((sheet) => !dropped.includes(sheet))
    this.frameDocument.adoptedStyleSheets = [...new Set(first ? [...sheets, ...kept] : [...kept, ...sheets])]
  }

  private use(source: StyleSource): Adopted {
    const entry = this.adopted.get(keyOf(source)) ?? this.construct(source)
    this.adopted.set(keyOf(source), entry)
    entry.users++
    return entry
  }

  private release(source: StyleSource): CSSStyleSheet[] {
    const entry = this.adopted.get(keyOf(source))
    if (!entry || --entry.users > 0) return []
    this.adopted.delete(keyOf(source))
    for (const element of entry.imports) element.remove()
    return [entry.sheet]
  }

  private construct({ css, media, before }: StyleSource): Adopted {
    const sheet = new (this.frameDocument.defaultView as typeof window).CSSStyleSheet({ media })
    const imports: HTMLElement[] = []
    const link = before && [...this.frameDocument.querySelectorAll('link')].find(({ href }) => href === before)
    if (link) {
      // A constructed sheet comes after every link. It is still the next best where the page's policy refuses a `<style>`.
      const style = Object.assign(this.frameDocument.createElement('style'), { media: media ?? '', textContent: css })
      link.before(style)
      if (style.sheet) return { sheet, imports: [style], users: 0 }
      style.remove()
    }
    // A constructed sheet may not import, so each import becomes an element. Imports count only before other rules.
    let [layers, rest] = ['', 0]
    for (const { name, prelude, children, start, end } of /@import/i.test(css) ? parseCss(css) : []) {
      if (children) break
      if (name === '@layer') layers += css.slice(start, end)
      if (name !== '@import') continue
      imports.push(...this.load(prelude, layers, media))
      rest = end
    }
    sheet.replaceSync(rest ? layers + css.slice(rest) : css)
    return { sheet, imports, users: 0 }
  }

  private load(prelude: string, layers: string, sheetMedia = ''): HTMLElement[] {
    const { frameDocument } = this
    const [address] = urlsInCss(prelude)
    if (address?.start !== 0) return []
    const { isLayered, supports, media } = readConditions(prelude.slice(address.end))
    if (supports && !CSS.supports(supports)) return []
    if (isLayered || layers || (media && sheetMedia)) {
      // A link cannot say these things. It is still the next best where the page's policy refuses a `<style>`.
      const style = Object.assign(frameDocument.createElement('style'), { media: sheetMedia })
      style.append(`${layers}@import ${prelude};`)
      if (frameDocument.head.appendChild(style).sheet) return [style]
      style.remove()
    }
    const link = Object.assign(frameDocument.createElement('link'), {
      rel: 'stylesheet',
      href: address.url,
      media: media || sheetMedia,
    })
    return [frameDocument.head.appendChild(link)]
  }
}
