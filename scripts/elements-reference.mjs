/** Rewrites docs/elements.md from the custom elements manifest. Run it, as `npm run docs`, after changing an element. */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { elementsManifest } from './elements-manifest.mjs'
import { root } from './project.mjs'

const code = (text) => (text ? `\`${text}\`` : '')
const row = (cells) => `| ${cells.map((cell = '') => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`
const table = (heads, rows) => (rows.length > 0 ? [heads, heads.map(() => '-'), ...rows].map(row).join('\n') : '')
const typeOf = (type) => code(type?.text.replace(/ \| undefined$/, ''))

const meanings = (head, items) =>
  table(
    [head, 'Meaning'],
    items.map(({ name, description }) => [code(name) || '(default)', description]),
  )

function propertyRow({ name, attribute, type, readonly, description }) {
  return [code(name) + (readonly ? ' (read-only)' : ''), code(attribute), typeOf(type), description]
}

function methodRow({ name, parameters = [], return: result, description }) {
  const list = parameters.map((parameter) => parameter.name + (parameter.optional || parameter.default ? '?' : ''))
  return [code(`${name}(${list.join(', ')})`), typeOf(result?.type), description]
}

function sectionOf({ tagName, description, attributes, members, events, slots, cssParts, cssProperties }) {
  const ofKind = (kind) => members.filter((member) => member.kind === kind)
  const withoutProperty = attributes.filter(({ name }) => !members.some(({ attribute }) => attribute === name))
  return [
    `## \`<${tagName}>\``,
    description,
    table(['Property', 'Attribute', 'Type', 'Meaning'], ofKind('field').map(propertyRow)),
    meanings('Attribute', withoutProperty),
    table(['Method', 'Returns', 'Meaning'], ofKind('method').map(methodRow)),
    meanings('Event', events),
    meanings('Slot', slots),
    meanings('Part', cssParts),
    meanings('Custom property', cssProperties),
  ]
}

const page = [
  '<!-- Written by scripts/elements-reference.mjs from the comments in src/elements. -->',
  '# Element reference',
  'The package holds the same facts for tools, in `dist/custom-elements.json`. For examples, see [the editor](editor.md), [rich text](text.md#the-text-element) and [sortable lists](sortable.md).',
  ...elementsManifest().modules[0].declarations.flatMap(sectionOf),
]

const path = join(root, 'docs/elements.md')
writeFileSync(path, await format(page.join('\n\n'), { ...(await resolveConfig(path)), filepath: path }))
