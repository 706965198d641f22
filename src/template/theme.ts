/** A document's settings with the target `everywhere`: one colour or font that is replaced wherever the CSS has it. */
import { own } from '../fields/plain-data.js'
import type { CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import type { DocumentReads } from './document-reads.js'

/** A colour as six hexadecimal digits, where it can be written so. */
export function asHex(colour: string): string {
  const channels = /^rgb\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*\)$/i.exec(colour)?.slice(1)
  const hex =
    channels && `#${channels.map((channel) => Math.min(255, Number(channel)).toString(16).padStart(2, '0')).join('')}`
  return hex ?? colour.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3')
}

const keyOf = (value: string): string =>
  asHex(value.replace(/&#?\w+;|["']/g, '').trim())
    .replace(/\s/g, '')
    .toLowerCase()

/** A colour that is not part of a selector, or a list of fonts. A font's own definition is passed over. */
const values =
  /@font-face[^}]*|(?<!url\()#[\da-f]{3,8}\b(?![^{};]{0,200}\{)|rgb\([^()]*\)|(?<=font-family\s{0,9}:\s{0,9})[\w&"'-](?:&?#?\w+;(?<=&#?\w+;)|[^;}!<>])*/gi
const styled = /(<style\b[^<>]*>)([^]*?(?=<\/style|$))|<[a-z](?:[^<>]|<\?[^<]*?\?>|<%[^<]*?%>)*/gi
const attributes = /(\s(?:style|\w*color|fill|stroke)\s*=\s*(["']?))((?<=")[^"]*|(?<=')[^']*|\S*)/gi

/** What rebrands HTML, or with `isValue` one value. Undefined while every such setting is the source's. */
export function themeOf(
  data: CmintDocument,
  reads?: DocumentReads,
): ((html: string, isValue?: boolean) => string) | undefined {
  const changes = new Map<string, string>()
  for (const [result, from] of registry.templates.find(data.template)?.theme ?? []) {
    reads?.add(result)
    const to = own(data.fields?.output, result)
    // Names of fonts need no quotes, which spares telling which kind may stand there.
    if (typeof to === 'string' && to !== from && /^(?:[\p{L}\w\s,#"'-]+|(?:rgb|hsl)a?\([\d\s,.%/]+\))$/u.test(to))
      changes.set(keyOf(from), asHex(to.replace(/["']/g, '').trim()))
  }
  if (changes.size === 0) return undefined
  const inCss = (css: string): string =>
    css.replace(values, (value) => value.replace(/\S(?:.*\S)?/s, (bare) => changes.get(keyOf(bare)) ?? bare))
  return (html, isValue) =>
    isValue
      ? inCss(html)
      : html.replace(styled, (whole, tag?: string, sheet?: string) =>
          tag
            ? tag + inCss(sheet ?? '')
            : whole.replace(attributes, (_, name: string, __, value: string) => name + inCss(value)),
        )
}
