import { isAscii, isUtf8 } from 'node:buffer'
import { annotate as annotateHtml } from '../../addons/import/annotate.js'
import { Failure, failureOf, placeInText } from '../failure.js'
import { htmlBytes } from '../files/html-bytes.js'
import { readInput, type Input } from '../files/input.js'
import { planJobs, runJobs } from '../files/jobs.js'
import { limits } from '../files/limits.js'
import type { Content } from '../files/output.js'
import type { Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'

function annotated(input: Input): Content {
  const { name: file, bytes, text } = input
  if (!/<[a-z]/i.test(text)) {
    throw new Failure('invalid-template', 'There is no HTML to annotate. Give a page or an email.', { file, line: 1 })
  }
  try {
    const html = annotateHtml(text)
    // Plain UTF-8 keeps its bytes even under a <meta> that was never true of it.
    const isPlainUtf8 = isUtf8(bytes) && !isAscii(bytes) && bytes.length === Buffer.byteLength(text)
    return isPlainUtf8 ? html : htmlBytes(html)
  } catch (thrown) {
    throw failureOf(thrown, placeInText(thrown, file))
  }
}

export function annotate(request: Request, terminal: Terminal): Promise<boolean> {
  return runJobs(planJobs(request, terminal, 'html'), terminal, [], async (path) =>
    annotated(
      await readInput(path, terminal, { kind: 'html', megabytes: limits.markupMegabytes, keepsLineEnds: true }),
    ),
  )
}
