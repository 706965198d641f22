/**
 * Finds what can be edited in HTML, and says so in annotations that a developer could have written by hand. The stage
 * is found first; `mark-blocks.ts` then walks down from it, and `mark-settings.ts` gives what it finds its settings.
 */
import { CmintError, Html, type HtmlElement, type HtmlNode, type Nesting } from '../../core.js'
import { findStage, groupsOf } from './find-stage.js'
import { areAlike, partOf } from './kinds.js'
import { Looks } from './looks.js'
import { withWrappedWords } from './loose-words.js'
import { BlockMarker } from './mark-blocks.js'
import { findPreheader, markHead, markPreheader, markTheme, markVariables } from './mark-document.js'
import { SettingsMarker, type Job } from './mark-settings.js'
import { allElements, findAnnotation, Marks } from './marks.js'
import { Previous } from './previous.js'
import { elementsIn, has, isOpen, showsSomething } from './survey.js'

export interface AnnotateOptions {
  /** An earlier result, for this file as it was. What is still there keeps its names and keys. */
  previous?: string
  /** The CSS of linked style sheets, by their `href`. Settings then start with the values that these give. */
  sheets?: Record<string, string>
}

const longestInput = 10_000_000

function demandHtml(html: unknown, what: string): void {
  if (typeof html !== 'string') {
    throw new CmintError(
      'invalid-argument',
      `annotate needs ${what} as a string. Read a file with Cmint.Html.decodeBytes.`,
    )
  }
  if (html.length > longestInput * (what === 'HTML' ? 1 : 5)) {
    throw new CmintError(
      'limit',
      'The HTML is longer than 10 million characters. Link to images instead of embedding them.',
    )
  }
}

function refuseAnnotated(html: string, nodes: readonly HtmlNode[]): void {
  const found = findAnnotation(html, nodes)
  if (!found) return
  const { line, column } = Html.lineAndColumn(html, found.start)
  throw new CmintError(
    'invalid-template',
    `The HTML already uses ${found.name} (line ${line}, column ${column}), which is one of Cmint's annotations. If it is annotated, use it as a template as it is; otherwise rename that attribute.`,
    { place: { line, column } },
  )
}

/** Where each of the elements that `counts` ends, and where its parent starts. */
function outline(
  nodes: readonly HtmlNode[],
  counts: (element: HtmlElement) => boolean,
  parent = -1,
  found: number[] = [],
): number[] {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    if (counts(node)) found.push(parent, node.innerEnd, node.end)
    outline(node.children, counts, node.start, found)
  }
  return found
}

const holds = (outer: HtmlElement, inner: HtmlElement): boolean => outer.start <= inner.start && inner.end <= outer.end

/**
 * Only what is inside the stage can be moved or repeated. So the stage moves out from the `body` of sections to take in
 * a page's navigation and footer, and in an email whatever has a run of like items.
 */
function widen(
  body: HtmlElement,
  nodes: readonly HtmlNode[],
  { looks }: Job,
  nesting: Nesting,
  isEmail: boolean,
): HtmlElement {
  if (body.children.some((child) => isOpen(child) && has(child, 'mc:repeatable'))) return body
  const hasRun = (element: HtmlElement): boolean => {
    const parts = element.children
      .filter(isOpen)
      .filter(showsSomething)
      .slice(0, 10)
      .map((child) => partOf([child], looks))
    return parts.some((part, index) => index > 0 && part.role !== 'text' && areAlike(part, parts[index - 1] ?? part))
  }
  const ancestors = elementsIn(nodes).filter((it) => it !== body && holds(it, body) && !/^(?:html|tr|a)$/.test(it.name))
  const wider = ancestors.find((outer) => {
    const groups = groupsOf(outer, nesting)
    const beside = groups
      .flat()
      .filter((it) => !holds(it, body) && showsSomething(it) && !looks.isHidden(it) && it.name !== 'cm-words')
    const reachesBody = groups.flat().some((it) => holds(it, body))
    return reachesBody && (isEmail ? elementsIn(beside).some(hasRun) : beside.length > 0)
  })
  return wider ?? body
}

