import { lineAndColumn, type HtmlNode } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import { Failure } from '../failure.js'
import { limits } from './limits.js'

/** Long HTML is measured at these lengths too, so that a deep start is refused without parsing the rest. */
export const checkpoints = [2 ** 15, 2 ** 18, 2 ** 21]

function firstTooDeep(nodes: readonly HtmlNode[], level: number): HtmlNode | undefined {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    const found = level > limits.htmlLevels ? node : firstTooDeep(node.children, level + 1)
    if (found) return found
  }
  return undefined
}

export function refuseDeepHtml(html: string, file: string): void {
  for (const length of [...checkpoints.filter((it) => it < html.length / 2), html.length]) {
    const found = firstTooDeep(parseHtml(html, 0, length), 1)
    if (!found) continue
    const message = `The HTML is nested deeper than the limit of ${limits.htmlLevels} levels. Close the tags that were left open.`
    throw new Failure('limit', message, { file, ...lineAndColumn(html, found.start) })
  }
}
