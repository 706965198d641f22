import fc from 'fast-check'
import { parse } from 'parse5'

/** Every element that a browser would build from `html`. */
export function elementsOf(html, scriptingEnabled = true) {
  const below = (node) =>
    [...(node.childNodes ?? []), ...(node.content?.childNodes ?? [])].flatMap((child) =>
      child.tagName ? [child, ...below(child)] : [],
    )
  return below(parse(html, { scriptingEnabled }))
}

/** What would run, for a browser with or without scripts and for Outlook, which reads conditional comments. */
export function scriptsIn(html) {
  const forOutlook = html.replace(/<!--\[if mso\]>|<!\[endif\]-->/g, '')
  return [elementsOf(html), elementsOf(html, false), elementsOf(forOutlook)].flat().flatMap(({ tagName, attrs }) => [
    ...(/^(script|iframe|object|embed|base)$/.test(tagName) ? [tagName] : []),
    ...attrs
      .filter(({ name, value }) => {
        const compact = value.replace(/[\s\p{Cc}]/gu, '')
        if (name === 'style') return /expression\(|javascript:/i.test(compact)
        return (
          /^on|^srcdoc$/.test(name) || (/href|src|action|^to$/.test(name) && /^(javascript:|data:text)/i.test(compact))
        )
      })
      .map(({ name }) => `${tagName}[${name}]`),
  ])
}

const tags = 'a b p div li table tr td caption svg math style title textarea noscript select template xmp script form'

const fragments = [
  ...tags.split(' ').flatMap((tag) => [`<${tag}>`, `</${tag}>`, `<${tag} `, `<${tag}/>`]),
  ...String.raw`< > </ / " ' = - -- ! <!-- --> --!> <!--> <![CDATA[ ]]> <? <![endif]--> & &#106; &quot; ; : ( ) { } \ /* */ x
    href= title=" style=" src= onerror=go() javascript:go() avascript:go() data:text/html, expression(go()) url(`.split(
    /\s+/,
  ),
  ...[' ', '\n', '\t', '\0', '<!--[if mso]>', '<img src=x onerror=go()>', '<script>go()</script>', ' onclick="go()"'],
  ...['<a href="javascript:go()">', '<p title="</title></style><img src=x onerror=go()>">', ';position:fixed;'],
]

export const hostileText = fc
  .array(fc.constantFrom(...fragments), { maxLength: 14, size: 'max' })
  .map((all) => all.join(''))

export const runs = { seed: 7, numRuns: Number(process.env.CMINT_RUNS ?? 1500) }