/**
 * Adds annotations to HTML that has none, and changes no other byte. As a template with `literal: true`, the result
 * renders as `given` again.
 */
export function annotate(given: string, { previous: earlier, sheets }: AnnotateOptions = {}): string {
  demandHtml(given, 'HTML')
  if (earlier !== undefined) demandHtml(earlier, '`previous`')
  let nodes = Html.parse(given)
  refuseAnnotated(given, nodes)
  let looks = new Looks(given, sheets)
  let previous = new Previous(earlier, given, nodes)
  const html = withWrappedWords(given, nodes, looks, (element) =>
    ['data-edit', 'data-cm-fixed'].some((name) => previous.of(element)?.has(name)),
  )
  if (html !== given) {
    nodes = Html.parse(html)
    looks = new Looks(html, sheets)
    previous = new Previous(earlier, html, nodes)
  }

  const marks = new Marks(html, nodes)
  const job: Job = { html, marks, looks, prior: (element) => previous.of(element) }
  const nesting = Html.nestingOf(html)
  const elements = elementsIn(nodes)
  const isEmail =
    /\[if [^\]]{0,20}mso|\scell(?:padding|spacing)\s*=|role=["']?presentation/i.test(html) && !looks.hasUnknownSheet
  const body = findStage(nodes, nesting)?.element
  const stage =
    elements.find((it) => previous.of(it)?.has('data-stage')) ?? (body && widen(body, nodes, job, nesting, isEmail))
  const sections = stage ? groupsOf(stage, nesting).flat() : []
  const preheader = looks.hasUnknownSheet ? undefined : findPreheader(job, nodes)
  const skips = new Set(preheader && !previous.isText(preheader) ? [preheader] : [])

  const marker = new BlockMarker(job, nesting, previous, stage, body, skips)
  const page = marker.ownerFor(undefined, Infinity, 0)
  markHead(job, page.keys, nodes, isEmail)
  for (const element of skips)
    markPreheader(
      job,
      page.keys,
      element,
      element.start >= (sections[0]?.start ?? Infinity) && element.start < (stage?.end ?? 0),
    )
  for (const node of nodes) marker.visit(node, page, [])
  const frame = elements.filter((it) => stage && holds(it, stage))
  if (frame.some((it) => looks.background(it) ?? looks.backgroundImage(it)))
    new SettingsMarker(job, page.keys).box(frame, { label: 'Page background' }, true)
  const host = frame[0] ?? elements.find(({ name }) => /^(?:html|body|div|table)$/.test(name))
  if (host) markTheme(job, page.keys, nodes, host)
  if (elements[0]?.name === 'html') markVariables(job, page.keys, elements[0])
  previous.keepHandWritten(nodes, marks)

  if (stage) marks.add(stage, 'data-stage', '')
  const counts = (element: HtmlElement): boolean => marks.of(element) !== undefined
  if (outline(nodes, counts).join() !== outline(Html.parseTemplate(html), counts).join()) {
    marks.add(
      stage ?? (allElements('', nodes).find(counts) as HtmlElement),
      stage ? 'data-stage' : 'data-cm-read',
      'browser',
    )
  }
  return marks.toString()
}

/** Marks the texts, pictures, links and buttons of one block's HTML. With a `name`, its first element is that component. */
export function annotateFlat(html: string, name?: string): string {
  const nodes = Html.parseTemplate(html)
  const marks = new Marks(html, nodes)
  const job: Job = { html, marks, looks: new Looks(html), prior: () => undefined }
  const marker = new BlockMarker(
    job,
    Html.nestingOf(html),
    new Previous(undefined, html, nodes),
    undefined,
    undefined,
    new Set(),
  )
  const owner = marker.ownerFor(undefined, Infinity, 0)
  const first = nodes.find(isOpen)
  if (first && name) marks.add(first, 'data-component', name)
  for (const node of nodes) marker.visit(node, owner, [])
  return marks.toString()
}
