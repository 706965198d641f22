import { CmintError } from '../errors/cmint-error.js'
import { wordSet } from './nodes.js'

export const allowedElements = new Set(
  wordSet(`
  a abbr address article aside audio b bdi bdo big blockquote br caption center cite code col colgroup data dd del
  details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup hr i img ins kbd li main mark
  nav nobr ol p picture pre q rp rt ruby s samp section small source span strike strong sub summary sup table tbody td
  tfoot th thead time tr track tt u ul var video wbr`),
)

export const allowedAttributes = new Set(
  wordSet(`
  abbr align alt background bgcolor border bordercolor cellpadding cellspacing cite class clear color cols colspan
  controls datetime decoding dir download face headers height hidden href hreflang hspace id kind label lang loading
  loop media muted name noshade nowrap open playsinline poster preload rel reversed role rowspan scope size sizes span
  src srclang srcset start style summary target title translate type valign value vspace width xml:lang`),
)

/** Browsers read what these hold by other rules, so each is trusted whole or removed whole. */
export const sealedElements = wordSet(`
  script style textarea title xmp iframe noembed noframes noscript plaintext svg math template select object applet
  frameset head`)

const pageElements = wordSet('html body base link meta embed frame form')

/** Lets an extension's markup pass the sanitiser, unless it is of a kind that could run script or take over the page. */
export function allowMarkup(owner: string, tags: readonly string[], attributes: readonly string[]): void {
  const isName = (name: string): boolean => /^[a-z][a-z\d:-]*$/.test(name)
  const unsafe =
    tags.find((tag) => !isName(tag) || sealedElements.has(tag) || pageElements.has(tag)) ??
    attributes.find((name) => !isName(name) || /^(?:on|form|srcdoc$|is$)/.test(name))
  if (unsafe !== undefined) {
    throw new CmintError(
      'invalid-definition',
      `${owner} asks for "${unsafe}", which stored text may not have. Use a lower-case element or a data- attribute that runs nothing.`,
    )
  }
  for (const tag of tags) allowedElements.add(tag)
  for (const name of attributes) allowedAttributes.add(name)
}
