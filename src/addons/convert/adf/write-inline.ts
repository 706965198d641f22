import type { TextJson } from '../../../core.js'
import { parseColor, toHex } from '../../email/checks/colors.js'
import { attributeOf } from '../hub/nodes.js'
import type { Conversion } from '../options.js'
import { plainMarks } from './adf-types.js'
import { tidyMarks } from './inline-nodes.js'
import { knownMarks } from './stand-ins.js'

/** The named attributes that are not empty, as text. */
export function textAttributes(node: TextJson, ...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, attributeOf(node, name)]).filter(([, value]) => value))
}

/** `#rrggbb` is the only spelling that ADF takes, so opacity is left out. */
function hexOf(given: string): string | undefined {
  if (/^#[\da-f]{6}$/i.test(given)) return given
  const color = parseColor(given.toLowerCase())
  return color && color[3] > 0 ? toHex(color) : undefined
}

function writeMark(mark: TextJson, conversion: Conversion): TextJson[] {
  const plain = plainMarks.find(([name]) => name === mark.type)
  if (plain) return [{ type: plain[1] }]
  if (mark.type === 'link') return [{ type: 'link', attrs: { href: '', ...textAttributes(mark, 'href', 'title') } }]
  if (mark.type.endsWith('script')) return [{ type: 'subsup', attrs: { type: mark.type.slice(0, 3) } }]
  const given = attributeOf(mark, 'color') || (mark.type === 'highlight' ? 'yellow' : '')
  const color = hexOf(given)
  if (color) return [{ type: mark.type === 'color' ? 'textColor' : 'backgroundColor', attrs: { color } }]
  if (given)
    conversion.warn(mark.type, `ADF cannot hold the colour "${given}", so it is left out. Write it as #rrggbb.`)
  return []
}

function withMarks(node: TextJson, marks: TextJson[], conversion: Conversion): TextJson {
  const written = tidyMarks(marks).marks?.flatMap((mark) => writeMark(mark, conversion))
  return written?.length ? { ...node, marks: written } : node
}

export function writeText(node: TextJson, conversion: Conversion): TextJson {
  return withMarks({ type: 'text', text: node.text ?? '' }, knownMarks(node, conversion), conversion)
}

/** ADF has no inline picture with an address, so this is a block. The title is its caption. */
export function writeImage(node: TextJson, conversion: Conversion): TextJson {
  const attrs = { type: 'external', url: attributeOf(node, 'src'), ...textAttributes(node, 'alt') }
  const links = knownMarks(node, conversion).filter((mark) => mark.type === 'link')
  const content = [withMarks({ type: 'media', attrs }, links, conversion)]
  const title = attributeOf(node, 'title')
  if (title) content.push({ type: 'caption', content: [{ type: 'text', text: title }] })
  return { type: 'mediaSingle', attrs: { layout: 'center' }, content }
}
