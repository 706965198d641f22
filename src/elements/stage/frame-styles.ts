export interface StyleSource {
  css: string
  media: string | undefined
}

interface Adopted {
  sheet: CSSStyleSheet
  links: HTMLLinkElement[]
  users: number
}

const importRule = /\/\*[\s\S]*?\*\/|@import\s*(?:url\(\s*(["']?)(.*?)\1\s*\)|(["'])(.*?)\3)([^;]*);?/gi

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
    for (const link of entry.links) link.remove()
    return [entry.sheet]
  }

  /** A constructed sheet may not import, so its imports become links. */
  private construct({ css, media }: StyleSource): Adopted {
    const { frameDocument } = this
    const links: HTMLLinkElement[] = []
    const rules = css.replace(importRule, (match, _, url?: string, __?: string, quoted?: string, query = '') => {
      const href = url ?? quoted
      if (href === undefined) return match
      links.push(Object.assign(frameDocument.createElement('link'), { rel: 'stylesheet', href, media: query }))
      return ''
    })
    frameDocument.head.append(...links)
    const sheet = new (frameDocument.defaultView as typeof window).CSSStyleSheet({ media })
    sheet.replaceSync(rules)
    return { sheet, links, users: 0 }
  }
}
