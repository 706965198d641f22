import { CmintError, renderMarkup, type BlockInput, type TextJson } from '../../../core.js'
import { blocksToHtml } from '../../convert/html/write-html.js'
import { textOf } from '../../convert/hub/nodes.js'
import { markdownToJson } from '../../convert/markdown/markdown-to-json.js'
import { parseContent } from '../../semantic/parse-content.js'
import { slugOf } from '../slug.js'
import { block, withFields } from './block-parts.js'
import { covers } from './coverage.js'
import { hero, navigation, sectionDesigns, type Design } from './designs.js'
import { isMenu, levelOf, splitText, type Passage } from './split-text.js'

export interface FromTextOptions {
  /** The page has its `<h1>` already, so the text's title becomes an `<h2>`. */
  titled?: boolean
}

/** In characters. */
export const longestText = 1_000_000

/** No design would show these for what they are. */
const onlyInText = /<pre>|data-type="taskList"/

/** A list of questions shows by its design which is the question and which the answer. */
const questionLabels = /(?<!\S)(?:Q[:.]|A:)(?=\s)/g

/** The backgrounds that these components have unless told otherwise. */
const ownTones = new Map([
  ['page-hero', 'tint'],
  ['page-statistics', 'accent'],
  ['page-testimonial', 'dark'],
  ['page-text', 'plain'],
])

/** Renumbers headings from `top` down, with no level skipped. */
function withHeadingsFrom(top: number, nodes: readonly TextJson[]): TextJson[] {
  const open: number[] = []
  return nodes.map((node) => {
    if (node.type !== 'heading') return node
    while ((open.at(-1) ?? 0) >= levelOf(node)) open.pop()
    open.push(levelOf(node))
    return { ...node, attrs: { ...node.attrs, level: Math.min(6, top + open.length - 1) } }
  })
}

function designsFor({ role, nodes }: Passage, isFirst: boolean): Design[] {
  if (role === 'title') return [hero]
  // The numbers of a list of steps are no words, and would go unmissed.
  const hasSteps =
    nodes.some(({ type }) => type === 'orderedList') && !nodes.slice(1).some(({ type }) => type === 'heading')
  if (hasSteps) return []
  return isFirst && nodes.every(isMenu) ? [navigation] : sectionDesigns
}

/** The first design whose rendered blocks lack nothing of the passage, or else a text block. */
function designed(passage: Passage, isFirst: boolean, titleLevel: number): BlockInput[] {
  const isTitle = passage.role === 'title'
  const text = blocksToHtml(passage.nodes)
  const designs = onlyInText.test(text) ? [] : designsFor(passage, isFirst)
  const content = designs.length > 0 && parseContent({ type: 'doc', content: passage.nodes })
  for (const design of designs) {
    const saved = content && design(content)
    if (!saved) continue
    const labels = saved[0]?.name === 'page-faq' ? questionLabels : undefined
    if (!covers(renderMarkup({ version: 1, template: 'page', saved }), text, labels)) continue
    return isTitle ? saved.map((made) => withFields(made, { level: titleLevel })) : saved
  }
  return [block('text', { text: blocksToHtml(withHeadingsFrom(isTitle ? titleLevel : 2, passage.nodes)) })]
}

/** Sections with no colour of their own take turns at being tinted. */
function withRhythm(blocks: readonly BlockInput[]): BlockInput[] {
  let previous: unknown = 'tint'
  return blocks.map((made) => {
    if (made.name === 'page-navigation') return made
    previous = made.fields?.output?.tone ?? ownTones.get(made.name) ?? (previous === 'plain' ? 'tint' : 'plain')
    return withFields(made, { tone: previous })
  })
}

/** Blocks of the template `page` that hold every word, link and image of some Markdown, as designed sections. */
export function blocksFromText(markdown: string, { titled = false }: FromTextOptions = {}): BlockInput[] {
  if (typeof markdown === 'string' && markdown.length > longestText) {
    throw new CmintError('limit', 'The text is longer than a million characters. Split it into several pages.')
  }
  const uses = new Map<string, number>()
  const blocks = splitText(markdownToJson(markdown).content ?? []).flatMap((passage, index) => {
    const made = designed(passage, index === 0, titled ? 2 : 1)
    const heading = passage.nodes.find((node) => levelOf(node) <= (passage.role === 'title' ? 1 : 6))
    const slug = heading && slugOf(textOf(heading))
    if (!slug || !made[0] || made[0].name === 'page-navigation') return made
    const count = uses.get(slug) ?? 0
    uses.set(slug, count + 1)
    return made.with(0, withFields(made[0], { anchor: count ? `${slug}-${count}` : slug }))
  })
  return withRhythm(blocks)
}
