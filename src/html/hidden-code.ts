import type { CodeGuard } from './code-guard.js'
import type { HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'
import { replaceAt } from './template-code.js'

/** With no template code in mind: as a browser reads HTML that no engine has been through. */
export const parseAsBrowser = (html: string): HtmlNode[] => parseHtml(html, 0, html.length, undefined, [])

export const holdsHidden = (html: string): boolean => html.includes('\ufdd8')

/**
 * Stands a mark in for each piece of the developer's code while stored HTML is checked. All the rest is then read as a
 * browser reads it, so nothing that an author writes can pass for code and hide the end of an attribute.
 */
export class HiddenCode {
  static readonly marks = /\ufdd8\d+\ufdd9/g
  /** A tag whose name is code, as in `<{{ tag }} class="a">`, which a browser takes for text. */
  static readonly namedTags = /<\/?\ufdd8[^<>]*>/g
  private readonly numbers = new Map<string, number>()
  private readonly pieces: string[] = []

  constructor(readonly guard: CodeGuard) {}

  hide(given: string): string {
    const html = given.replace(/[\ufdd8\ufdd9]/g, '')
    return replaceAt(html, this.guard.ownIn(html), ({ text }) => {
      if (!this.numbers.has(text)) this.numbers.set(text, this.pieces.push(text) - 1)
      return `\ufdd8${this.numbers.get(text)}\ufdd9`
    })
  }

  /** `write` may give a piece in another spelling. */
  show(html: string, write = (code: string): string => code): string {
    if (!holdsHidden(html)) return html
    return html.replace(HiddenCode.marks, (mark) => write(this.pieces[Number(mark.slice(1, -1))] ?? ''))
  }
}
