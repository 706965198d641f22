import { CmintError, Html, type HtmlElement, type HtmlNode } from '../../core.js'
import { findStage } from './find-stage.js'
import { markEditable, type Mark } from './mark-editable.js'
import { displayOf, Names, slugOf } from './name-section.js'
import { elementsIn, holdingsOf } from './survey.js'

const longestInput = 10_000_000
const annotation = /^data-(?:stage|component|edit|link)$/

function refuseAnnotated(html: string, nodes: readonly HtmlNode[]): void {
  for (const { attributes } of elementsIn(nodes, (node) => node.type === 'element')) {
    const found = attributes.find(({ name }) => annotation.test(name))
    if (!found) continue
    const { line, column } = Html.lineAndColumn(html, found.start)
    throw new CmintError(
      'invalid-template',
      `The HTML already uses ${found.name} (line ${line}, column ${column}), which is one of Cmint's annotations. If it is annotated, use it as a template as it is; otherwise rename that attribute.`,
      { place: { line, column } },
    )
  }
}

/** Where each of the elements that start at `starts` ends, and where its parent starts. */
function outline(nodes: readonly HtmlNode[], starts: ReadonlySet<number>, parent = -1, found: number[] = []): number[] {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    if (starts.has(node.start)) found.push(parent, node.innerEnd, node.end)
    outline(node.children, starts, node.start, found)
  }
  return found
}

/**
 * Adds `data-stage`, `data-component`, `data-edit` and `data-link` to HTML that has none, and changes no other byte.
 * As a template with `literal: true`, the result renders as `html` again.
 */
export function annotate(html: string, _options: { previous?: string; sheets?: Record<string, string> } = {}): string {
  if (typeof html !== 'string') {
    throw new CmintError(
      'invalid-argument',
      'annotate needs HTML as a string. Read a file with Cmint.Html.decodeBytes.',
    )
  }
  if (html.length > longestInput) {
    throw new CmintError(
      'limit',
      'The HTML is longer than 10 million characters. Link to images instead of embedding them.',
    )
  }
  const nodes = Html.parse(html)
  refuseAnnotated(html, nodes)

  const additions = new Map<HtmlElement, string>()
  const mark: Mark = (element, attribute, value) => {
    additions.set(element, `${additions.get(element) ?? ''} ${attribute}="${Html.escapeAttribute(value)}"`)
  }
  const stage = findStage(nodes, Html.nestingOf(html))
  const [names, displays] = [new Names('-'), new Names(' ')]
  for (const group of stage?.groups ?? []) {
    const display = displayOf(group)
    const showsNothing = group.every((element) => holdingsOf(element).text + holdingsOf(element).images === 0)
    mark(group[0], 'data-component', names.take(slugOf(display)))
    mark(group[0], 'data-display', displays.take(display))
    mark(group[0], 'data-category', showsNothing ? 'Spacing' : 'Sections')
    markEditable(group, new Names('-'), mark)
  }
  const holdsStage = ({ start, end }: HtmlElement): boolean =>
    !!stage && start <= stage.element.start && stage.element.end <= end
  // What stands between two sections is compiled with one of them, so its keys must differ from theirs.
  const sections = new Set<HtmlNode>(stage?.groups.flat())
  const children = stage?.element.children ?? []
  const isSection = (node: HtmlNode): boolean => sections.has(node)
  const run = children.slice(children.findIndex(isSection), children.findLastIndex(isSection) + 1)
  const between = new Names('-')
  markEditable(run, { take: (name) => between.take(`extra-${name}`) }, mark, holdsStage, sections)
  markEditable(nodes, new Names('-'), mark, holdsStage, new Set(run))
  if (stage) {
    const starts = new Set([stage.element, ...additions.keys()].map(({ start }) => start))
    const readsAlike = outline(nodes, starts).join() === outline(Html.parseTemplate(html), starts).join()
    mark(stage.element, 'data-stage', readsAlike ? '' : 'browser')
  }

  let result = ''
  let copied = 0
  for (const [{ start, name }, addition] of [...additions].sort(([one], [other]) => one.start - other.start)) {
    const at = start + 1 + name.length
    result += html.slice(copied, at) + addition
    copied = at
  }
  return result + html.slice(copied)
}
