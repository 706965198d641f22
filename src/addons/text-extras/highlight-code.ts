import { Html, Text } from '../../core.js'
import { tokensOf } from './languages.js'

const plainCodeBlock = /(<pre\b[^<>]*>\s*<code\b[^<>]*>)[^<]+(<\/code>\s*<\/pre>)/gi

/** Puts the spans of highlight.js into each `<pre><code>` of a known language. All other bytes stay. */
export function highlightCode(html: string): string {
  return String(html).replace(plainCodeBlock, (whole, open: string, close: string) => {
    const block = Text.toJson(whole).content?.[0]
    const spans = tokensOf(block?.content?.[0]?.text ?? '', block?.attrs?.language)?.map(({ text, classes }) =>
      classes ? `<span class="${classes}">${Html.escapeText(text)}</span>` : Html.escapeText(text),
    )
    return spans ? open + spans.join('') + close : whole
  })
}
