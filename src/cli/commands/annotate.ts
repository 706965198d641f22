import { isAscii, isUtf8 } from 'node:buffer'
import { htmlBytes } from '../files/html-bytes.js'
import { planJobs, runJobs } from '../files/jobs.js'
import type { Content } from '../files/output.js'
import { annotatedMarkupOf, annotatePage, readPageFile } from '../files/page-file.js'
import type { Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'

async function annotated(path: string, previous: string | undefined, terminal: Terminal): Promise<Content> {
  const page = await readPageFile(path, terminal)
  const { name, bytes, text, attached } = page
  const html = await annotatePage(page, previous)
  if (attached?.size && /\bcid:/i.test(html)) {
    terminal.say(`cmint: ${name}: Its attached pictures are not written. They keep their cid: addresses.`)
  }
  // Plain UTF-8 keeps its bytes even under a <meta> that was never true of it.
  const isPlainUtf8 = !attached && isUtf8(bytes) && !isAscii(bytes) && bytes.length === Buffer.byteLength(text)
  return isPlainUtf8 ? html : htmlBytes(html)
}

export async function annotate(request: Request, terminal: Terminal): Promise<boolean> {
  const jobs = planJobs(request, terminal, 'html')
  const earlier = request.options.previous
  const previous = earlier && (await annotatedMarkupOf(await readPageFile(earlier, terminal)))
  return runJobs(jobs, terminal, earlier ? [earlier] : [], (path) => annotated(path, previous, terminal))
}
