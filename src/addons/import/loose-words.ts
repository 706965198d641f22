/** Words that share their parent with a table, a picture or a button get a `<cm-words>` of their own to be edited in. */
import { Html, type HtmlElement, type HtmlNode } from '../../core.js'
import { spliced, type Splice } from '../email/splices.js'
import type { Looks } from './looks.js'
import { allElements } from './marks.js'
import { has, holdingsOf, inline, isOpen, showsSomething, visibleText } from './survey.js'

const holdsNoWords = /^(?:table|thead|tbody|tfoot|tr|colgroup|ul|ol|dl|\w+:\w+)$/

/** Without the white space, the line breaks and the halves of blocks at its ends. Undefined if it has no words. */
function trimmed(html: string, run: readonly HtmlNode[]): [start: number, end: number] | undefined {
  const words = run.filter(({ type }) => type === 'text').map(({ start, end }) => html.slice(start, end))
  if (!/[^\s|·•/–—-]/.test(visibleText(words.join(' ')))) return undefined
  const from = (run[0] as HtmlNode).start
  const source = html.slice(from, (run.at(-1) as HtmlNode).end)
  const code = Html.findCode(source)
  const edges = [
    ...new Set([...Html.unmatchedIn(code), ...code.filter(({ prints, turns }) => !prints && turns.length === 0)]),
  ]
  const [starting, ending] = [
    new Map(edges.map((tag) => [tag.start, tag.end])),
    new Map(edges.map((tag) => [tag.end, tag.start])),
  ]
  let [start, end] = [0, source.length]
  for (
    let next;
    (next = starting.get(start) ?? start + (/^(?:\s|<br\s?\/?>)/i.exec(source.substr(start, 6))?.[0].length ?? 0)) >
    start;
  )
    start = next
  for (
    let next;
    (next =
      ending.get(end) ?? end - (/(?:\s|<br\s?\/?>)$/i.exec(source.slice(Math.max(0, end - 6), end))?.[0].length ?? 0)) <
    end;
  )
    end = next
  return start < end ? [from + start, from + end] : undefined
}

/** `isText` tells the elements that are to stay one text. Gives `html` itself where wrapping would change its reading. */
export function withWrappedWords(
  html: string,
  nodes: readonly HtmlNode[],
  looks: Looks,
  isText: (element: HtmlElement) => boolean,
): string {
  const splices: Splice[] = []
  const visit = (children: readonly HtmlNode[], around: readonly HtmlElement[]): void => {
    const parent = around.at(-1)
    const shown = children.filter((node) =>
      isOpen(node) ? showsSomething(node) : node.type === 'text' && visibleText(html.slice(node.start, node.end)),
    )
    // A picture in the middle of a sentence belongs to the sentence.
    const standsApart = (node: HtmlNode): boolean => {
      if (!isOpen(node)) return false
      const { images, hasRigid } = holdingsOf(node)
      const isAtEdge = node === shown[0] || node === shown.at(-1)
      if (images > 0 && showsSomething(node) && (isAtEdge || !inline.has(node.name))) return true
      return hasRigid || /^(?:table|form|html|h\d)$/.test(node.name) || looks.buttonParts(node, []).length > 0
    }
    const hasWords = shown.some(({ type }) => type === 'text')
    const isButton = parent && looks.buttonParts(parent, around.slice(0, -1)).length > 0
    const wraps =
      hasWords && !isButton && !holdsNoWords.test(parent?.name ?? '') && (!parent || children.some(standsApart))
    if (hasWords && !wraps) return
    let run: HtmlNode[] = []
    const endRun = (): void => {
      const range = wraps && run.length > 0 ? trimmed(html, run) : undefined
      if (range)
        splices.push(
          { start: range[0], end: range[0], text: '<cm-words>' },
          { start: range[1], end: range[1], text: '</cm-words>' },
        )
      run = []
    }
    for (const node of children) {
      const isPhrase =
        isOpen(node) &&
        inline.has(node.name) &&
        !standsApart(node) &&
        (node.innerEnd < node.end || node.children.length === 0)
      if (wraps && (node.type === 'text' || isPhrase)) run.push(node)
      else {
        endRun()
        if (isOpen(node) && !has(node, 'mc:edit') && !isText(node)) visit(node.children, [...around.slice(-6), node])
      }
    }
    endRun()
  }
  visit(nodes, [])
  if (splices.length === 0) return html
  const wrapped = spliced(html, splices)
  const isWhole = (parse: (html: string) => HtmlNode[]): boolean =>
    allElements('', parse(wrapped)).filter(({ name, innerEnd, end }) => name === 'cm-words' && innerEnd < end).length *
      2 ===
    splices.length
  return isWhole(Html.parse) && isWhole(Html.parseTemplate) ? wrapped : html
}
