import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'

export interface Sheet {
  /** A `<style>`, or a `<link>` to a sheet. */
  readonly element: HtmlElement
  /** Why it does not hold for every reader, such as `@media print`. Empty if it does. */
  readonly condition: string
}

/** Whether a list of media queries holds on any screen. */
export const isAnyScreen = (media: string): boolean =>
  media.trim() === '' || media.split(',').some((query) => /^(?:only\s+)?(?:all|screen)$/i.test(query.trim()))

/** The sheets that a browser heeds, in order. Those inside an Outlook comment are part of that comment. */
export function sheetsIn(roots: readonly HtmlNode[], source: string): Sheet[] {
  const sheets: Sheet[] = []
  const comments: string[] = []
  const visit = (nodes: readonly HtmlNode[], around: string): void => {
    for (const node of nodes) {
      if (node.type === 'comment' || node.type === 'declaration') {
        const text = source.slice(node.start, node.end)
        const [opens, closes] = [/^<!(?:--)?\s*(\[if[^\]]*\])/i.exec(text)?.[1], /\[endif\]/i.test(text)]
        if (opens && !closes) comments.push(opens)
        else if (closes && !opens) comments.pop()
      }
      if (node.type !== 'element' || node.name === 'template') continue
      const value = (name: string): string => Html.attributeValue(node, name) ?? ''
      if (node.name !== 'style' && !(node.name === 'link' && /^\s*stylesheet\s*$/i.test(value('rel'))))
        visit(node.children, node.name === 'noscript' ? '<noscript>' : around)
      else if (/^(?:text\/css)?$/i.test(value('type'))) {
        const condition = isAnyScreen(value('media')) ? (comments.at(-1) ?? around) : `@media ${value('media')}`
        sheets.push({ element: node, condition })
      }
    }
  }
  visit(roots, '')
  return sheets
}
