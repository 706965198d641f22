import { isAscii, isUtf8 } from 'node:buffer'
import { annotate as annotateHtml } from '../../addons/import/annotate.js'
import { lineAndColumn, type HtmlNode } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import { Failure, failureOf, placeInMessage } from '../failure.js'
import { htmlBytes } from '../files/html-bytes.js'
import { readInput, type Input } from '../files/input.js'
import { planJobs, runJobs } from '../files/jobs.js'
import { limits } from '../files/limits.js'
import type { Content } from '../files/output.js'
import type { Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'

function refuseDeep(input: Input, nodes: readonly HtmlNode[], level: number): void {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    if (level > limits.htmlLevels) {
      const message = `The HTML is nested deeper than the limit of ${limits.htmlLevels} levels. Close the tags that were left open.`
      throw new Failure('limit', message, { file: input.name, ...lineAndColumn(input.text, node.start) })
    }
    refuseDeep(input, node.children, level + 1)
  }
}

function annotated(input: Input): Content {
  const { name: file, bytes, text } = input
  if (!/<[a-z]/i.test(text)) {
    throw new Failure('invalid-template', 'There is no HTML to annotate. Give a page or an email.', { file, line: 1 })
  }
  refuseDeep(input, parseHtml(text), 1)
  try {
    const html = annotateHtml(text)
    // Plain UTF-8 keeps its bytes even under a <meta> that was never true of it.
    const isPlainUtf8 = isUtf8(bytes) && !isAscii(bytes) && bytes.length === Buffer.byteLength(text)
    return isPlainUtf8 ? html : htmlBytes(html)
  } catch (thrown) {
    throw failureOf(thrown, placeInMessage(thrown, file))
  }
}

export function annotate(request: Request, terminal: Terminal): Promise<boolean> {
  return runJobs(planJobs(request, terminal, 'html'), terminal, [], async (path) =>
    annotated(await readInput(path, terminal, { kind: 'markup', megabytes: limits.markupMegabytes })),
  )
}
