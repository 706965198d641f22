import { isAscii, isUtf8 } from 'node:buffer'
import { readFile } from 'node:fs/promises'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { annotate as annotateHtml } from '../../addons/import/annotate.js'
import type { Entry } from '../../addons/import/open/folder.js'
import { linkedFiles } from '../../addons/import/open/linked-files.js'
import { isMessage, readMessage, type Page } from '../../addons/import/open/read-page.js'
import { limits as importLimits, Refusal, refuseForeign } from '../../addons/import/open/refusal.js'
import { isZip } from '../../addons/import/open/zip.js'
import { Failure, failureOf, placeInText } from '../failure.js'
import { htmlBytes } from '../files/html-bytes.js'
import { refuseDeepHtml } from '../files/html-depth.js'
import { nameOf, readInput, standardInput, type Expectation } from '../files/input.js'
import { planJobs, runJobs } from '../files/jobs.js'
import { limits } from '../files/limits.js'
import { statOf, type Content } from '../files/output.js'
import type { Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'

const subject = 'The input'

function expectationFor(file: string): Expectation {
  const recognise: Expectation['recognise'] = (head) => {
    try {
      refuseForeign(file, head, subject)
    } catch (thrown) {
      throw thrown instanceof Refusal ? new Failure(thrown.code, thrown.message, { file }) : thrown
    }
    if (isZip(head)) throw new Failure('not-text', `${subject} is a zip. Unpack it, and name the page.`, { file })
    return isMessage(head) ? { kind: 'message', megabytes: importLimits.emailMegabytes } : undefined
  }
  return { kind: 'html', megabytes: limits.markupMegabytes, keepsLineEnds: true, recognise }
}

/** Only stylesheets are read: those under the working folder or, for a page elsewhere, under its own. */
async function sheetsOf(page: Page, path: string): Promise<Record<string, string>> {
  if (path === standardInput || !/stylesheet|@import/i.test(page.html)) return {}
  const fromHere = relative('.', path)
  const root = fromHere.startsWith('..') || isAbsolute(fromHere) ? dirname(resolve(path)) : '.'
  const find = (inside: string): Entry | undefined => {
    const stats = /\.css$/i.test(inside) ? statOf(join(root, inside)) : undefined
    return stats?.isFile() ? { size: Number(stats.size), read: () => readFile(join(root, inside)) } : undefined
  }
  return (await linkedFiles(page, relative(root, path).replaceAll(sep, '/'), { find })).sheets
}

async function annotated(path: string, terminal: Terminal): Promise<Content> {
  const { name: file, bytes, text } = await readInput(path, terminal, expectationFor(nameOf(path)))
  try {
    const page = isMessage(bytes) ? await readMessage(subject, bytes) : { html: text }
    if (!/<[a-z]/i.test(page.html)) {
      throw new Failure('invalid-template', 'There is no HTML to annotate. Give a page or an email.', { file, line: 1 })
    }
    if (page.attached) refuseDeepHtml(page.html, file)
    const html = annotateHtml(page.html, { sheets: await sheetsOf(page, path) })
    if (page.attached?.size && /\bcid:/i.test(html)) {
      terminal.say(`cmint: ${file}: Its attached pictures are not written. They keep their cid: addresses.`)
    }
    // Plain UTF-8 keeps its bytes even under a <meta> that was never true of it.
    const isPlainUtf8 = !page.attached && isUtf8(bytes) && !isAscii(bytes) && bytes.length === Buffer.byteLength(text)
    return isPlainUtf8 ? html : htmlBytes(html)
  } catch (thrown) {
    throw failureOf(thrown, placeInText(thrown, file))
  }
}

export function annotate(request: Request, terminal: Terminal): Promise<boolean> {
  return runJobs(planJobs(request, terminal, 'html'), terminal, [], (path) => annotated(path, terminal))
}
