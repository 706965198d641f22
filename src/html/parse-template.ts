/**
 * A template's elements end where its writer ended them: `<div v-if="a" />` is empty, and
 * `<p data-edit="a">One<div>Two</div></p>` is one text. Stored documents hold that whole text under its key, so to
 * read the paragraph as a browser does would show "Two" twice.
 */
import type { Ends } from './element-ends.js'
import { findAttribute, wordSet, type HtmlNode } from './nodes.js'
import type { OpenElements } from './open-elements.js'
import { parseHtml } from './parse.js'
import { findExtents } from './template-code.js'

/** The elements whose end tag HTML lets writers leave out: the start tags that end them, and where the search stops. */
const impliedEnds = new Map(
  [
    ['td th', 'td th', 'tr table template'],
    ['tr', 'td th tr caption colgroup', 'table template'],
    ['tbody thead tfoot', 'td th tr tbody thead tfoot caption colgroup', 'table template'],
    ['li', 'li', 'ul ol menu td th template'],
    ['dt dd', 'dt dd', 'dl td th template'],
    ['option', 'option', 'select datalist template'],
    ['p', 'p', 'td th li div blockquote button object template context comp'],
    ['body', 'head', 'html'],
  ].flatMap((row) => {
    const [starts = [], ended = [], walls = []] = row.map((names) => names.split(' '))
    return starts.map((name) => [name, { ended, walls }] as const)
  }),
)

/** A misplaced end tag inside a table does not reach past that table. */
const endsTables = wordSet('table template body html comp context cm-context')

function writtenEnds(tree: OpenElements): Ends {
  return {
    beforeStart({ name }) {
      const { ended = [], walls = [] } = impliedEnds.get(name) ?? {}
      const wall = Math.max(-1, ...walls.map((it) => tree.last(it)))
      for (const it of ended) while (tree.last(it) > wall) tree.end(tree.last(it))
    },
    beforeText: () => undefined,
    heedsSlash: () => true,
    keysOf: (name) => [name],
    ownerOf: (name) => (endsTables.has(name) ? tree.last(name) : tree.within(name, 'table')),
    isForeign: () => false,
  }
}

/** How many annotations cannot work: one inside a text, a section that is no child of the stage, an empty stage. */
function countMisplaced(nodes: readonly HtmlNode[], inText = false, inStage = false): number {
  let count = 0
  for (const node of nodes) {
    if (node.type !== 'element') continue
    const [isText, isStage, isSection] = ['data-edit', 'data-stage', 'data-component'].map((name) =>
      Boolean(findAttribute(node, name)),
    )
    if ((inText && (isText || isStage || isSection)) || (isSection && !inStage) || (isStage && node.selfClosing))
      count++
    count += countMisplaced(node.children, inText || isText, isStage || Boolean(findAttribute(node, 'data-context')))
  }
  return count
}

/** An annotation is heeded inside template code too, such as a comment, or it would reach the output. */
const annotated = /<[a-z][^<>]{0,200} data-(?:edit|link|component|stage|context|cm-)/i

/**
 * Reads a component or a template as it is written. It is read as a browser does when it asks for that with
 * `data-stage="browser"` (without a stage, `data-cm-read="browser"` on any element), or when more of its annotations work that way.
 */
export function parseTemplate(source: string, from = 0, to = source.length): HtmlNode[] {
  const code = findExtents(source.slice(from, to)).filter(({ text }) => !annotated.test(text))
  if (/ data-(?:stage|cm-read)="browser"/.test(source)) return parseHtml(source, from, to, undefined, code)
  const written = parseHtml(source, from, to, writtenEnds, code)
  const misplaced = countMisplaced(written)
  if (misplaced === 0) return written
  const shown = parseHtml(source, from, to, undefined, code)
  return countMisplaced(shown) < misplaced ? shown : written
}
