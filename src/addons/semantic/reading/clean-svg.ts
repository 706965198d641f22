import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'

const shapes = /^(?:svg|g|path|circle|ellipse|line|polygon|polyline|rect)$/
const geometry =
  /^(?:viewbox|width|height|d|points|[cr]?[xy]|[xy][12]|r|transform|opacity|(?:fill|stroke|clip-rule)[a-z-]*)$/
/** Numbers, names, colours and transforms. `url()` would load something. */
const isPlain = (value: string): boolean => /^[\w\s#.,%()+-]*$/.test(value) && !/url/i.test(value)

function attributesOf(element: HtmlElement): string {
  const kept = element.attributes.filter(({ name, raw }) => geometry.test(name) && isPlain(raw))
  return kept.map(({ name, raw }) => ` ${name === 'viewbox' ? 'viewBox' : name}="${raw}"`).join('')
}

function draw(node: HtmlNode): string {
  if (node.type !== 'element' || !shapes.test(node.name)) return ''
  const namespace = node.name === 'svg' ? ' xmlns="http://www.w3.org/2000/svg"' : ''
  return `<${node.name}${namespace}${attributesOf(node)}>${node.children.map(draw).join('')}</${node.name}>`
}

/** The shapes of an icon, and nothing else. Empty when `source` is no drawing. */
export function cleanSvg(source: string): string {
  const root = Html.parse(source).find((node) => node.type === 'element' && node.name === 'svg')
  return root ? draw(root) : ''
}
